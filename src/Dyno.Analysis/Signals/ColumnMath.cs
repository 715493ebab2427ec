using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Arithmetic on whole columns. Each value is rounded as in a plain loop, wherever it lies in its block.
/// </summary>
internal static class ColumnMath
{
    /// <summary>x × gain + offset.</summary>
    public static double[] Scaled(ReadOnlySpan<double> x, double gain, double offset)
    {
        var scaled = GC.AllocateUninitializedArray<double>(x.Length);
        Scale(x, gain, offset, scaled);
        return scaled;
    }

    /// <summary>scaled = x × gain + offset. Returns whether all of them are finite.</summary>
    [MethodImpl(Lanes.Hot)]
    public static bool Scale(ReadOnlySpan<double> x, double gain, double offset, Span<double> scaled)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(x);
        var to = MemoryMarshal.Cast<double, Vector<double>>(scaled)[..from.Length];
        var finite = Vector<double>.AllBitsSet;
        for (var i = 0; i < from.Length; i++)
        {
            var lanes = from[i] * gain + new Vector<double>(offset);
            finite &= Vector.LessThanOrEqual<double>(Vector.Abs(lanes), new Vector<double>(double.MaxValue));
            to[i] = lanes;
        }

        var allFinite = Vector.AllWhereAllBitsSet(finite);
        for (var i = from.Length * Lanes.Count; i < x.Length; i++)
        {
            scaled[i] = x[i] * gain + offset;
            allFinite &= double.IsFinite(scaled[i]);
        }

        return allFinite;
    }

    /// <summary>(x + offset) / divisor.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Divide(ReadOnlySpan<double> x, double offset, double divisor, Span<double> quotient)
    {
        for (var i = 0; i < x.Length; i += Lanes.Count)
            Lanes.Store((Lanes.Load(x, i) + new Vector<double>(offset)) / divisor, quotient, i);
    }

    /// <summary>sum += x × gain.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddScaled(ReadOnlySpan<double> x, double gain, Span<double> sum)
    {
        for (var i = 0; i < x.Length; i += Lanes.Count)
            Lanes.Store(Lanes.Load(x, i) * gain + Lanes.Load(sum, i), sum, i);
    }

    /// <summary>
    /// The number of values before the first that is NaN or larger in size than <paramref name="limit"/>.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static int LeadingWithin(ReadOnlySpan<double> values, double limit)
    {
        var limits = new Vector<double>(limit);
        var i = 0;
        for (; i <= values.Length - 2 * Lanes.Count; i += 2 * Lanes.Count)
        {
            var within =
                Vector.LessThanOrEqual(Vector.Abs(Lanes.LoadInside(values, i)), limits)
                & Vector.LessThanOrEqual(Vector.Abs(Lanes.LoadInside(values, i + Lanes.Count)), limits);
            if (within != Vector<long>.AllBitsSet)
                break;
        }

        while (i < values.Length && Math.Abs(values[i]) <= limit)
            i++;
        return i;
    }

    /// <summary>
    /// The number of values, at least 1, before the first step that is not from <paramref name="least"/> to
    /// <paramref name="most"/>.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static int LeadingSteps(ReadOnlySpan<double> values, double least, double most)
    {
        var lows = new Vector<double>(least);
        var highs = new Vector<double>(most);
        var i = 1;

        for (; i <= values.Length - Lanes.Count; i += Lanes.Count)
        {
            var steps = Lanes.LoadInside(values, i) - Lanes.LoadInside(values, i - 1);
            var within = Vector.GreaterThanOrEqual(steps, lows) & Vector.LessThanOrEqual(steps, highs);
            if (within != Vector<long>.AllBitsSet)
                break;
        }

        while (i < values.Length && values[i] - values[i - 1] is var step && step >= least && step <= most)
            i++;
        return i;
    }
}
