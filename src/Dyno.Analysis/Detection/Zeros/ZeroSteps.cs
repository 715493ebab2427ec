using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Puts steps into the line through the zero points, each as two points one sample apart.</summary>
internal static class ZeroSteps
{
    /// <summary>Where a jump away from the air explains how the zero moved between two points.</summary>
    public static List<ZeroPoint> WithResets(List<MeasuredZero> measured, Trace trace, List<Jump> jumps, Scales scales)
    {
        // Among the many small jumps of a rough cut, one would fit any drift by chance.
        jumps = jumps.FindAll(jump => jump.Step.Length > Math.Max(scales.FloorN, 0.01 * scales.RangeN));
        var points = new List<ZeroPoint>();
        for (var i = 0; i < measured.Count; i++)
        {
            var (range, point) = measured[i];
            var isApart = i > 0 && trace.Seconds(new FrameRange(measured[i - 1].Range.End, range.First)) > 1.1;
            if (isApart && Explaining(jumps, measured[i - 1].Point, point, scales.Drift) is { } reset)
            {
                var earlier = measured[i - 1].Point;
                var share = (reset.BeforeS - earlier.TimeS) / (point.TimeS - earlier.TimeS);
                var level = earlier.Level + (point.Level - reset.Step - earlier.Level) * share;
                points.AddRange(Pair(earlier, reset, level, level + reset.Step, ZeroStep.Reset));
            }

            points.Add(point);
        }

        return points;
    }

    /// <summary>
    /// The detector sees a counter unwrapped. The samples are stored as they came, so their zero wraps too.
    /// </summary>
    /// <param name="points">The zero of the unwrapped signal.</param>
    /// <param name="wraps">What was added, and from when.</param>
    /// <param name="added">What was added before the first of them.</param>
    public static List<ZeroPoint> WithWraps(List<ZeroPoint> points, List<Jump> wraps, ForceVector added)
    {
        if (wraps.Count == 0 && added == default)
            return points;
        var curve = new ZeroCurve(points);
        var pattern = points.FirstOrDefault() ?? new ZeroPoint(0, 0, [0, 0, 0], [0, 0, 0], 0);
        var wrapped = new SortedDictionary<long, ZeroPoint>();
        var next = 0;
        void TakeBefore(long sample)
        {
            for (; next < points.Count && points[next].Sample < sample; next++)
            {
                wrapped.TryAdd(
                    points[next].Sample,
                    points[next] with
                    {
                        LevelN = (points[next].Level - added).ToArray(),
                    }
                );
            }
        }

        foreach (var wrap in wraps)
        {
            TakeBefore(wrap.Sample - 1);
            var level = curve.At(wrap.BeforeS) - added;
            foreach (var point in Pair(pattern, wrap, level, level - wrap.Step, ZeroStep.Wrap))
                wrapped.TryAdd(point.Sample, point);
            added += wrap.Step;
        }

        TakeBefore(long.MaxValue);
        return [.. wrapped.Values];
    }

    private static Jump? Explaining(List<Jump> jumps, ZeroPoint from, ZeroPoint to, ForceVector drift)
    {
        var move = to.Level - from.Level;
        var drifted = drift * (to.TimeS - from.TimeS);
        double Miss(Jump jump) => Math.Min((move - jump.Step).Length, (move - drifted - jump.Step).Length);

        var between = jumps.FindAll(jump => jump.Sample > from.Sample + 1 && jump.Sample < to.Sample);
        return Resets.Explaining(between, Miss);
    }

    private static ZeroPoint[] Pair(ZeroPoint like, Jump jump, ForceVector before, ForceVector after, ZeroStep why) =>
        [
            like with
            {
                Sample = jump.Sample - 1,
                TimeS = jump.BeforeS,
                LevelN = before.ToArray(),
                Held = true,
                Step = null,
            },
            like with
            {
                Sample = jump.Sample,
                TimeS = jump.AfterS,
                LevelN = after.ToArray(),
                Held = true,
                Step = why,
            },
        ];
}
