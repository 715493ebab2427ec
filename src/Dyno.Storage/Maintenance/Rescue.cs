using System.Diagnostics;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Maintenance;

/// <summary>
/// Saves a store whose files were deleted, renamed or replaced while it is open, and goes on in the copy. The copy gets
/// a new folder: whoever emptied the old place may be about to put another store there.
/// </summary>
internal sealed class Rescue(Database database, StoreLocks locks, Action<string> warn)
{
    private const string Infix = "-rescued-";
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(10);

    private readonly string home = Path.TrimEndingDirectorySeparator(database.Folder);
    private long? failedAt;

    /// <summary>Points to the copies that earlier rescues have left for a store's folder; null without any.</summary>
    public static string? Reminder(string folder)
    {
        folder = Path.TrimEndingDirectorySeparator(folder);
        var pattern = Path.GetFileName(folder) + Infix + "*";
        var copies = Places(folder)
            .SkipLast(1)
            .Where(Directory.Exists)
            .SelectMany(place => Directory.EnumerateDirectories(place, pattern, new EnumerationOptions()))
            .Where(copy => File.Exists(Path.Combine(copy, Store.FileName)))
            .Order(StringComparer.Ordinal)
            .ToList();
        return copies.Count == 0
            ? null
            : $"A store that was taken from this folder while in use is saved in {string.Join(" and ", copies)}. "
                + "Rename or delete that folder to end this reminder.";
    }

    /// <summary>Is called while nobody writes.</summary>
    public void Run(string change)
    {
        if (failedAt is { } last && Stopwatch.GetElapsedTime(last) < RetryAfter)
            return;
        var causes = new List<string>();
        foreach (var place in Places(home))
        {
            var folder = NewFolderIn(place);
            try
            {
                Directory.CreateDirectory(folder);
                database.MoveTo(Path.Combine(folder, Store.FileName), () => locks.MoveTo(folder));
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                causes.Add(failure.Message);
                Discard(folder);
                continue;
            }

            failedAt = null;
            warn(
                $"{change} while Dyno was using it. Nothing is lost: the whole store is now in {folder}, and Dyno "
                    + "continues there. Use that as the data folder from now on, or move it back when Dyno has stopped."
            );
            return;
        }

        if (failedAt is null)
        {
            warn(
                $"{change} while Dyno was using it, and the store cannot be saved elsewhere. {causes[0]} Dyno keeps "
                    + "trying. Do not stop it before then: the store would be lost."
            );
        }

        failedAt = Stopwatch.GetTimestamp();
    }

    /// <summary>A service may be allowed to write only within its own folder.</summary>
    private static string[] Places(string folder) =>
        [Path.GetDirectoryName(folder) ?? folder, folder, Path.GetTempPath()];

    private static void Discard(string folder)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    private string NewFolderIn(string place)
    {
        var name = Invariant($"{Path.GetFileName(home)}{Infix}{DateTime.Now:yyyyMMdd-HHmmss}-{Environment.ProcessId}");
        var folder = Path.Combine(place, name);
        while (Path.Exists(folder))
            folder += "+";
        return folder;
    }
}
