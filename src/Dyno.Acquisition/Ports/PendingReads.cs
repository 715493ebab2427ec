namespace Dyno.Acquisition.Ports;

/// <summary>
/// Keeps reads waiting on a Unix serial stream, which serves them in order. None is ever cancelled, so a timeout cannot
/// race with arriving bytes, and the library's polling loop always has room for the next bytes.
/// </summary>
internal sealed class PendingReads(Stream stream)
{
    private const int Count = 16;

    /// <summary>The most that a terminal gives at once.</summary>
    private const int BufferBytes = 4096;

    private readonly Queue<(byte[] Buffer, Task<int> Done)> reads = new();
    private readonly Stack<byte[]> spare = new();
    private int taken;

    /// <summary>0 on timeout. Bytes that came before a failure are returned before it is thrown.</summary>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        while (reads.Count < Count)
            Begin(spare.TryPop(out var free) ? free : new byte[BufferBytes]);
        if (Task.WaitAny([reads.Peek().Done], timeout) < 0)
            return 0;
        reads.Peek().Done.GetAwaiter().GetResult();

        var filled = 0;
        while (filled < buffer.Length && reads.TryPeek(out var read) && read.Done.IsCompletedSuccessfully)
        {
            var count = Math.Min(read.Done.Result - taken, buffer.Length - filled);
            read.Buffer.AsSpan(taken, count).CopyTo(buffer[filled..]);
            filled = filled + count;
            taken = taken + count;
            if (taken < read.Done.Result)
                break;
            spare.Push(reads.Dequeue().Buffer);
            taken = 0;
        }

        return filled;
    }

    private void Begin(byte[] buffer) => reads.Enqueue((buffer, stream.ReadAsync(buffer, 0, buffer.Length)));
}
