using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Sampling;

/// <summary>The port was not read for a while. The rows that follow begin with any that waited in the driver.</summary>
/// <param name="Ended">When reading went on, by the clock of <see cref="Rows.Arrival"/>.</param>
/// <param name="Length">For how long it had stopped.</param>
internal sealed record Paused(DateTimeOffset Ended, TimeSpan Length) : SourceEvent
{
    /// <summary>The PC is known to have slept, so the device's clock may have stood still too.</summary>
    public bool Slept { get; init; }

    /// <summary>
    /// Set for a stream without frames, which is out of step after a loss until this has started it again.
    /// </summary>
    public Action? Restart { get; init; }

    /// <summary>Dyno ran, and nothing came over the network.</summary>
    public bool IsStall { get; init; }

    public GapCause Cause => IsStall ? GapCause.Silence : GapCause.Paused;

    public Problem Loss => IsStall ? StallLoss : PcLoss;

    private Problem StallLoss =>
        new(
            "network-stalled",
            $"Nothing came over the network for {Length.TotalSeconds:0.0} s, and not all samples came later. They are "
                + $"counted as a gap. Check the device, the server and the network."
        );

    private Problem PcLoss =>
        new(
            "pc-paused",
            $"The PC {(Slept ? "slept" : "paused Dyno")} for {Length.TotalSeconds:0.0} s, and samples were lost. "
                + $"They are counted as a gap. Turn off sleep, and close programs that keep the PC busy."
        );
}

/// <summary>The PC's date and time were changed.</summary>
internal sealed record ClockSet(TimeSpan By) : SourceEvent
{
    public Problem Notice =>
        new(
            "clock-set",
            $"The PC's clock was set {(By < TimeSpan.Zero ? "back" : "forward")} by {By.Duration().TotalSeconds:0.0} "
                + $"s. This recording keeps its time axis and its dates, and marks the place with a gap of 0 samples."
        );
}
