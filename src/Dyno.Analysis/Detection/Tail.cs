using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>The slow decay after the tool has left the work, which is no part of the idle level.</summary>
internal static class Tail
{
    public const double ShortestWaitS = 1.3;
    public const double LongestWaitS = 5;
    private const int MostTenthsDropped = 7;

    /// <summary>How many of the first frames still move, and whether enough that do not are left.</summary>
    public static (int Frames, bool Settled) Measure(ReadOnlySpan<Frame> after, double cutLevelN)
    {
        for (var tenths = 0; tenths < MostTenthsDropped; tenths++)
        {
            // A tail goes on below the noise, so twice what can be seen of it is dropped.
            if (IsLevel(after[(after.Length * tenths / 10)..], cutLevelN))
                return (after.Length * Math.Min(2 * tenths, MostTenthsDropped) / 10, tenths <= 2);
        }

        return (after.Length * MostTenthsDropped / 10, false);
    }

    private static bool IsLevel(ReadOnlySpan<Frame> frames, double cutLevelN)
    {
        var third = frames.Length / 3;
        if (third < 2)
            return true;
        var early = Scatter.Of(frames[..third]);
        var late = Scatter.Of(frames[^third..]);
        var noise = 1.5 * late.WanderN * Math.Sqrt(2.0 / third);
        return (early.Mean - late.Mean).Length <= Math.Max(noise, 0.0002 * cutLevelN);
    }
}
