using System.Diagnostics;
using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using SQLitePCL;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// Transactions on the store's file, from any thread. SQLite's failures leave as <see cref="StoreException"/>.
/// </summary>
internal sealed class Database : IDisposable
{
    private static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LogSameFailureEvery = TimeSpan.FromMinutes(1);
    private readonly string path;
    private readonly Sql writer;
    private readonly Lock writing = new();
    private readonly Stack<Sql> idleReaders = new();
    private bool disposed;
    private volatile LoggedFailure? lastLogged;

    private Database(string path)
    {
        this.path = path;
        writer = new Sql(path);
    }

    public ILogger? Log { get; set; }

    public static Database Open(string path)
    {
        Database? database = null;
        try
        {
            database = new Database(path);
            Schema.Prepare(database, database.writer, path);
            return database;
        }
        catch (Exception failure)
        {
            database?.Dispose();
            if ((failure as SqliteException ?? failure.InnerException as SqliteException) is not { } cause)
                throw;
            throw cause.SqliteErrorCode switch
            {
                raw.SQLITE_NOTADB => Schema.Foreign(path),
                raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY => new InputException(Explain(cause, path), cause),
                _ => new StoreException(Explain(cause, path), cause),
            };
        }
    }

    /// <summary>
    /// Reads one consistent state, without waiting for any writer. Keep it short: it holds back checkpoints.
    /// </summary>
    public T Read<T>(Func<Sql, T> work) =>
        Explained(() =>
        {
            var reader = TakeReader();
            try
            {
                reader.Script("BEGIN");
                return Complete(reader, work);
            }
            finally
            {
                ReturnReader(reader);
            }
        });

    /// <summary>
    /// Commits all of the work or none. A write inside another joins it. Keep it short: live samples wait for it.
    /// </summary>
    public T Write<T>(Func<Sql, T> work, TimeSpan? patience = null) =>
        Explained(() =>
        {
            if (writing.IsHeldByCurrentThread)
                return work(writer);
            var start = Stopwatch.GetTimestamp();
            var limit = patience ?? UsualPatience;
            if (!writing.TryEnter(limit))
                throw new StoreException(Locked(path));
            try
            {
                ObjectDisposedException.ThrowIf(disposed, this);

                // SQLite's own waiting backs off to 100 ms, and would miss the short pauses between another's
                // transactions.
                while (!writer.TryBeginWriting())
                {
                    if (Stopwatch.GetElapsedTime(start) > limit)
                        throw new StoreException(Locked(path));
                    Thread.Sleep(1);
                }

                return Complete(writer, work);
            }
            finally
            {
                writing.Exit();
            }
        });

    public void Write(Action<Sql> work, TimeSpan? patience = null) =>
        Write(
            sql =>
            {
                work(sql);
                return true;
            },
            patience
        );

    /// <summary>One of many writes in a row. It rests afterwards, which gives a live recording its turn.</summary>
    public T WriteAndYield<T>(Func<Sql, T> work)
    {
        long start = 0;
        var result = Write(sql =>
        {
            start = Stopwatch.GetTimestamp();
            return work(sql);
        });
        Thread.Sleep((int)Math.Min(Stopwatch.GetElapsedTime(start).TotalMilliseconds / 4, 20));
        return result;
    }

    /// <summary>Writes one consistent state to a new file, without holding up any writer.</summary>
    public void CopyTo(string file)
    {
        try
        {
            using var source = new Sql(path);
            source.Execute("VACUUM INTO $1", file);
        }
        catch (SqliteException failure)
        {
            throw new StoreException(
                Explain(failure, failure.SqliteErrorCode == raw.SQLITE_CORRUPT ? path : file),
                failure
            );
        }
    }

    public void Dispose()
    {
        lock (writing)
        {
            lock (idleReaders)
            {
                disposed = true;
                while (idleReaders.TryPop(out var reader))
                    reader.Dispose();
            }

            writer.Dispose();
        }
    }

    private static T Complete<T>(Sql sql, Func<Sql, T> work)
    {
        try
        {
            var result = work(sql);
            sql.Script("COMMIT");
            return result;
        }
        finally
        {
            // After some failures, such as a full disk, SQLite has rolled back already.
            if (sql.InTransaction)
                sql.Script("ROLLBACK");
        }
    }

    private static string Locked(string path) =>
        $"Another program keeps the store {path} locked. Close it, or end its transaction.";

    private static Problem Explain(SqliteException failure, string path) =>
        failure.SqliteErrorCode switch
        {
            raw.SQLITE_FULL => new Problem("disk-full", $"The disk that holds {path} is full. Free some space on it."),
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

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            LogFailure(failure);
            throw new StoreException(Explain(failure, path), failure);
        }
        catch (JsonException failure)
        {
            LogFailure(failure);
            throw new StoreException(
                $"The store {path} holds a damaged entry: {failure.Message} Restore a backup.",
                failure
            );
        }
    }

    /// <summary>A failing disk is tried several times a second, which would push all else out of the log.</summary>
    private void LogFailure(Exception failure)
    {
        if (
            lastLogged is { } last
            && last.Message == failure.Message
            && Stopwatch.GetElapsedTime(last.Timestamp) < LogSameFailureEvery
        )
        {
            return;
        }

        lastLogged = new LoggedFailure(failure.Message, Stopwatch.GetTimestamp());
        Log?.TransactionFailed(failure);
    }

    private Sql TakeReader()
    {
        lock (idleReaders)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            return idleReaders.TryPop(out var reader) ? reader : new Sql(path);
        }
    }

    private void ReturnReader(Sql reader)
    {
        lock (idleReaders)
        {
            if (disposed || idleReaders.Count >= 8)
                reader.Dispose();
            else
                idleReaders.Push(reader);
        }
    }

    private sealed record LoggedFailure(string Message, long Timestamp);
}
