namespace Dyno.Storage.Sqlite;

/// <summary>The files of an open database, as they were when it was opened.</summary>
internal sealed class StoreFiles
{
    private static readonly string[] Endings = ["", "-wal", "-shm"];
    private readonly List<(string Path, FileId? Id)> files;

    public StoreFiles(string path)
    {
        // SQLite keeps its log beside the file that a link leads to.
        var real = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        files = [.. Endings.Select(ending => (real + ending, FileId.Of(real + ending)))];
    }

    public string RealPath => files[0].Path;

    /// <summary>What has happened to the first file that is no longer in its place; null while all are.</summary>
    public string? Change()
    {
        foreach (var (path, id) in files)
        {
            var now = FileId.Of(path);
            if (id is not null && now != id)
                return now is null ? $"{path} was deleted or moved" : $"{path} was replaced";
        }

        return null;
    }

    /// <summary>
    /// Removes the log of a database that has gone, which SQLite would apply to any other that is put in its place.
    /// </summary>
    public void RemoveOrphanedLog(bool logIsEmpty)
    {
        var now = FileId.Of(files[0].Path);
        if (now == files[0].Id || (now is null && !logIsEmpty))
            return;
        RemoveLog();
    }

    public void RemoveLog()
    {
        try
        {
            foreach (
                var (path, _) in files.Skip(1).Where(file => file.Id is not null && FileId.Of(file.Path) == file.Id)
            )
            {
                File.Delete(path);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Saving the data matters more.
        }
    }
}
