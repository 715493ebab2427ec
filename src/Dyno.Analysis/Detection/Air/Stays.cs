using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>A stretch in which the level rests: air, or the plateau of a cut.</summary>
/// <param name="Range">Its frames.</param>
/// <param name="Head">The level at its start.</param>
/// <param name="Tail">The level at its end.</param>
/// <param name="RoughN">How rough it usually is.</param>
internal sealed record Stay(FrameRange Range, ForceVector Head, ForceVector Tail, double RoughN);

/// <summary>Finds the candidates for air.</summary>
internal static class Stays
{
    /// <summary>The level is compared with its mean over this time, so a stay can follow a drift.</summary>
    public const double MemoryS = 1.5;

    /// <summary>After a gap this long nothing says that the level rested meanwhile.</summary>
    public const double LongGapS = 1;

    private const double ShortestS = 0.1;

    /// <summary>Choosing among them takes the square of their number, and air is never among the shortest.</summary>
    private const int Most = 300;

    public static List<Stay> Find(Trace trace, Scales scales)
    {
        var memory = trace.Clock.Frames(MemoryS, 3);
        var ranges = new List<FrameRange>();
        var first = 0;
        var recentSum = default(ForceVector);
        for (var frame = 1; frame <= trace.Count; frame++)
        {
            recentSum += trace.Slow[frame - 1] - trace.Slow[first];
            if (frame - first > memory)
                recentSum -= trace.Slow[frame - 1 - memory] - trace.Slow[first];
            var recent = trace.Slow[first] + recentSum / Math.Min(memory, frame - first);
            var rests =
                frame < trace.Count
                && (trace.Slow[frame] - recent).Length <= scales.BandN / 2
                && trace.GapBeforeS(frame) < LongGapS;
            if (rests)
                continue;
            if (frame - first >= trace.Clock.Frames(ShortestS, 2))
                ranges.Add(new FrameRange(first, frame));
            first = frame;
            recentSum = default;
        }

        if (ranges.Count > Most)
            ranges = [.. ranges.OrderByDescending(range => range.Count).Take(Most).OrderBy(range => range.First)];
        return ranges.ConvertAll(range => Measure(trace, range, memory));
    }

    private static Stay Measure(Trace trace, FrameRange range, int memory)
    {
        var head = range.Overlap(range with { End = range.First + memory });
        var tail = range.Overlap(range with { First = range.End - memory });
        return new Stay(range, trace.MeanLevel(head), trace.MeanLevel(tail), trace.RoughnessN(range));
    }
}
