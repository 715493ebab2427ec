using System.Text.Json.Serialization;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Influx;
using Dyno.Storage.Maintenance;

namespace Dyno.Acquisition.Live;

/// <summary>How full each queue is, from 0 to 1.</summary>
internal sealed record QueueFills(double Port, double Store, double Analysis);

internal enum RigMode
{
    /// <summary>Stored data only.</summary>
    None,
    Port,
    Simulator,
    Replay,
}

/// <summary>The state of acquisition. The counters cover everything since the source was chosen.</summary>
internal sealed record RigStatus(PortState State, long Samples, long RejectedFrames, long LostSamples, long Gaps)
{
    public required string Message { get; init; }

    /// <summary>What is wrong with the port.</summary>
    [JsonIgnore]
    public Problem? PortCause { get; init; }

    public required RigMode Mode { get; init; }

    public CuttingProcess Process { get; init; }

    public required string Source { get; init; }

    public required string Rig { get; init; }

    public required bool Simulated { get; init; }

    public required long? Recording { get; init; }

    public required double? RateHz { get; init; }

    public required RateSource? RateSource { get; init; }

    public required bool Cutting { get; init; }

    /// <summary>Weights are being hung, so no cuts are looked for.</summary>
    public bool Calibrating { get; init; }

    /// <summary>Why samples are not being stored, or give no forces.</summary>
    public string? Problem => Cause?.Message;

    [JsonIgnore]
    public Problem? Cause { get; init; }

    /// <summary>What to give for the live results that are absent.</summary>
    public required IReadOnlyList<string> Missing { get; init; }

    public required QueueFills Queues { get; init; }

    /// <summary>Null when nothing is forwarded.</summary>
    public InfluxStatus? Influx { get; init; }

    public DiskStatus? Disk { get; init; }

    public StoreStatus? Store { get; init; }

    /// <summary>Null without a plan.</summary>
    public required PlanStatus? Plan { get; init; }

    /// <summary>What the next cut takes.</summary>
    public required CutDetails Details { get; init; }
}

/// <summary>A sentence for the operator.</summary>
internal sealed record Notice(string Message, bool Warning)
{
    public Notice(Problem cause, bool warning)
        : this(cause.Message, warning) => Cause = cause;

    public NoticeKind Kind { get; init; }

    [JsonIgnore]
    public Problem? Cause { get; init; }
}

internal enum NoticeKind
{
    General,

    /// <summary>Which row of the plan to cut next.</summary>
    Plan,
}
