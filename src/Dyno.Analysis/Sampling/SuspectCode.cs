using System.Runtime.CompilerServices;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Notices that a channel leaps to a value such as -999 or 0 and back, as a device does when it has no reading.
/// </summary>
internal sealed class SuspectCode
{
    /// <summary>Only so many samples are searched, so that a long file is read no slower.</summary>
    private const int MostSamples = 200_000;

    /// <summary>A leap is this many times the usual step between samples.</summary>
    private const double Leap = 12;

    /// <summary>A longer run of zeros may be the tool in the air.</summary>
    private const int LongestRunOfZeros = 5;

    private static readonly HashSet<float> Codes = [0, 1, 99.9f, 99.99f, 888, 8888, 9.9e37f, 9.91e37f, .. Limits()];

    private readonly Dictionary<double, int> counts = [];
    private int seen;
    private double last = double.NaN;
    private double usualStep;
    private double leastStep = double.PositiveInfinity;
    private double code;
    private int run;

    public Problem? Warning(string channel)
    {
        var (value, count) = counts.DefaultIfEmpty().MaxBy(pair => pair.Value);
        return count < (Math.Abs(value) <= 1 ? 3 : 1)
            ? null
            : new Problem(
                "suspected-code",
                $"{channel} jumps to exactly {value} and back in {Plural.Of(count, "sample")}. If {value} is a code "
                    + $"for no reading and not a measurement, give {Say.Setting("missing")} {value}."
            );
    }

    [MethodImpl(Lanes.Hot)]
    public void Watch(ReadOnlySpan<double> values)
    {
        foreach (var value in values[..Math.Min(values.Length, MostSamples - seen)])
        {
            seen++;
            if (run > 0 && value == code)
                run++;
            else if (double.IsFinite(value))
                Take(value);
        }
    }

    /// <summary>Rows of nines, and the ends of the ranges of whole numbers.</summary>
    private static IEnumerable<float> Limits()
    {
        for (var digits = 3; digits <= 9; digits++)
        {
            foreach (var less in (double[])[1, 0.75, 0.1, 0.01, 0.001])
                yield return (float)(Math.Pow(10, digits) - less);
        }

        foreach (var bits in (int[])[15, 16, 23, 24, 31, 32])
        {
            yield return 1L << bits;
            yield return (1L << bits) - 1;
        }
    }

    private void Take(double value)
    {
        var step = Math.Abs(value - last);
        if (run > 0 && (Math.Abs(code) > 1 || (run <= LongestRunOfZeros && step < Math.Abs(code - last) / 4)))
            counts[code] = counts.GetValueOrDefault(code) + run;
        var leaps = run == 0 && step > Leap * Math.Max(usualStep, leastStep) && seen > 4;
        run = leaps && Codes.Contains((float)Math.Abs(value)) ? 1 : 0;
        if (run > 0)
        {
            code = value;
            return;
        }

        last = value;
        usualStep += double.IsNaN(step) ? 0 : (step - usualStep) / Math.Min(seen - 1, 16);
        leastStep = step > 0 && step < leastStep ? step : leastStep;
    }
}
