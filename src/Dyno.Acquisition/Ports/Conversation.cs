using System.Diagnostics;
using Dyno.Acquisition.Protocols;

namespace Dyno.Acquisition.Ports;

/// <summary>
/// Questions and answers on a port. Read as a port it first gives what is left in <see cref="Heard"/>, and only then
/// any failure, so that samples which came among the answers are not lost. It does not own the port.
/// </summary>
internal sealed class Conversation(IPort port) : IPort
{
    private const int MostHeardBytes = 16 << 20;

    private readonly byte[] scratch = new byte[16 * 1024];
    private IOException? failure;

    public ByteBuffer Heard { get; } = new();

    /// <summary>The port is lost, or its source has ended.</summary>
    public bool IsOver { get; private set; }

    /// <summary>False if the condition does not hold in time.</summary>
    public bool ListenUntil(Func<bool> condition, TimeSpan limit)
    {
        for (var began = Stopwatch.GetTimestamp(); !condition(); )
        {
            var left = limit - Stopwatch.GetElapsedTime(began);
            if (left <= TimeSpan.Zero || IsOver || Heard.Count > MostHeardBytes)
                return false;
            Listen(left);
        }

        return true;
    }

    /// <summary>One read. False if nothing came.</summary>
    public bool Listen(TimeSpan timeout)
    {
        var count = 0;
        try
        {
            // Ports count whole milliseconds, and would not wait for less than one.
            count = IsOver
                ? -1
                : port.Read(scratch, TimeSpan.FromMilliseconds(Math.Ceiling(timeout.TotalMilliseconds)));
        }
        catch (IOException lost)
        {
            failure = lost;
        }

        IsOver = count < 0 || failure is not null;
        Heard.Append(scratch.AsSpan(0, Math.Max(0, count)));
        return count > 0;
    }

    public int Read(Span<byte> buffer, TimeSpan timeout) =>
        Heard.Count > 0 ? Heard.MoveTo(buffer)
        : IsOver ? End()
        : port.Read(buffer, timeout);

    /// <summary>What a read gives once the conversation is over.</summary>
    /// <exception cref="IOException">The port was lost.</exception>
    public int End() => failure is null ? -1 : throw failure;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (!IsOver)
                port.Write(bytes);
        }
        catch (IOException)
        {
            // The next reads give what had arrived before the loss, and then report it.
        }
    }

    public void Dispose() { }
}
