using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using Dyno.Analysis.Plots;
using FftFlat;
using MathNet.Numerics;

namespace Dyno.Analysis.Signals;

/// <summary>The strongest line of a spectrum.</summary>
/// <param name="Hz">Its frequency, interpolated between the bins.</param>
/// <param name="AmplitudeN">The amplitude of a sine of the same power.</param>
/// <param name="Share">Its part of the whole variance, from 0 to 1.</param>
internal readonly record struct Peak(double Hz, double AmplitudeN, double Share);

/// <summary>
/// Welch's estimate of the one-sided power spectral density, in N²/Hz at multiples of <paramref name="StepHz"/>.
/// </summary>
/// <param name="StepHz">The distance between bins.</param>
/// <param name="Fc">Of the cutting force.</param>
/// <param name="Ft">Of the thrust force; null without one.</param>
internal sealed record Spectrum(double StepHz, double[] Fc, double[]? Ft)
{
    public const int ShortestSegment = 16;
    private const int LongestSegment = 8192;
    private static readonly ConcurrentDictionary<int, double[]> Tapers = new();

    /// <summary>A power of two of about half a second, but short enough for three overlapping segments.</summary>
    public static int SegmentLength(double rateHz, long samples) =>
        1
        << BitOperations.Log2(
            (ulong)Math.Max(1, Math.Min(samples / 2, Math.Clamp(rateHz * 0.75, 128, LongestSegment)))
        );

    /// <summary>
    /// Averages the periodograms of segments of one length, each less its mean and under a Hann window.
    /// </summary>
    public static Spectrum? Of(IEnumerable<(double[] Fc, double[]? Ft)> segments, int length, double rateHz)
    {
        var taper = Tapers.GetOrAdd(length, Window.HannPeriodic);
        var fc = new double[length / 2 + 1];
        var ft = new double[length / 2 + 1];
        var transform = new FastFourierTransform(length);
        var packed = new Complex[length];
        var count = 0;
        var hasThrust = false;
        foreach (var segment in segments)
        {
            Pack(segment.Fc, segment.Ft ?? new double[length], taper, packed);
            transform.Forward(packed);
            AddPowers(packed, fc, ft);
            count = count + 1;
            hasThrust = segment.Ft is not null;
        }

        var scale = 2 / (rateHz * taper.Sum(weight => weight * weight) * count);
        double[] Density(double[] power) =>
            [.. power.Select((value, k) => value * scale / (k == 0 || k == length / 2 ? 2 : 1))];
        return count == 0 ? null : new Spectrum(rateHz / length, Density(fc), hasThrust ? Density(ft) : null);
    }

    /// <summary>
    /// Null when nothing stands out of the noise around it. The two lowest bins hold the trend, and are passed over.
    /// </summary>
    public Peak? Strongest()
    {
        var power = Ft is null ? Fc : [.. Fc.Zip(Ft, (fc, ft) => fc + ft)];
        var top = Array.IndexOf(power, power[2..].Max(), 2);
        var from = Math.Max(1, top - 2);
        var to = Math.Min(power.Length, top + 3);
        var line = power[from..to].Sum();
        var around = power[Math.Max(1, top - 16)..Math.Min(power.Length, top + 17)].Order().ToList();
        if (line * StepHz < 1e-12 || power[top] < 5 * around[around.Count / 2] || power[top] < power[top - 1])
            return null;
        var centre = Enumerable.Range(from, to - from).Sum(k => k * power[k]) / line;
        return new Peak(centre * StepHz, Math.Sqrt(2 * line * StepHz), line / power.Sum());
    }

    /// <summary>Two real signals share one complex transform, and its symmetry separates them.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Pack(double[] real, double[] imaginary, double[] taper, Complex[] packed)
    {
        var meanReal = Extent.Of(real).Mean;
        var meanImaginary = Extent.Of(imaginary).Mean;
        for (var i = 0; i < packed.Length; i++)
            packed[i] = new Complex((real[i] - meanReal) * taper[i], (imaginary[i] - meanImaginary) * taper[i]);
    }

    [MethodImpl(Lanes.Hot)]
    private static void AddPowers(Complex[] packed, double[] ofReal, double[] ofImaginary)
    {
        for (var k = 0; k < ofReal.Length; k++)
        {
            var ahead = packed[k];
            var behind = Complex.Conjugate(packed[k == 0 ? 0 : packed.Length - k]);
            var sum = ahead + behind;
            var difference = ahead - behind;
            ofReal[k] += (sum.Real * sum.Real + sum.Imaginary * sum.Imaginary) / 4;
            ofImaginary[k] += (difference.Real * difference.Real + difference.Imaginary * difference.Imaginary) / 4;
        }
    }
}
