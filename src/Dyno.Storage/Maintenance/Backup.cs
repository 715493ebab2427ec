using Dyno.Analysis;

namespace Dyno.Storage.Maintenance;

internal sealed record BackupReport(string Folder, long Bytes, CheckReport Check);

/// <summary>Copies one moment of a store, while others go on writing, into a folder that opens as a store.</summary>
internal static class Backup
{
    private const string DraftPrefix = "unfinished-backup-";

    /// <summary>
    /// The copy appears whole and verified, or not at all. One with damage never replaces an earlier backup.
    /// </summary>
    public static BackupReport BackUp(this Store store, string folder, bool replace, Action<double> progress)
    {
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (File.Exists(folder))
        {
            throw new InputException(
                "not-a-folder",
                $"{folder} is a file, but a backup is a folder. Choose another name."
            );
        }

        var isNew = !Directory.Exists(folder);
        Make(folder);
        try
        {
            using var claim = FileLock.TryTake(folder, "backup")
                ?? throw new InputException(
                    "store-in-use",
                    $"Another backup is being written to {folder}. Wait for it."
                );
            RemoveDrafts(folder);
            BackupTarget.Require(store, folder, replace);
            try
            {
                return Copy(store, folder, replace, progress);
            }
            finally
            {
                RemoveDrafts(folder);
            }
        }
        finally
        {
            if (isNew && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    private static BackupReport Copy(Store store, string folder, bool replace, Action<double> progress)
    {
        var file = Path.Combine(folder, Store.FileName);
        var draft = Path.Combine(folder, Invariant($"{DraftPrefix}{Environment.ProcessId}"));
        var draftFile = Path.Combine(draft, Store.FileName);
        Make(draft);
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
        BackupTarget.Require(store, folder, replace);
        File.Move(draftFile, file, replace);
        return new(folder, new FileInfo(file).Length, check);
    }

    /// <summary>Under the folder's lock, any draft is this backup's own or that of one that was killed.</summary>
    private static void RemoveDrafts(string folder)
    {
        foreach (var draft in Directory.GetDirectories(folder, DraftPrefix + "*"))
        {
            if (Path.GetFileName(draft)[DraftPrefix.Length..].All(char.IsAsciiDigit))
                Directory.Delete(draft, recursive: true);
        }
    }

    private static void Make(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "cannot-write",
                $"Cannot write to {folder}: {failure.Message} Choose another folder.",
                failure
            );
        }
    }
}
