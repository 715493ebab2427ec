using System.Numerics;
using System.Runtime.CompilerServices;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Plots;

/// <summary>The minimum, maximum and sum of some values. The default stands for none.</summary>
internal readonly record struct Extent(double Min, double Max, double Sum, long Count)
{
    /// <summary>Rounding in the sum never takes it outside the extremes.</summary>
    public double Mean => Math.Min(Math.Max(Sum / Count, Min), Max);

    public static Extent operator +(Extent a, Extent b) =>
        a.Count == 0 ? b
        : b.Count == 0 ? a
        : new(Math.Min(a.Min, b.Min), Math.Max(a.Max, b.Max), a.Sum + b.Sum, a.Count + b.Count);

    /// <summary>Leaves out NaN and the infinities.</summary>
    [MethodImpl(Lanes.Hot)]
    public static Extent Of(ReadOnlySpan<double> values)
    {
        var lows = new Vector<double>(double.MaxValue);
        var highs = new Vector<double>(double.MinValue);
        var sums = Vector<double>.Zero;
        var counts = Vector<long>.Zero;
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
        {
            var lanes = new Vector<double>(values);
            var known = Vector.IsFinite(lanes);
            lows = Vector.MinNative(lows, Vector.ConditionalSelect(known, lanes, lows));
            highs = Vector.MaxNative(highs, Vector.ConditionalSelect(known, lanes, highs));
            sums += lanes & known;
            counts -= Vector.AsVectorInt64(known);
        }

        var extent = default(Extent);
        for (var lane = 0; lane < Vector<double>.Count; lane++)
            extent += new Extent(lows[lane], highs[lane], sums[lane], counts[lane]);
        foreach (var value in values)
            extent += new Extent(value, value, value, double.IsFinite(value) ? 1 : 0);
        return extent.Count == 0 ? default : extent;
    }
}
