using System.IO.Ports;

namespace Dyno.Acquisition.Ports;

/// <summary>
/// Reads a Windows port without trusting its driver's timeouts, which Wine ignores. One read waits for a single byte
/// and is never cancelled; the rest is taken only when the driver already holds it. Nothing waits for a timer's tick.
/// </summary>
internal sealed class WindowsReads(SerialPort port)
{
    private readonly Stream stream = port.BaseStream;
    private readonly byte[] first = new byte[1];
    private byte[] rest = [];
    private Task<int>? waiting;

    /// <summary>0 on timeout.</summary>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        var read = waiting ??= stream.ReadAsync(first, 0, 1);
        if (Task.WaitAny([read], timeout) < 0)
            return 0;
        waiting = null;
        if (read.GetAwaiter().GetResult() == 0)
            return 0;
        buffer[0] = first[0];
        return 1 + ReadHeld(buffer[1..]);
    }

    private int ReadHeld(Span<byte> buffer)
    {
        var held = Math.Min(port.BytesToRead, buffer.Length);
        if (held <= 0)
            return 0;
        if (rest.Length < held)
            rest = new byte[buffer.Length];
        try
        {
            var count = stream.Read(rest, 0, held);
            rest.AsSpan(0, count).CopyTo(buffer);
            return count;
        }
        catch (TimeoutException)
        {
            return 0;
        }
    }
}
