using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// The zero over time: straight lines through the idle levels, and level before the first and after the last.
/// </summary>
internal sealed class ZeroCurve(IReadOnlyList<ZeroPoint> points)
{
    /// <summary>
    /// Without a zero, a resultant up to this size outside a cut is taken for the amplifier's offset.
    /// </summary>
    public const double UnzeroedAirN = 50;

    /// <summary>
    /// The points on either side of a time, and how far the time lies from the first to the second, from 0 to 1.
    /// </summary>
    public (ZeroPoint? Before, ZeroPoint? After, double Share) Around(double timeS)
    {
        var next = FirstAfter(timeS);
        var before = next > 0 ? points[next - 1] : null;
        var after = next < points.Count ? points[next] : null;
        return (
            before,
            after,
            before is null ? 1
            : after is null ? 0
            : (timeS - before.TimeS) / (after.TimeS - before.TimeS)
        );
    }

    public ForceVector At(double timeS)
    {
        var (before, after, share) = Around(timeS);
        return (before?.Level ?? default) * (1 - share) + (after?.Level ?? default) * share;
    }

    /// <summary>Corrects the block's own arrays.</summary>
    public void SubtractFrom(ForceBlock block)
    {
        for (var from = 0; from < block.Count && points.Count > 0; )
        {
            var next = FirstAfter(block.Time[from]);
            var before = points[Math.Max(0, next - 1)];
            var after = points[Math.Min(next, points.Count - 1)];
            var to = next < points.Count ? EndBefore(block.Time, from + 1, after.TimeS) : block.Count;
            var slope =
                after.TimeS > before.TimeS ? (after.Level - before.Level) / (after.TimeS - before.TimeS) : default;
            for (var force = 0; force < block.Forces.Length; force++)
            {
                SubtractLine(
                    block.Forces[force].AsSpan(from..to),
                    block.Time.AsSpan(from..to),
                    before.TimeS,
                    before.LevelN[force],
                    slope[force]
                );
            }

            from = to;
        }
    }

    private static int EndBefore(double[] times, int from, double endS)
    {
        if (times[^1] < endS)
            return times.Length;
        while (from < times.Length && times[from] < endS)
            from++;
        return from;
    }

    [MethodImpl(Lanes.Hot)]
    private static void SubtractLine(
        Span<double> values,
        ReadOnlySpan<double> times,
        double originS,
        double level,
        double slope
    )
    {
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(values);
        var moments = MemoryMarshal.Cast<double, Vector<double>>(times)[..lanes.Length];
        for (var i = 0; i < lanes.Length; i++)
            lanes[i] -= new Vector<double>(level) + slope * (moments[i] - new Vector<double>(originS));
        for (var i = lanes.Length * Lanes.Count; i < values.Length; i++)
            values[i] -= level + slope * (times[i] - originS);
    }

    private int FirstAfter(double timeS)
    {
        var low = 0;
        var high = points.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].TimeS <= timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
