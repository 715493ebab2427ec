using System.Runtime.CompilerServices;
using Dyno.Analysis.Signals;
using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Detection;

/// <summary>Order statistics. They reorder the array that they are given, and give 0 for an empty one.</summary>
internal static class Quantile
{
    private const int FewValues = 8;

    public static double Median(double[] values)
    {
        if (values.Length == 0)
            return 0;
        if (HasNaN(values))
            return ArrayStatistics.MedianInplace(values);
        var half = values.Length / 2;
        var upper = Select(values, half);
        return values.Length % 2 == 1 ? upper : (Select(values.AsSpan(0, half), half - 1) + upper) / 2;
    }

    /// <summary>The value that this share of the others lies below.</summary>
    public static double Of(double[] values, double share)
    {
        if (values.Length == 0)
            return 0;
        var rank = (int)(share * (values.Length - 1));
        return HasNaN(values) ? ArrayStatistics.OrderStatisticInplace(values, 1 + rank) : Select(values, rank);
    }

    private static bool HasNaN(double[] values)
    {
        foreach (var value in values)
        {
            if (double.IsNaN(value))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Quickselect, which leaves the lower values before the rank. The library's branches on each comparison, which a
    /// processor cannot predict for noise.
    /// </summary>
    private static double Select(Span<double> values, int rank)
    {
        // An order that defeats the choice of pivots is left to the sort.
        for (var rounds = 0; values.Length > FewValues && rounds < 64; rounds++)
        {
            var one = values[values.Length / 4];
            var other = values[^(values.Length / 4)];
            var pivot = Math.Clamp(values[values.Length / 2], Math.Min(one, other), Math.Max(one, other));
            var lower = MoveToFront(values, below: pivot);
            if (rank < lower)
            {
                values = values[..lower];
                continue;
            }

            // Nothing is below the pivot, so its equals are set aside instead.
            if (lower == 0)
            {
                lower = double.IsPositiveInfinity(pivot)
                    ? values.Length
                    : MoveToFront(values, below: Math.BitIncrement(pivot));
                if (rank < lower)
                    return pivot;
            }

            values = values[lower..];
            rank -= lower;
        }

        values.Sort();
        return values[rank];
    }

    /// <summary>Returns how many values were moved.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int MoveToFront(Span<double> values, double below)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < below ? 1 : 0;
        }

        return count;
    }
}
