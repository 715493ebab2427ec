using System.Collections.Immutable;
using System.Reactive.Linq;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Influx;
using Dyno.Storage.Maintenance;

namespace Dyno.Acquisition.Live;

/// <summary>Follows the feed, and tells any thread how the rig is doing now.</summary>
internal sealed class RigMonitor
{
    private readonly string rigName;
    private readonly RigCommands commands;
    private volatile string source;
    private volatile ImmutableList<SampleTally> tallies = [];
    private volatile PortStatus port;
    private volatile RecordingBegun? recording;
    private volatile string? storeProblem;
    private volatile bool cutting;

    public RigMonitor(RigMode mode, string source, string rigName, RigCommands commands, RigFeed feed)
    {
        Mode = mode;
        this.source = source;
        this.rigName = rigName;
        this.commands = commands;
        port = mode == RigMode.None ? new(PortState.Disconnected, "No rig: stored data only.") : Connecting(source);
        feed.Sources.Subscribe(ChangeSource);
        feed.Ports.Subscribe(status => port = status);
        feed.Recordings.Subscribe(Begin);
        feed.Results.Subscribe(block => cutting = block.Source.Cutting);
        feed.Cuts.Subscribe(cut => LastCut = cut);
        feed.Revisions.Where(change => change.Old!.Id == LastCut?.Id).Subscribe(change => LastCut = change.New);
        feed.StoreProblems.Subscribe(problem => storeProblem = problem);
    }

    public RigMode Mode { get; private set; }

    public string? StoreProblem => storeProblem;

    public CuttingProcess Process =>
        Setup?.Settings.Process ?? commands.Next.Details.Conditions.Process ?? CuttingProcess.Turning;

    /// <summary>Null until the first samples have come.</summary>
    public RecordingSetup? Setup => recording?.Setup;

    public Cut? LastCut { get; private set; }

    public byte[] LastRejected => tallies.LastOrDefault()?.LastRejected ?? [];

    public Func<QueueFills> Fills { get; set; } = () => new(0, 0, 0);

    public Func<InfluxStatus?> Influx { get; set; } = () => null;

    public DiskStatus? Disk { get; set; }

    public Func<StoreStatus?> Store { get; set; } = () => null;

    /// <summary>While this is set, a load is a weight and not a cut.</summary>
    public bool Calibrating { get; set; }

    public RigStatus Status
    {
        get
        {
            var setup = Setup;
            var next = commands.Next;
            return new RigStatus(
                port.State,
                tallies.Sum(tally => tally.Samples),
                tallies.Sum(tally => tally.RejectedFrames),
                tallies.Sum(tally => tally.LostSamples),
                tallies.Sum(tally => tally.Gaps)
            )
            {
                Message = port.Message,
                PortCause = port.Cause,
                Mode = Mode,
                Process = Process,
                Source = source,
                Rig = rigName,
                Simulated = Mode == RigMode.Simulator || tallies.Exists(tally => tally.Simulated),
                Recording = recording?.Id,
                RateHz = setup?.RateHz,
                RateSource = setup?.RateSource,
                Cutting = cutting && !Calibrating && port.State == PortState.Streaming,
                Cause = storeProblem is { } failure
                    ? new Problem("store-failed", Say.Text(failure))
                    : setup?.ForcesProblem,
                Missing = setup is null ? [] : SetupNotes.Missing(setup, next.Details.Conditions).Messages(),
                Queues = Fills(),
                Influx = Influx(),
                Disk = Disk,
                Store = Store(),
                Calibrating = Calibrating,
                Details = next.Details,
                Plan = PlanStatus.Of(next),
            };
        }
    }

    public void Count(SampleTally tally) => tallies = tallies.Add(tally);

    private static PortStatus Connecting(string name) => new(PortState.Connecting, $"Connecting to {name}.");

    private void Begin(RecordingBegun begun)
    {
        recording = begun;
        cutting = false;
    }

    /// <summary>Nothing of the source before it stays.</summary>
    private void ChangeSource(string portName)
    {
        recording = null;
        LastCut = null;
        cutting = false;
        Mode = RigMode.Port;
        source = portName;
        tallies = [];
        port = Connecting(portName);
    }
}
