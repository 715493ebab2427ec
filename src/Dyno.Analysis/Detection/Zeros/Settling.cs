using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Tells which frames next to a load are level. The air after a cut still decays, and is no zero yet.
/// </summary>
/// <param name="trace">The signal.</param>
/// <param name="drift">The slope per second that counts as level.</param>
/// <param name="loadN">The load's height.</param>
internal sealed class Settling(Trace trace, ForceVector drift, double loadN)
{
    public const double ShortestWaitS = 1.3;
    public const double LongestWaitS = 5;

    private const int MostTenthsDropped = 7;

    /// <summary>A change below this share of the load does not matter.</summary>
    private const double Harmless = 0.0002;

    /// <summary>Less what the search for spikes holds back, which counts at slow rates.</summary>
    public int ShortestWait => trace.Clock.Frames(ShortestWaitS - SuddenSteps.Ahead / trace.Clock.RateHz, 6);

    /// <summary>The first level stretch after the load. Air that comes later does not change it.</summary>
    public (FrameRange Range, bool IsSettled) After(FrameRange air)
    {
        var longest = Math.Min(air.Count, trace.Clock.Frames(LongestWaitS, 6));
        for (var wait = ShortestWait; wait < longest; wait += trace.Clock.Frames(0.1))
        {
            if (WithoutTail(air with { End = air.First + wait }) is (var range, true))
                return (range, true);
        }

        var last = WithoutTail(air with { End = air.First + longest });
        return (last.Range, last.IsSettled || longest < air.Count);
    }

    /// <summary>The last level stretch before the load, of up to two seconds.</summary>
    public FrameRange Before(FrameRange air)
    {
        var range = air with { First = Math.Max(air.First, air.End - trace.Clock.Frames(2, 6)) };
        while (range.Count >= trace.Clock.Frames(0.8, 6) && !IsLevel(range, inNoises: 4))
            range = range with { First = range.Middle };
        return range;
    }

    /// <summary>How far the level moves from the first third to the last, beyond what noise explains.</summary>
    public double SlipN(FrameRange range, double inNoises)
    {
        var third = range.Count / 3;
        if (third < 2)
            return 0;
        var early = Scatter.Of(trace.In(range with { End = range.First + third }));
        var late = Scatter.Of(trace.In(range with { First = range.End - third }));
        var slip = late.Mean - early.Mean;
        var drifted = drift * ((range.Count - third) * trace.Clock.FrameS);
        return Math.Min(slip.Length, (slip - drifted).Length) - inNoises * late.WanderN * Math.Sqrt(2.0 / third);
    }

    private (FrameRange Range, bool IsSettled) WithoutTail(FrameRange air)
    {
        FrameRange From(int tenths) => air with { First = air.First + air.Count * tenths / 10 };

        for (var tenths = 0; tenths < MostTenthsDropped; tenths++)
        {
            // A tail goes on below the noise, so twice what can be seen of it is dropped.
            if (IsLevel(From(tenths), inNoises: 1.5))
                return (From(Math.Min(2 * tenths, MostTenthsDropped)), tenths <= 2);
        }

        return (From(MostTenthsDropped), false);
    }

    private bool IsLevel(FrameRange range, double inNoises) => SlipN(range, inNoises) <= Harmless * loadN;
}
