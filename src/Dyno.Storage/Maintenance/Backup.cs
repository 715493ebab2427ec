using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Storage.Maintenance;

internal sealed record BackupReport(string Folder, long Bytes, CheckReport Check);

/// <summary>Copies one moment of a store, while others go on writing, into a folder that opens as a store.</summary>
internal static class Backup
{
    /// <summary>
    /// The copy appears whole and verified, or not at all. One with damage never replaces an earlier backup.
    /// </summary>
    public static BackupReport BackUp(this Store store, string folder, bool replace, Action<double> progress)
    {
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var file = Path.Combine(folder, Store.FileName);
        RequireFree(folder, file, replace);
        var draft = Path.Combine(folder, Invariant($"unfinished-backup-{Environment.ProcessId}"));
        var draftFile = Path.Combine(draft, Store.FileName);
        try
        {
            Directory.CreateDirectory(draft);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "cannot-write",
                $"Cannot write to {folder}: {failure.Message} Choose another folder.",
                failure
            );
        }

        try
        {
            store.Database.CopyTo(draftFile);
            CheckReport check;
            using (var copy = Store.Open(draft))
                check = new StoreCheck(copy, progress).Run();
            if (!check.Sound && File.Exists(file))
            {
                throw new StoreException(
                    $"The copy is damaged, so {file} was left as it is. {check.Damage[0].Message} Run dyno check."
                );
            }

            using (var written = File.OpenHandle(draftFile, FileMode.Open, FileAccess.ReadWrite))
                RandomAccess.FlushToDisk(written);
            RequireFree(folder, file, replace);
            File.Move(draftFile, file, replace);
            return new(folder, new FileInfo(file).Length, check);
        }
        finally
        {
            Directory.Delete(draft, recursive: true);
        }
    }

    private static void RequireFree(string folder, string file, bool replace)
    {
        if (File.Exists(folder))
        {
            throw new InputException(
                "not-a-folder",
                $"{folder} is a file, but a backup is a folder. Choose another name."
            );
        }

        // The store itself has such a log while it is open, under whichever name its folder is given.
        if (File.Exists(file + "-wal"))
        {
            throw new InputException(
                "store-in-use",
                $"{folder} holds a store that is in use, or was not closed. Choose another folder."
            );
        }
        if (File.Exists(file) && !replace)
        {
            throw new InputException(
                "file-exists",
                $"{folder} holds a store already. Give {Say.Setting("force")} to replace it, or another folder."
            );
        }
    }
}
