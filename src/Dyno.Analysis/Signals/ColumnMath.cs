using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Arithmetic on whole columns. Each value is rounded as in a plain loop, wherever it lies in its block.
/// </summary>
internal static class ColumnMath
{
    /// <summary>x × gain + offset.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double[] Scaled(ReadOnlySpan<double> x, double gain, double offset)
    {
        var scaled = GC.AllocateUninitializedArray<double>(x.Length);
        for (var i = 0; i < x.Length; i += Lanes.Count)
            Lanes.Store(Lanes.Load(x, i) * gain + new Vector<double>(offset), scaled, i);
        return scaled;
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
        var i = 0;
        while (
            i <= values.Length - Lanes.Count
            && Vector.LessThanOrEqualAll(Vector.Abs(Lanes.Load(values, i)), new Vector<double>(limit))
        )
        {
            i += Lanes.Count;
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
        var i = 1;
        for (; i <= values.Length - Lanes.Count; i += Lanes.Count)
        {
            var steps = Lanes.Load(values, i) - Lanes.Load(values, i - 1);
            if (
                !Vector.GreaterThanOrEqualAll(steps, new Vector<double>(least))
                || !Vector.LessThanOrEqualAll(steps, new Vector<double>(most))
            )
            {
                break;
            }
        }

        while (i < values.Length && values[i] - values[i - 1] is var step && step >= least && step <= most)
            i++;
        return i;
    }
}
