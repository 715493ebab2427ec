using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>The zero so far and whether the tool cuts, for the live view. No stored result depends on it.</summary>
internal sealed class LiveTool(RecordingSetup setup, Orders orders)
{
    public const double BusyStrideS = 0.2;

    private const double ZeroS = 0.25;

    /// <summary>A doubtful level stops counting as a cut after this time.</summary>
    private const double LongestDoubtS = 120;

    /// <summary>A survey needs 2.6 s of the new level to see a slow step between two plateaus.</summary>
    private const double SteadyS = 3;

    /// <summary>Frames this near to one level leave no room for a step.</summary>
    private const double SteadyShare = Plateaus.LeastStep / 3;

    private readonly FrameClock clock = new(setup.RateHz);
    private ForceVector? zero;
    private long zeroedAt = -1;
    private Load? load;
    private double stillN;
    private bool isSureCut;
    private ForceVector level;
    private int framesAtLevel;

    /// <summary>True while the force moves, or a cut waits for the zero after it.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>True in a cut whose force has kept its level for so long that no end of it can be near to show.</summary>
    public bool IsSteady => isSureCut && framesAtLevel >= clock.Frames(SteadyS);

    /// <summary>A gap or an operator's order may end a cut, whatever the force does.</summary>
    public void Disturb() => framesAtLevel = 0;

    public ToolState State(long sample)
    {
        var isUnzeroed = setup.Settings.Zero == ZeroMode.None;
        var isCutting = orders.IsStarted || load is not null;
        var idleN = isUnzeroed ? ZeroCurve.UnzeroedAirN : double.PositiveInfinity;
        var airN = isCutting ? load?.AirUpToN ?? stillN : idleN;
        return new ToolState(sample, isUnzeroed ? default(ForceVector) : zero, airN, isCutting);
    }

    /// <summary>Takes note of the newest frame. False while there are too few for a zero.</summary>
    public bool See(List<Frame> frames)
    {
        var count = clock.Frames(ZeroS);
        if (frames.Count < count)
            return false;
        if (orders.ZeroPressed is [.., var pressed] && pressed > zeroedAt && frames[^count].First >= pressed)
        {
            zero = null;
            zeroedAt = frames[^1].First;
        }

        zero ??= Scatter.Of(frames[^count..].ToArray()).Mean;
        IsBusy |= (frames[^1].Mean - zero.Value).Length > stillN;
        framesAtLevel++;
        if (load is null || (frames[^1].Mean - level).Length > SteadyShare * load.Force.Length)
        {
            level = frames[^1].Mean;
            framesAtLevel = 0;
        }

        return true;
    }

    public void Follow(Survey survey)
    {
        var trace = survey.Trace;
        var loads = survey.Loads.FindAll(each =>
            each.Kind == LoadKind.Cut || trace.Seconds(each.Range) <= LongestDoubtS
        );
        var last = loads.FindLast(each => each.Kind >= LoadKind.Doubtful);
        var sinceS = last is null ? double.MaxValue : trace.Seconds(new FrameRange(last.Range.End, trace.Count));
        load = sinceS < BusyStrideS ? last : null;
        isSureCut = load is { Kind: LoadKind.Cut } && survey.IsSignSure;
        IsBusy = sinceS < Settling.LongestWaitS + 1;
        stillN = Math.Max(survey.Scales.FloorN, 4 * trace.QuietN);
        if (load is null)
            Renew(trace, loads);
    }

    private void Renew(Trace trace, List<Load> loads)
    {
        // The newest frames may be the foot of a load that is not seen yet.
        var seen = trace.All with { End = trace.Count - clock.Frames(0.3) };
        var airs = seen.Without(loads.Select(each => each.Range.Widen(trace.Blur)));
        var air = airs.FindLast(range => range.Count >= clock.Frames(0.5)) ?? FrameRange.None;
        var recent = air with { First = Math.Max(air.First + air.Count / 3, air.End - clock.Frames(1)) };
        if (air.Count > 0 && trace.Frames[recent.First].First > zeroedAt)
            zero = trace.MeanLevel(recent);
    }
}
