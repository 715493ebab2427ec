using Dyno.Analysis.Problems;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Dyno.Storage.Sqlite;

/// <summary>SQLite's failures in words.</summary>
internal static class Failures
{
    public static Problem Full(string path) =>
        new("disk-full", $"The disk that holds {path} is full. Free some space on it.");

    /// <summary>Depending on the file that cannot grow, SQLite reports a full disk or an error of the disk.</summary>
    public static bool MayBeFullDisk(StoreException failure) =>
        failure.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_FULL or raw.SQLITE_IOERR };

    public static string Locked(string path) =>
        $"Another program keeps the store {path} locked. Close it, or end its transaction.";

    public static Problem Explain(SqliteException failure, string path) =>
        failure.SqliteErrorCode switch
        {
            raw.SQLITE_FULL => Full(path),
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => new Problem("store-locked", Say.Text(Locked(path))),
            raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY => new Problem(
                "store-not-writable",
                $"The store {path} cannot be opened for writing. Allow writing to it and its folder, or choose "
                    + $"another folder with {Say.Setting("data")}."
            ),
            raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => new Problem(
                "store-damaged",
                $"The store {path} is damaged. Keep a copy of its folder, and restore a backup."
            ),
            raw.SQLITE_IOERR => new Problem(
                "disk-error",
                $"The disk that holds {path} reports an error. Check that it is connected and has free space."
            ),
            _ => new Problem("store-failed", $"The store {path} failed: {failure.Message}"),
        };
}
