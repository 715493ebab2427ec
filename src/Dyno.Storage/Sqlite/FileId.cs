using System.Runtime.InteropServices;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// Tells a file from another of the same name. Only Linux gives the numbers: elsewhere all files are alike, and Windows
/// lets nobody delete or rename an open store.
/// </summary>
internal readonly partial record struct FileId(ulong Device, ulong Inode)
{
    private const int CurrentFolder = -100;
    private const uint WantsInode = 0x100;
    private const int NoSuchFile = 2;
    private const int NotAFolder = 20;

    /// <summary>In struct statx, which is the same on every processor, counted in 8 bytes.</summary>
    private const int InodeAt = 4,
        DeviceAt = 17,
        Length = 32;

    public bool IsKnown => Inode != 0;

    /// <summary>Null when there is no such file. It is not opened: closing it would drop SQLite's locks.</summary>
    public static FileId? Of(string path)
    {
        if (OperatingSystem.IsLinux())
        {
            Span<ulong> status = stackalloc ulong[Length];
            if (Statx(CurrentFolder, path, 0, WantsInode, status) == 0)
                return new FileId(status[DeviceAt], status[InodeAt]);
            if (Marshal.GetLastPInvokeError() is NoSuchFile or NotAFolder)
                return null;
        }

        return File.Exists(path) ? default(FileId) : null;
    }

    [LibraryImport("libc", EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<ulong> status);
}
