using System.Numerics;
using System.Runtime.CompilerServices;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Judges the step into one sample of a column by the steps around it. The column is mirrored at its ends.
/// </summary>
internal static class SuddenSteps
{
    /// <summary>The samples after it that are looked at.</summary>
    public const int Ahead = 5;

    /// <summary>The samples before it that are looked at.</summary>
    public const int Behind = 28;

    /// <summary>Where samples are slower, two wild ones in a row may be a stroke.</summary>
    private const double LeastRateForPairsHz = 80;

    private const int Side = 4;
    private const double OneSideFactor = 8;
    private const double SpikeInSteps = 15;
    private const double JumpInSteps = 5;

    /// <summary>
    /// The next index whose step is larger than the four steps on each side together, or than eight times those on one
    /// side; <paramref name="end"/> when there is none. Noise passes once in some thousand samples.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static int Next(ReadOnlySpan<double> values, int from, int end)
    {
        var vectorsEnd = Math.Min(end, values.Length - Ahead) - Lanes.Count;
        for (var at = from; at < end; at++)
        {
            while (at > Side && at <= vectorsEnd && !AnyIsSudden(values, at))
                at += Lanes.Count;
            if (at < end && IsSudden(values, at))
                return at;
        }

        return end;
    }

    /// <summary>The upper quartile of the steps around, or the smallest that is not zero if that is more.</summary>
    public static double UsualStep(ReadOnlySpan<double> values, int at)
    {
        Span<double> steps = stackalloc double[Behind + Ahead];
        var count = 0;
        for (var i = Math.Max(1, at - Behind + 1); i <= Math.Min(values.Length - 1, at + Ahead); i++)
        {
            if (i < at || i > at + 2)
                steps[count++] = Step(values, i);
        }

        steps = steps[..count];
        steps.Sort();
        var smallest = steps.IndexOfAnyExcept(0);
        return smallest < 0 ? 0
            : steps[count * 3 / 4] is > 0 and var usual ? usual
            : steps[smallest] / 4;
    }

    /// <summary>
    /// How many samples from here on are wild, up to two; 0 when the step lasts.
    /// </summary>
    public static int SpikeWidth(ReadOnlySpan<double> values, int at, double usualStep, double rateHz)
    {
        var widest = rateHz >= LeastRateForPairsHz ? 2 : 1;
        var before = At(values, at - 1);
        var size = Math.Abs(values[at] - before);
        if (size <= SpikeInSteps * usualStep)
            return 0;
        for (var width = 1; width <= widest; width++)
        {
            // A ringing tool swings on, where a bad conversion is followed by good ones.
            var back = Math.Max(
                Math.Abs(At(values, at + width) - before),
                Math.Abs(At(values, at + width + 1) - before)
            );
            if (back < size / 5)
                return width;
        }

        return 0;
    }

    /// <summary>The size of a step that is made in this one sample and lasts, or 0.</summary>
    public static double JumpSize(ReadOnlySpan<double> values, int at, double usualStep)
    {
        var lasting = 0.0;
        for (var i = 0; i < Side; i++)
            lasting += (At(values, at + i) - At(values, at - 1 - i)) / Side;
        var step = values[at] - At(values, at - 1);
        var beside = Math.Max(Step(values, at - 1), Step(values, at + 1));
        var tolerance = Math.Min(0.1 * Math.Abs(step) + 3 * usualStep, Math.Abs(step) / 2);
        var isJump = Math.Abs(step) > JumpInSteps * usualStep && Math.Max(Math.Abs(lasting - step), beside) < tolerance;
        return isJump ? lasting : 0;
    }

    public static double At(ReadOnlySpan<double> values, int at)
    {
        var last = values.Length - 1;
        return values[Math.Clamp(last - Math.Abs(last - Math.Abs(at)), 0, last)];
    }

    private static double Step(ReadOnlySpan<double> values, int at) => Math.Abs(At(values, at) - At(values, at - 1));

    private static bool IsSudden(ReadOnlySpan<double> values, int at)
    {
        var left = Step(values, at - 1) + Step(values, at - 2) + Step(values, at - 3) + Step(values, at - 4);
        var right = Step(values, at + 2) + Step(values, at + 3) + Step(values, at + 4) + Step(values, at + 5);
        return Step(values, at) > Math.Min(left + right, OneSideFactor * Math.Min(left, right));
    }

    /// <summary>The same as <see cref="IsSudden"/>, for a vector of samples away from the ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnyIsSudden(ReadOnlySpan<double> values, int at)
    {
        var left = Steps(values, at - 1) + Steps(values, at - 2) + Steps(values, at - 3) + Steps(values, at - 4);
        var step = Steps(values, at);
        var right = Steps(values, at + 2) + Steps(values, at + 3) + Steps(values, at + 4) + Steps(values, at + 5);
        return Vector.GreaterThanAny(
            step,
            Vector.MinNative(left + right, OneSideFactor * Vector.MinNative(left, right))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Steps(ReadOnlySpan<double> values, int at) =>
        Vector.Abs(Lanes.LoadInside(values, at) - Lanes.LoadInside(values, at - 1));
}
