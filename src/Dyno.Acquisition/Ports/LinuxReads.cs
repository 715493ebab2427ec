using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Dyno.Acquisition.Ports;

/// <summary>
/// Reads the descriptor of an open port, and sleeps in the kernel until bytes come. The library's own reads pass
/// through a thread that wakes every millisecond, whether the device sends or not.
/// </summary>
internal sealed partial class LinuxReads(SafeHandle port)
{
    private const short Readable = 0x1;

    /// <summary>POLLERR, POLLHUP and POLLNVAL.</summary>
    private const short Broken = 0x8 | 0x10 | 0x20;

    private const int Interrupted = 4;
    private const int NothingYet = 11;

    /// <summary>A read this long may have left more behind, since a terminal gives at most 4095 bytes at once.</summary>
    private const int BacklogBytes = 2048;

    /// <summary>
    /// Null on another system, or if the library keeps its descriptor elsewhere. It has no public way to it, and it
    /// opens a port exclusively, so that there can be no second one.
    /// </summary>
    public static LinuxReads? Of(Stream stream)
    {
        var field = stream.GetType().GetField("_handle", BindingFlags.Instance | BindingFlags.NonPublic);
        return OperatingSystem.IsLinux() && field?.GetValue(stream) is SafeHandle port ? new(port) : null;
    }

    /// <summary>0 on timeout. Bytes that came before a failure are returned before it is thrown.</summary>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        var began = Stopwatch.GetTimestamp();
        var left = timeout;
        do
        {
            var events = Wait(left);
            if ((events & Readable) != 0 && ReadHeld(buffer) is > 0 and var count)
                return count;
            if ((events & Broken) != 0)
                throw new IOException("The port has been closed.");

            // A driver that is readable and gives nothing must not keep a core busy.
            if (events != 0)
                Thread.Sleep(1);
            left = timeout - Stopwatch.GetElapsedTime(began);
        } while (left > TimeSpan.Zero);
        return 0;
    }

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMs);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(SafeHandle file, Span<byte> buffer, nuint length);

    private static void ThrowUnlessPassing()
    {
        var error = Marshal.GetLastPInvokeError();
        if (error is not (Interrupted or NothingYet))
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
    }

    /// <summary>The events that occurred; none after the timeout or a signal.</summary>
    private short Wait(TimeSpan timeout)
    {
        var held = false;
        try
        {
            port.DangerousAddRef(ref held);
            var request = new PollRequest
            {
                Descriptor = (int)port.DangerousGetHandle(),
                Wanted = Readable,
                Occurred = 0,
            };
            if (Poll(ref request, 1, (int)Math.Ceiling(Math.Max(0, timeout.TotalMilliseconds))) < 0)
                ThrowUnlessPassing();
            return request.Occurred;
        }
        finally
        {
            if (held)
                port.DangerousRelease();
        }
    }

    /// <summary>The library opens a port as non-blocking, so this never waits.</summary>
    private int ReadHeld(Span<byte> buffer)
    {
        var filled = 0;
        int count;
        do
        {
            count = (int)Read(port, buffer[filled..], (nuint)(buffer.Length - filled));
            if (count < 0 && filled == 0)
                ThrowUnlessPassing();
            filled += Math.Max(0, count);
        } while (count >= BacklogBytes && filled < buffer.Length);
        return filled;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Occurred;
    }
}
