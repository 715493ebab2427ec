namespace Dyno.Cli.Output;

/// <summary>
/// Standard output and error, written in order by a thread of their own. A paused console or a full pipe then holds up
/// only a command that has much to print, and only until that command is told to stop.
/// </summary>
internal sealed class OutputQueue
{
    private const int MostWaitingBytes = 1 << 20;

    /// <summary>After a stop, a reader that takes nothing for this long is given up.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Queue<(Stream Target, byte[] Bytes)> waiting = new();
    private readonly CancellationToken stop;
    private volatile int waitingBytes;
    private long written;
    private bool givenUp;

    public OutputQueue(CancellationToken stop)
    {
        this.stop = stop;
        new Thread(WriteForever) { Name = "Output", IsBackground = true }.Start();
    }

    public int WaitingBytes => waitingBytes;

    /// <summary>The first write that failed, as on a full disk.</summary>
    public IOException? Failure { get; private set; }

    /// <summary>A stream whose bytes reach <paramref name="target"/> through this queue.</summary>
    public Stream To(Stream target) => new Entrance(this, target);

    /// <summary>Waits until all is written. False if the reader was given up first.</summary>
    public bool Drain()
    {
        lock (waiting)
            return WaitUntilAtMost(0);
    }

    private void Add(Stream target, ReadOnlySpan<byte> bytes)
    {
        lock (waiting)
        {
            if (!WaitUntilAtMost(MostWaitingBytes))
            {
                return;
            }

            waiting.Enqueue((target, bytes.ToArray()));
            waitingBytes += bytes.Length;
            Monitor.PulseAll(waiting);
        }
    }

    private bool WaitUntilAtMost(int bytes)
    {
        while (waitingBytes > bytes && !givenUp)
        {
            var stopped = stop.IsCancellationRequested;
            var before = written;
            var timedOut = !Monitor.Wait(waiting, Patience);
            givenUp |= stopped && timedOut && written == before;
        }

        return !givenUp;
    }

    private void WriteForever()
    {
        while (true)
        {
            (Stream Target, byte[] Bytes) next;
            lock (waiting)
            {
                while (!waiting.TryDequeue(out next))
                {
                    Monitor.Wait(waiting);
                }
            }

            try
            {
                next.Target.Write(next.Bytes);
            }
            catch (IOException failure)
            {
                Failure ??= failure;
            }

            lock (waiting)
            {
                waitingBytes -= next.Bytes.Length;
                written++;
                Monitor.PulseAll(waiting);
            }
        }
    }

    private sealed class Entrance(OutputQueue queue, Stream target) : Stream
    {
        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override void Write(ReadOnlySpan<byte> buffer) => queue.Add(target, buffer);

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Flush() { }

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
