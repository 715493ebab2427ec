using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Ports;

internal enum PortEventKind
{
    Opened,
    OpenFailed,
    Bytes,

    /// <summary>A read that began at the item's time brought nothing.</summary>
    Idle,

    /// <summary>The PC paused, or its clock was set.</summary>
    News,
    Overflow,
    Lost,
    Ended,
}

/// <summary>What the reading thread saw, with the steady date and the monotonic timestamp at which it did.</summary>
internal sealed record PortEvent(PortEventKind Kind, DateTimeOffset Arrival, long Timestamp)
{
    /// <summary>
    /// Roughly what an item takes beside its bytes, so that single bytes cannot outgrow the queue's limit.
    /// </summary>
    private const int OverheadBytes = 100;

    public byte[] Bytes { get; init; } = [];

    /// <summary>The bytes have waited in the driver for as long as a batch would wait for more.</summary>
    public bool HasLingered { get; init; }

    public Exception? Failure { get; init; }

    public SourceEvent? News { get; init; }

    /// <summary>The PC's date less the steady one.</summary>
    public TimeSpan ClockShift { get; init; }

    public int Size => Bytes.Length + OverheadBytes;
}

/// <summary>The bounded queue from the reading thread to the decoding one.</summary>
internal sealed class PortQueue(int capacityBytes, bool waitWhenFull)
{
    public const int BatchBytes = 256 * 1024;

    /// <summary>How long a batch waits for more bytes, so that a fast stream is decoded in large blocks.</summary>
    public static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(8);

    /// <summary>A batch has one arrival time, so a backlog is taken in parts that arrived together.</summary>
    private static readonly TimeSpan BatchSpan = TimeSpan.FromMilliseconds(50);

    private readonly object gate = new();
    private readonly Queue<PortEvent> items = new();
    private int size;
    private bool dropping;
    private bool closed;

    public double Fill => Math.Min(1, (double)Volatile.Read(ref size) / capacityBytes);

    /// <summary>The last item did not fit.</summary>
    public bool IsDropping => Volatile.Read(ref dropping);

    public bool IsClosed => Volatile.Read(ref closed);

    public void Add(PortEvent item)
    {
        lock (gate)
        {
            while (waitWhenFull && !closed && !HasRoom(item, capacityBytes))
                Monitor.Wait(gate);

            // Dropping goes on until half is free, which makes one gap in place of many.
            if (
                item.Kind is not (PortEventKind.Ended or PortEventKind.Opened)
                && !HasRoom(item, dropping ? capacityBytes / 2 : capacityBytes)
            )
            {
                if (dropping)
                    return;
                dropping = true;
                item = item with { Kind = PortEventKind.Overflow, Bytes = [] };
            }
            else
            {
                dropping = false;
            }

            items.Enqueue(item);
            size += item.Size;
            if (items.Count == 1 || size >= Math.Min(BatchBytes, capacityBytes / 2))
                Monitor.PulseAll(gate);
        }
    }

    /// <summary>One item, or several that all hold bytes; none if the timeout passed.</summary>
    public List<PortEvent> Take(TimeSpan timeout)
    {
        lock (gate)
        {
            if (items.Count == 0 && Monitor.Wait(gate, timeout) && WantsMore())
                Monitor.Wait(gate, Linger);
            var batch = new List<PortEvent>();
            var taken = 0;
            while (
                items.TryPeek(out var next)
                && (batch.Count == 0 || (taken + next.Size <= BatchBytes && Joins(batch[0], next)))
            )
            {
                batch.Add(items.Dequeue());
                taken += next.Size;
            }

            size -= taken;
            Monitor.PulseAll(gate);
            return batch;
        }
    }

    /// <summary>Nothing more will be taken.</summary>
    public void Close()
    {
        lock (gate)
        {
            closed = true;
            Monitor.PulseAll(gate);
        }
    }

    private static bool Joins(PortEvent first, PortEvent next) =>
        first.Kind == PortEventKind.Bytes
        && next.Kind == PortEventKind.Bytes
        && next.Arrival - first.Arrival <= BatchSpan;

    private bool WantsMore() =>
        size < Math.Min(BatchBytes, capacityBytes / 2) && !(items.TryPeek(out var first) && first.HasLingered);

    private bool HasRoom(PortEvent item, int limit) => size == 0 || size + item.Size <= limit;
}
