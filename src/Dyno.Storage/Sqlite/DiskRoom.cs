namespace Dyno.Storage.Sqlite;

/// <summary>
/// The room on the store's disk. Even deleting writes to the log first, so a file holds some room back for that.
/// </summary>
internal sealed class DiskRoom(string folder)
{
    public const string ReserveName = "dyno.reserve";
    private const long UsualReserveBytes = 8 << 20;

    private readonly string reserve = Path.Combine(folder, ReserveName);
    private volatile bool released;

    /// <summary>Null where the system does not tell.</summary>
    public long? FreeBytes => Ask(drive => drive.AvailableFreeSpace);

    public long ReserveBytes => Math.Min(UsualReserveBytes, Ask(drive => drive.TotalSize / 4) ?? UsualReserveBytes);

    /// <summary>Makes the reserve, or as much as fits. A new one leaves half of the free space.</summary>
    public void Reserve()
    {
        try
        {
            var held = File.Exists(reserve) ? new FileInfo(reserve).Length : 0;
            var wanted = Math.Min(ReserveBytes, held + (FreeBytes ?? 0) / (released ? 1 : 2));
            released = false;
            if (wanted <= held)
                return;
            using var file = File.OpenHandle(reserve, FileMode.Create, FileAccess.Write, preallocationSize: wanted);
            RandomAccess.SetLength(file, wanted);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The store works without it.
        }
    }

    /// <summary>False when there was none.</summary>
    public bool Release()
    {
        try
        {
            if (!File.Exists(reserve))
                return false;
            File.Delete(reserve);
            released = true;
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Takes back what <see cref="Release"/> gave.</summary>
    public void Restore()
    {
        if (released)
            Reserve();
    }

    private long? Ask(Func<DriveInfo, long> question)
    {
        try
        {
            var drive = new DriveInfo(folder);
            return drive.TotalSize > 0 ? question(drive) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
