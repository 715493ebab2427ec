using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reactive.Subjects;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Switching;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage.Influx;
using Dyno.Storage.Upkeep;

namespace Dyno.Acquisition.Live;

/// <summary>
/// Where the pipeline meets the terminal and the dashboard. Observers are called on the pipeline's threads, so they must
/// only note what they are given and never wait.
/// </summary>
internal sealed class LiveRig(RigMode mode, string source, RigSettings settings)
{
    private readonly ISubject<RawBlock> raw = Subject.Synchronize(new Subject<RawBlock>());
    private readonly ISubject<ResultBlock> results = Subject.Synchronize(new Subject<ResultBlock>());
    private readonly ISubject<Cut> cuts = Subject.Synchronize(new Subject<Cut>());
    private readonly ISubject<Alarm> alarms = Subject.Synchronize(new Subject<Alarm>());
    private readonly ISubject<Notice> notices = Subject.Synchronize(new Subject<Notice>());
    private readonly ConcurrentQueue<Mark> marks = new();
    private readonly Lock detailsGate = new();
    private volatile ImmutableList<SampleTally> tallies = [];
    private volatile PortStatus port =
        mode == RigMode.None
            ? new(PortState.Disconnected, "No rig: stored data only.")
            : new(PortState.Connecting, $"Connecting to {source}.");

    private volatile string? storeProblem;
    private volatile bool cutting;
    private long? recording;

    /// <summary>Raised between the last sample of one source and the first of the next.</summary>
    public event Action? SourceChanged;

    public RigMode Mode => mode;

    /// <summary>Null where no port can be connected: in a replay, or over stored data.</summary>
    public RigSwitch? Switch { get; set; }

    public string? StoreProblem => storeProblem;

    public IObservable<RawBlock> Raw => raw;

    /// <summary>Provisional: zeroed by the idle level so far.</summary>
    public IObservable<ResultBlock> Results => results;

    public IObservable<Cut> Cuts => cuts;

    public IObservable<Alarm> Alarms => alarms;

    public IObservable<Notice> Notices => notices;

    public AlarmLimits Limits { get; init; } = new();

    /// <summary>What the next cut takes.</summary>
    public CutDetails Details { get; private set; } = settings.Details;

    /// <summary>Null until the first samples have come.</summary>
    public RecordingSetup? Setup { get; private set; }

    public LivePlan Plan => LazyInitializer.EnsureInitialized(ref field, () => new LivePlan(this));

    public Cut? LastCut { get; private set; }

    public byte[] LastRejected => tallies.LastOrDefault()?.LastRejected ?? [];

    public Func<QueueFills> Fills { get; set; } = () => new(0, 0, 0);

    public Func<InfluxStatus?> Influx { get; set; } = () => null;

    public DiskStatus? Disk { get; set; }

    public RigStatus Status =>
        new(
            port.State,
            tallies.Sum(t => t.Samples),
            tallies.Sum(t => t.RejectedFrames),
            tallies.Sum(t => t.LostSamples),
            tallies.Sum(t => t.Gaps)
        )
        {
            Message = port.Message,
            Mode = mode,
            Source = source,
            Rig = settings.Name,
            Simulated = mode == RigMode.Simulator || tallies.Exists(tally => tally.Simulated),
            Recording = recording,
            RateHz = Setup?.RateHz,
            RateSource = Setup?.RateSource,
            Cutting = cutting && port.State == PortState.Streaming,
            Problem = storeProblem ?? Setup?.ForcesProblem,
            Missing = Setup is null ? [] : [.. SetupNotes.Missing(Setup, Details.Conditions)],
            Queues = Fills(),
            Influx = Influx(),
            Disk = Disk,
            Details = Details,
            Plan = Plan.Status,
        };

    /// <summary>Takes effect with the next cut.</summary>
    public CutDetails ChangeDetails(Func<CutDetails, CutDetails> change)
    {
        lock (detailsGate)
        {
            Details = change(Details);
            marks.Enqueue(new Mark(MarkKind.Details, Details));
            return Details;
        }
    }

    /// <summary>Zero, start or stop, from the next sample on.</summary>
    public void Press(MarkKind kind) => marks.Enqueue(new Mark(kind));

    /// <summary>Attaches what the operator has done since the last block.</summary>
    public RawBlock WithMarks(RawBlock block)
    {
        while (marks.TryDequeue(out var mark))
            block = block with { Marks = [.. block.Marks, mark] };
        return block;
    }

    public void Count(SampleTally tally) => tallies = tallies.Add(tally);

    /// <summary>A port takes over. Nothing of the source before it stays: neither counters nor marks.</summary>
    public void ChangeSource(string portName, CutDetails details)
    {
        lock (detailsGate)
        {
            marks.Clear();
            Details = details;
        }

        Setup = null;
        LastCut = null;
        recording = null;
        cutting = false;
        mode = RigMode.Port;
        source = portName;
        tallies = [];
        port = new(PortState.Connecting, $"Connecting to {portName}.");
        SourceChanged?.Invoke();
    }

    public void Begin(RecordingSetup setup, long? recordingId)
    {
        Setup = setup;
        recording = recordingId;
        cutting = false;
        foreach (var notice in SetupNotes.For(setup, recordingId))
            notices.OnNext(notice);
    }

    public void Tell(string message) => notices.OnNext(new Notice(message, Warning: false));

    public void Warn(string message) => notices.OnNext(new Notice(message, Warning: true));

    public void Show(PortStatus status)
    {
        port = status;
        notices.OnNext(new Notice(status.Message, Warning: status.State != PortState.Streaming));
    }

    public void Show(RawBlock block) => raw.OnNext(block);

    public void Show(ResultBlock block)
    {
        cutting = block.Source.Cutting;
        results.OnNext(block);
    }

    public void Show(Cut cut) => cuts.OnNext(LastCut = cut);

    public void Show(Alarm alarm) => alarms.OnNext(alarm);

    public void ShowStoreProblem(string? problem)
    {
        storeProblem = problem;
        notices.OnNext(
            new Notice(problem ?? "Storing again. The samples that waited are safe.", Warning: problem is not null)
        );
    }
}
