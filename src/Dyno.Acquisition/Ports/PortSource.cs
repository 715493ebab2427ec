using System.Buffers;
using Dyno.Acquisition.Ports.Network;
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

    /// <summary>The time that the reading thread gets to wake, in case the whole process was paused.</summary>
    private static readonly TimeSpan WakingLimit = TimeSpan.FromSeconds(1);

    private readonly string name;
    private readonly Func<CancellationToken, IPort> open;
    private readonly IDecoder decoder;
    private readonly TimeProvider time;
    private readonly PortStateTracker tracker;
    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly List<SourceEvent> ready = [];
    private readonly HashSet<string> loggedFailures = [];
    private readonly HashSet<GapCause> toldErrors = [];
    private volatile PortQueue? queue;
    private DateTimeOffset lastArrival;
    private TimeSpan clockShift;
    private BaudCheck? baud;
    private Action? restart;
    private bool isLinuxSerial;
    private bool hasHeardConnection;
    private bool isStalled;

    /// <param name="name">The port's name, for messages.</param>
    /// <param name="open">Called for each attempt; the message of what it throws is shown.</param>
    /// <param name="decoder">Kept across reconnections.</param>
    /// <param name="time">Stamps arrivals and measures silence.</param>
    public PortSource(string name, Func<IPort> open, IDecoder decoder, TimeProvider time)
        : this(name, _ => open(), decoder, time) { }

    private PortSource(string name, Func<CancellationToken, IPort> open, IDecoder decoder, TimeProvider time)
    {
        this.name = name;
        this.open = open;
        this.decoder = decoder;
        this.time = time;
        tracker = new PortStateTracker(name, status => StatusChanged?.Invoke(status));
    }

    /// <summary>Raised on the thread that enumerates <see cref="Read"/>.</summary>
    public event Action<PortStatus>? StatusChanged;

    public ILogger? Log { get; init; }

    public int QueueBytes { get; init; } = 32 << 20;

    /// <summary>
    /// Holds the source up when the queue is full, in place of dropping bytes. Only for one that can wait.
    /// </summary>
    public bool WaitWhenFull { get; init; }

    /// <summary>The time since the system started, sleep included.</summary>
    public Func<TimeSpan> Uptime { get; init; } = SteadyClock.SystemUptime;

    /// <summary>Set for a port on a network.</summary>
    public Redial? Redial { get; init; }

    public PortStatus Status => tracker.Status;

    /// <summary>From 0 to 1.</summary>
    public double QueueFill => queue?.Fill ?? 0;

    /// <exception cref="Analysis.InputException">A setting is impossible.</exception>
    public static PortSource Of(PortSettings settings, TimeProvider time, ILogger? log = null) =>
        new(settings.Checked().Name!, stop => AnyPort.Open(settings, stop), settings.CreateDecoder(), time)
        {
            Log = log,
            Redial = settings.Address is null ? null : new Redial(settings.Name!),
            isLinuxSerial = settings.Address is null && OperatingSystem.IsLinux(),
            baud = Protocol.Named(settings.Protocol).HeedsBaud && !settings.IsRawTcp ? new BaudCheck(settings) : null,
        };

    /// <summary>
    /// Blocks between events. After <paramref name="stop"/> it gives what has already arrived, then ends.
    /// </summary>
    public IEnumerable<SourceEvent> Read(CancellationToken stop)
    {
        var items = queue = new PortQueue(QueueBytes, WaitWhenFull);
        var reader = new PortReader(open, decoder, items, time, new SteadyClock(time, Uptime))
        {
            ReportsPauses = !WaitWhenFull,
            Redial = Redial,
            Gathering = isLinuxSerial && decoder.LongestPoll == TimeSpan.Zero ? new Gathering() : null,
        };
        restart = reader.Restart;
        var thread = new Thread(() => reader.Run(stop)) { IsBackground = true, Name = "Port reader" };
        thread.Priority = ThreadPriority.AboveNormal;
        thread.Start();
        try
        {
            for (var ended = false; !ended; )
            {
                var batch = items.Take(StuckLimit);
                if (batch.Count == 0)
                    batch = items.Take(WakingLimit);
                if (batch.Count == 0)
                {
                    var kind = stop.IsCancellationRequested ? PortEventKind.Ended : PortEventKind.Idle;
                    batch.Add(new PortEvent(kind, time.GetUtcNow(), time.GetTimestamp()));
                }

                ended = batch[0].Kind == PortEventKind.Ended;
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

    private void Handle(List<PortEvent> batch)
    {
        var item = batch[0];
        switch (item.Kind)
        {
            case PortEventKind.Bytes:
                Decode(batch);
                break;
            case PortEventKind.Opened:
                hasHeardConnection = false;
                decoder.NoteOpened();
                tracker.Opened(Seconds(item));
                break;
            case PortEventKind.OpenFailed:
                if (loggedFailures.Add(item.Failure!.Message))
                    Log?.OpenFailed(name, item.Failure);
                tracker.OpenFailed(item.Failure);
                break;
            case PortEventKind.Idle:
                NoteIdle(item);
                break;
            case PortEventKind.News when item.News is LineError error:
                Break(error.Cause);
                if (toldErrors.Add(error.Cause))
                    ready.Add(new DeviceWarning(error.Problem));
                break;
            case PortEventKind.News:
                if (item.News is Paused)
                    tracker.Resumed(Seconds(item));
                ready.Add(item.News!);
                break;
            case PortEventKind.Overflow:
                Break(GapCause.Overflow);
                break;
            case PortEventKind.Lost:
                if (loggedFailures.Add(item.Failure!.Message))
                    Log?.ReadFailed(name, item.Failure);
                Break(GapCause.Disconnected);
                tracker.Lost(item.Failure as DeviceException, isAlwaysNews: Redial is not null);
                break;
            case PortEventKind.Ended:
                decoder.Interrupt(Emit);
                break;
        }
    }

    private void NoteIdle(PortEvent item)
    {
        // The decoder keeps its unfinished frame, which a device that merely stalled will complete. A server may be
        // slow to pass on its first bytes, so quiet before those does not show that they begin a frame.
        if (Redial is null || hasHeardConnection)
            decoder.NoteQuiet(Emit);
        if (!tracker.Idle(Seconds(item)))
            return;

        // A network may yet deliver what a device sent unasked, so only the later arrivals show whether any is lost.
        isStalled = Redial is not null && hasHeardConnection && decoder.LongestPoll == TimeSpan.Zero;
        if (!isStalled)
            ready.Add(new Interrupted(GapCause.Silence));
    }

    private void Decode(List<PortEvent> batch)
    {
        if (isStalled)
        {
            ready.Add(
                new Paused(batch[0].Arrival, batch[0].Arrival - lastArrival) { IsStall = true, Restart = restart }
            );
        }
        isStalled = false;
        hasHeardConnection = true;
        bytes.ResetWrittenCount();
        foreach (var item in batch)
            bytes.Write(item.Bytes);
        lastArrival = batch[^1].Arrival;
        clockShift = batch[^1].ClockShift;
        decoder.Decode(bytes.WrittenSpan, Emit);
        var heldSamples = ready
            .OfType<Rows>()
            .Any(rows => rows.Columns.Any(column => Array.Exists(column, double.IsFinite)));

        // A port is tried four times a second, so each failure is logged once until samples come again.
        if (heldSamples)
            loggedFailures.Clear();
        if (tracker.Received(Seconds(batch[0]), Seconds(batch[^1]), heldSamples))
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
        isStalled = false;
        decoder.Interrupt(Emit);
        ready.Add(new Interrupted(cause));
    }

    private void Emit(SourceEvent sourceEvent) =>
        ready.Add(
            sourceEvent is Rows rows ? rows with { Arrival = lastArrival, ClockShift = clockShift } : sourceEvent
        );

    private double Seconds(PortEvent item) => (double)item.Timestamp / time.TimestampFrequency;
}
