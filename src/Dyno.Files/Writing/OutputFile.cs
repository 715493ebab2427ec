using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Files.Writing;

/// <summary>Writes a file whole or not at all, and replaces one only when asked to.</summary>
internal static class OutputFile
{
    /// <summary>The path, unless it is named like a store's file.</summary>
    public static string NotOfStore(string path) =>
        Path.GetFileName(path).ToLowerInvariant() is "dyno.db" or "dyno.db-wal" or "dyno.db-shm"
            ? throw new InputException(
                "store-file",
                $"{path} is the name of a store's own file, which is never replaced. Give another name."
            )
            : path;

    /// <exception cref="InputException">The file exists, or cannot be made.</exception>
    public static void Write(string path, bool force, Action<Stream> write)
    {
        var full = Path.GetFullPath(NotOfStore(path));
        if (Directory.Exists(full))
            throw new InputException("is-a-folder", $"{path} is a folder. Give a file's name.");
        if (File.Exists(full) && !force)
        {
            throw new InputException(
                "file-exists",
                $"{path} exists. Give {Say.Setting("force")} to replace it, or another name."
            );
        }

        if (!Directory.Exists(Path.GetDirectoryName(full)))
        {
            throw new InputException(
                "no-folder",
                $"Cannot write {path}: there is no folder {Path.GetDirectoryName(full)}."
            );
        }

        var draft = IsDevice(new FileInfo(full)) ? full : Invariant($"{full}.{Environment.ProcessId}.part");
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.Read, 1 << 16))
                write(stream);
            if (draft != full)
                File.Move(draft, full, overwrite: force);
        }
        catch (UnauthorizedAccessException denied)
        {
            throw new InputException(
                "cannot-write",
                $"Cannot write {path}. Close it in other programs, or choose a folder that you may write to.",
                denied
            );
        }
        catch (IOException failure) when (failure.Message.Contains(draft, StringComparison.Ordinal))
        {
            throw new IOException(
                $"{path} was not written. {failure.Message.Replace(draft, full, StringComparison.Ordinal)}",
                failure
            );
        }
        finally
        {
            if (draft != full && File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>A device such as /dev/null, or a link such as /dev/stderr, is written to and never replaced.</summary>
    private static bool IsDevice(FileInfo file) =>
        file.FullName.StartsWith("/dev/", StringComparison.Ordinal)
        && file.Exists
        && (file.Length == 0 || file.LinkTarget is not null);
}
