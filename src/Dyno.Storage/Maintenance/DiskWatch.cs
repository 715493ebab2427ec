namespace Dyno.Storage.Maintenance;

/// <summary>The room on the store's disk. The hours are unknown until the store has been seen to grow.</summary>
internal sealed record DiskStatus(long FreeBytes, double? HoursLeft, string? Warning);

/// <summary>Sets the free space against the store's growth over the last minutes.</summary>
internal sealed class DiskWatch
{
    private const double WarningHours = 24;
    private const long WarningBytes = 1_000_000_000;
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(9);
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(10);

    private readonly Queue<(TimeSpan At, long Bytes)> sizes = new();

    /// <summary>Null where the system does not tell.</summary>
    public DiskStatus? Look(Store store, TimeSpan now)
    {
        try
        {
            var used = store.Database.Read(sql =>
                sql.Number(
                    "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, "
                        + "pragma_page_size"
                )
            );
            return Judge(new DriveInfo(store.Folder).AvailableFreeSpace, used ?? 0, now);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public DiskStatus Judge(long freeBytes, long storeBytes, TimeSpan now)
    {
        sizes.Enqueue((now, storeBytes));
        while (now - sizes.Peek().At > Longest)
            sizes.Dequeue();
        var span = now - sizes.Peek().At;
        var growth = storeBytes - sizes.Peek().Bytes;
        var hours = span >= Shortest && growth > 0 ? freeBytes * span.TotalHours / growth : (double?)null;
        var lasts = hours is null ? "" : Invariant($", enough for about {hours:0.#} hours of recording");
        return new(
            freeBytes,
            hours,
            hours < WarningHours || freeBytes < WarningBytes
                ? Invariant($"The store's disk has {freeBytes / 1e9:0.0#} GB free{lasts}. ")
                    + "Free some space, for example with dyno prune."
                : null
        );
    }
}
