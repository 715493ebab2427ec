using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>How the signal moves and shakes by itself, which a load has to stand out from.</summary>
/// <param name="trace">The signal.</param>
/// <param name="air">The stretches between the loads.</param>
/// <param name="drift">The slope per second that is not counted.</param>
internal sealed class Wander(Trace trace, List<FrameRange> air, ForceVector drift)
{
    private const double NearS = 10;

    // Of the absolute value of a normal variable, in standard deviations.
    private const double Median = 0.674;
    private const double LowestFifth = 0.253;

    /// <summary>The standard deviation of the level's change over some seconds, in the air near a load.</summary>
    public double Over(double seconds, FrameRange load, ForceVector direction)
    {
        var near = Near(load);
        var longest = near.Count == 0 ? 0 : near.Max(range => range.Count);
        if (longest < trace.Clock.Frames(0.4, 4))
            return Quantile.Of(Changes([trace.All], Math.Min(seconds, 1), direction), 0.2) / LowestFifth;
        return Quantile.Median(Changes(near, Math.Min(seconds, longest * trace.Clock.FrameS / 2), direction)) / Median;
    }

    /// <summary>How rough the air is next to a load, on its rougher side; null where there is no air.</summary>
    public double? RoughN(FrameRange load)
    {
        var reach = trace.Clock.Frames(2);
        var before = air.FindLast(range => range.End <= load.First && range.Count >= trace.Blur) ?? FrameRange.None;
        var after = air.Find(range => range.First >= load.End && range.Count >= trace.Blur) ?? FrameRange.None;
        FrameRange[] sides =
        [
            before with
            {
                First = Math.Max(before.First, before.End - reach),
            },
            after with
            {
                End = Math.Min(after.End, after.First + reach),
            },
        ];
        return sides.Where(side => side.Count > 0).Max(side => (double?)trace.RoughnessN(side));
    }

    /// <summary>The level of the longest air near a load, carried on by the drift; null where there is none.</summary>
    public Func<int, ForceVector>? LevelNear(FrameRange load)
    {
        var longest = Near(load).MaxBy(range => range.Count) ?? FrameRange.None;
        if (longest.Count < trace.Clock.Frames(1))
            return null;
        var level = trace.MeanLevel(longest);
        return frame => level + drift * ((frame - longest.Middle) * trace.Clock.FrameS);
    }

    private List<FrameRange> Near(FrameRange load)
    {
        var reach = load.Widen(Math.Max(load.Count, trace.Clock.Frames(NearS)));
        return [.. air.Select(range => range.Overlap(reach)).Where(range => range.Count > 0)];
    }

    private double[] Changes(List<FrameRange> ranges, double seconds, ForceVector direction)
    {
        var lag = trace.Clock.Frames(seconds);
        var drifted = drift.Dot(direction) * lag * trace.Clock.FrameS;
        var changes = new List<double>();
        foreach (var range in ranges)
        {
            for (var frame = range.First; frame + lag < range.End; frame += trace.Blur)
            {
                var change = (trace.Slow[frame + lag] - trace.Slow[frame]).Dot(direction) - drifted;
                changes.Add(Math.Max(Math.Abs(change), trace.ResolutionN / 8));
            }
        }

        return [.. changes];
    }
}
