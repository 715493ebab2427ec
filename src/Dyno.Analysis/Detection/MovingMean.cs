using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>The mean of each value and its neighbours. At the ends there are fewer of those.</summary>
internal static class MovingMean
{
    private const int Components = 3;

    public static ForceVector[] Of(ForceVector[] values, int width)
    {
        var means = GC.AllocateUninitializedArray<ForceVector>(values.Length);
        var first = Math.Min(values.Length, width / 2);
        var end = InLanes(values, width, means, first);
        for (var i = 0; i < first; i++)
            means[i] = At(values, width, i);
        for (var i = end; i < values.Length; i++)
            means[i] = At(values, width, i);
        return means;
    }

    public static ForceVector At(ForceVector[] values, int width, int index)
    {
        var first = Math.Max(0, index - width / 2);
        var end = Math.Min(values.Length, index - width / 2 + width);

        // Summing from the value itself keeps a constant signal exact.
        var sum = default(ForceVector);
        for (var other = first; other < end; other++)
            sum += values[other] - values[index];
        return values[index] + sum / (end - first);
    }

    /// <summary>
    /// Does as <see cref="At"/> where no neighbour is missing, on the components as one row of numbers. Returns the
    /// first value that is not done.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static int InLanes(ForceVector[] values, int width, ForceVector[] means, int first)
    {
        var numbers = MemoryMarshal.Cast<ForceVector, double>(values.AsSpan());
        var results = MemoryMarshal.Cast<ForceVector, double>(means.AsSpan());
        var before = Components * (width / 2);
        var after = Components * (width - 1) - before;
        var divisor = new Vector<double>(width);
        var at = Components * first;
        for (; at + Lanes.Count + after <= numbers.Length; at += Lanes.Count)
        {
            var own = Lanes.LoadInside(numbers, at);
            var sum = Vector<double>.Zero;
            for (var other = at - before; other <= at + after; other += Components)
                sum += Lanes.LoadInside(numbers, other) - own;
            (own + sum / divisor).CopyTo(results[at..]);
        }

        return at / Components;
    }
}
