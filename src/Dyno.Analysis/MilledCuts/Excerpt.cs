using System.Numerics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>Consecutive samples without a gap, few enough to keep in memory.</summary>
internal sealed record Excerpt(double RateHz, ForceVector[] Samples)
{
    public const int MostSamples = 1 << 18;

    /// <summary>The part of a range that lies about its middle.</summary>
    public static SampleRange Middle(SampleRange range, double samples)
    {
        var count = (long)Math.Min(range.Count, Math.Min(MostSamples, Math.Ceiling(samples)));
        var first = range.First + (range.Count - count) / 2;
        return new SampleRange(first, first + count);
    }

    /// <summary>The longest run between gaps.</summary>
    public static Excerpt Of(IEnumerable<ForceBlock> blocks, double rateHz)
    {
        var run = new List<ForceVector>();
        var longest = run;
        long? next = null;
        Span<double> values = stackalloc double[3];
        foreach (var block in blocks)
        {
            if (block.AfterGap || block.First != next)
                run = [];
            for (var at = 0; at < block.Count; at++)
            {
                for (var force = 0; force < block.Forces.Length; force++)
                    values[force] = block.Forces[force][at];
                run.Add(ForceVector.Of(values));
            }

            next = block.End;
            longest = run.Count > longest.Count ? run : longest;
        }

        return new Excerpt(rateHz, [.. longest]);
    }

    public double RmsN() => Math.Sqrt(Samples.Average(sample => sample.LengthSquared));

    public int WholeTurns(double spindleHz) => (int)((Samples.Length + 0.5) * spindleHz / RateHz);

    /// <summary>Between two samples, by a straight line.</summary>
    public ForceVector At(double position)
    {
        var before = Math.Clamp((int)position, 0, Samples.Length - 2);
        return Samples[before] + (Samples[before + 1] - Samples[before]) * Math.Clamp(position - before, 0, 1);
    }

    /// <summary>The Fourier coefficient of X + iY at a multiple of the spindle's frequency, over whole turns.</summary>
    public Complex Harmonic(int order, double spindleHz)
    {
        var count = Math.Min(Samples.Length, (int)Math.Round(WholeTurns(spindleHz) * RateHz / spindleHz));
        var step = Complex.FromPolarCoordinates(1, -Math.Tau * order * spindleHz / RateHz);
        var turning = Complex.One;
        var sum = Complex.Zero;
        for (var i = 0; i < count; i++)
        {
            sum += new Complex(Samples[i].X, Samples[i].Y) * turning;
            turning *= step;
        }

        return sum / count;
    }
}
