using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace Dyno.Storage.Maintenance;

/// <summary>
/// Decides whether a backup may go into a folder. Only an earlier state of the same store is replaced.
/// </summary>
internal static class BackupTarget
{
    public static void Require(Store source, string folder, bool replace)
    {
        var file = Path.Combine(folder, Store.FileName);

        // The store itself has such a log while it is open, under whichever name its folder is given.
        if (File.Exists(file + "-wal") || IsSameFile(file, source.Database.Path))
        {
            throw new InputException(
                "store-in-use",
                $"{folder} holds a store that is in use, or was not closed. Choose another folder."
            );
        }

        if (!File.Exists(file))
            return;
        if (new FileInfo(file).LinkTarget is { } linked)
            throw NoBackup(folder, source, $"its {Store.FileName} is a link to {linked}");
        var theirs = HistoryOf(file) ?? throw NoBackup(folder, source, $"this Dyno cannot read its {Store.FileName}");
        var ours = source.Database.Read(History.Read);
        if (theirs.Any(entry => ours.GetValueOrDefault(entry.Key, -1) < entry.Value))
        {
            throw NoBackup(
                folder,
                source,
                theirs.Keys.Any(ours.ContainsKey)
                    ? "it has newer recordings, corrections or deletions"
                    : "it holds other recordings"
            );
        }

        if (!replace)
        {
            throw new InputException(
                "file-exists",
                $"{folder} holds a store already. Give {Say.Setting("force")} to replace it, or another folder."
            );
        }
    }

    private static bool IsSameFile(string one, string other) =>
        FileId.Of(one) is { IsKnown: true } id && id == FileId.Of(other);

    private static InputException NoBackup(string folder, Store source, string reason) =>
        new(
            "not-a-backup",
            $"{folder} is not an earlier backup of {source.Folder}: {reason}. It was left as it is, and "
                + $"{Say.Setting("force")} does not replace it. Check the direction, which is from "
                + $"{Say.Setting("data")} to the folder named, or choose an empty folder."
        );

    /// <summary>Null for a file that is damaged, foreign or newer. An older store's upgrade is rolled back.</summary>
    private static Dictionary<string, long>? HistoryOf(string file)
    {
        try
        {
            using var sql = new Sql(file);
            sql.Script("BEGIN");
            Schema.RunScripts(sql, file);
            var history = History.Read(sql);
            sql.Script("ROLLBACK");
            return history;
        }
        catch (Exception failure) when (failure is SqliteException or InputException)
        {
            return null;
        }
    }
}
