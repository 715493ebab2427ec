using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Dyno.Simulator.Ports;

/// <summary>The C library's terminal calls, with Linux's constants.</summary>
internal static partial class Libc
{
    /// <summary>
    /// O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC. A child holding the master would prevent the hang-up.
    /// </summary>
    public const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    public const short PollIn = 0x1;
    public const short PollOut = 0x4;
    public const short PollHangUp = 0x10;

    /// <summary>TIOCEXCL, TIOCNXCL and TIOCGEXCL.</summary>
    public const nuint SetExclusive = 0x540C;
    public const nuint ClearExclusive = 0x540D;
    public const nuint GetExclusive = 0x80045440;

    /// <summary>More than any C library's <c>struct termios</c>.</summary>
    public const int TermiosBytes = 256;

    private const string Library = "libc";

    /// <summary>The last call failed with EINTR, EIO (the other side is closed) or EAGAIN.</summary>
    public static bool MayRetry => Marshal.GetLastPInvokeError() is 4 or 5 or 11;

    public static IOException Failure(string action) =>
        new($"Cannot {action}: {Marshal.GetLastPInvokeErrorMessage()}.");

    /// <summary>The events that occurred within the timeout; none if a signal interrupted the wait.</summary>
    public static short Poll(SafeFileHandle file, short events, int timeoutMs)
    {
        var held = false;
        try
        {
            file.DangerousAddRef(ref held);
            var request = new PollRequest
            {
                Descriptor = (int)file.DangerousGetHandle(),
                Wanted = events,
                Occurred = 0,
            };
            int ready;
            do ready = Poll(ref request, 1, timeoutMs);
            while (ready < 0 && timeoutMs == 0 && MayRetry);
            return ready > 0 ? request.Occurred : (short)0;
        }
        finally
        {
            if (held)
                file.DangerousRelease();
        }
    }

    [LibraryImport(Library, EntryPoint = "posix_openpt", SetLastError = true)]
    public static partial int OpenMaster(int flags);

    [LibraryImport(Library, EntryPoint = "grantpt", SetLastError = true)]
    public static partial int GrantSlave(SafeFileHandle master);

    [LibraryImport(Library, EntryPoint = "unlockpt", SetLastError = true)]
    public static partial int UnlockSlave(SafeFileHandle master);

    [LibraryImport(Library, EntryPoint = "ptsname_r", SetLastError = true)]
    public static partial int SlaveName(SafeFileHandle master, Span<byte> name, nuint length);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "tcgetattr", SetLastError = true)]
    public static partial int GetAttributes(SafeFileHandle terminal, Span<byte> termios);

    [LibraryImport(Library, EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(Span<byte> termios);

    [LibraryImport(Library, EntryPoint = "tcsetattr", SetLastError = true)]
    public static partial int SetAttributes(SafeFileHandle terminal, int when, ReadOnlySpan<byte> termios);

    [LibraryImport(Library, EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Control(SafeFileHandle terminal, nuint request, out int result);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(SafeFileHandle file, Span<byte> buffer, nuint length);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, nuint length);

    [LibraryImport(Library, EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMs);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Occurred;
    }
}
