using System.Buffers;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis.Sampling;
using Microsoft.Extensions.Logging;

namespace Dyno.Acquisition.Ports;

/// <summary>A device's events, for as long as they are wanted: a missing, lost or silent port is waited for.</summary>
internal sealed class PortSource
{
    /// <summary>
    /// The reading thread reports several times a second, so after this long it is stuck in a driver.
    /// </summary>
    private static readonly TimeSpan StuckLimit = TimeSpan.FromSeconds(5);

    private readonly string name;
    private readonly Func<IPort> open;
    private readonly IDecoder decoder;
    private readonly TimeProvider time;
    private readonly PortWatch watch;
    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly List<SourceEvent> ready = [];
    private readonly HashSet<string> loggedFailures = [];
    private volatile PortQueue? queue;
    private DateTimeOffset lastArrival;
    private BaudCheck? baud;

    /// <param name="name">The port's name, for messages.</param>
    /// <param name="open">Called for each attempt; the message of what it throws is shown.</param>
    /// <param name="decoder">Kept across reconnections.</param>
    /// <param name="time">Stamps arrivals and measures silence.</param>
    public PortSource(string name, Func<IPort> open, IDecoder decoder, TimeProvider time)
    {
        this.name = name;
        this.open = open;
        this.decoder = decoder;
        this.time = time;
        watch = new PortWatch(name, status => StatusChanged?.Invoke(status));
    }

    /// <summary>Raised on the thread that enumerates <see cref="Read"/>.</summary>
    public event Action<PortStatus>? StatusChanged;

    public ILogger? Log { get; init; }

    public int QueueBytes { get; init; } = 32 << 20;

    /// <summary>
    /// Holds the source up when the queue is full, in place of dropping bytes. Only for one that can wait.
    /// </summary>
    public bool WaitWhenFull { get; init; }

    public PortStatus Status => watch.Status;

    /// <summary>From 0 to 1.</summary>
    public double QueueFill => queue?.Fill ?? 0;

    /// <exception cref="Analysis.InputException">A setting is impossible.</exception>
    public static PortSource Serial(PortSettings settings, TimeProvider time, ILogger? log = null) =>
        new(settings.Checked().Name!, () => SerialDevice.Open(settings), settings.CreateDecoder(), time)
        {
            Log = log,
            baud = Protocol.Named(settings.Protocol).HeedsBaud ? new BaudCheck(settings) : null,
        };

    /// <summary>
    /// Blocks between events. After <paramref name="stop"/> it gives what has already arrived, then ends.
    /// </summary>
    public IEnumerable<SourceEvent> Read(CancellationToken stop)
    {
        var items = queue = new PortQueue(QueueBytes, WaitWhenFull);
        var reader = new PortReader(open, decoder, items, time);
        var thread = new Thread(() => reader.Run(stop)) { IsBackground = true, Name = "Port reader" };
        thread.Priority = ThreadPriority.AboveNormal;
        thread.Start();
        try
        {
            for (var ended = false; !ended; )
            {
                var batch = items.Take(StuckLimit);
                if (batch.Count == 0)
                {
                    var news = stop.IsCancellationRequested ? PortNews.Ended : PortNews.Idle;
                    batch.Add(new PortItem(news, time.GetUtcNow(), time.GetTimestamp()));
                }

                ended = batch[0].News == PortNews.Ended;
                ready.Clear();
                Handle(batch);
                foreach (var sourceEvent in ready)
                    yield return sourceEvent;
            }
        }
        finally
        {
            items.Close();
        }
    }

    private void Handle(List<PortItem> batch)
    {
        var item = batch[0];
        switch (item.News)
        {
            case PortNews.Bytes:
                Decode(batch);
                break;
            case PortNews.Opened:
                decoder.NoteOpened();
                watch.Opened(Seconds(item));
                break;
            case PortNews.OpenFailed:
                if (loggedFailures.Add(item.Failure!.Message))
                    Log?.OpenFailed(name, item.Failure);
                watch.OpenFailed(item.Failure);
                break;
            case PortNews.Idle:
                // The decoder keeps its unfinished frame, which a device that merely stalled will complete.
                decoder.NoteQuiet(Emit);
                if (watch.Idle(Seconds(item)))
                    ready.Add(new Interrupted(GapCause.Silence));
                break;
            case PortNews.Overflow:
                Break(GapCause.Overflow);
                break;
            case PortNews.Lost:
                if (loggedFailures.Add(item.Failure!.Message))
                    Log?.ReadFailed(name, item.Failure);
                Break(GapCause.Disconnected);
                watch.Lost(item.Failure as DeviceException);
                break;
            case PortNews.Ended:
                decoder.Interrupt(Emit);
                break;
        }
    }

    private void Decode(List<PortItem> batch)
    {
        bytes.ResetWrittenCount();
        foreach (var item in batch)
            bytes.Write(item.Bytes);
        lastArrival = batch[^1].Arrival;
        decoder.Decode(bytes.WrittenSpan, Emit);
        var heldSamples = ready
            .OfType<Rows>()
            .Any(rows => rows.Columns.Any(column => Array.Exists(column, double.IsFinite)));

        // A port is tried four times a second, so each failure is logged once until samples come again.
        if (heldSamples)
            loggedFailures.Clear();
        if (watch.Received(Seconds(batch[0]), Seconds(batch[^1]), heldSamples))
            ready.Add(new Interrupted(GapCause.Silence));
        baud?.Count(Seconds(batch[^1]), bytes.WrittenCount, ready);
        if (baud is { HasSeenEnough: true })
        {
            ready.AddRange(baud.Verdict());
            baud = null;
        }
    }

    private void Break(GapCause cause)
    {
        decoder.Interrupt(Emit);
        ready.Add(new Interrupted(cause));
    }

    private void Emit(SourceEvent sourceEvent) =>
        ready.Add(sourceEvent is Rows rows ? rows with { Arrival = lastArrival } : sourceEvent);

    private double Seconds(PortItem item) => (double)item.Timestamp / time.TimestampFrequency;
}
