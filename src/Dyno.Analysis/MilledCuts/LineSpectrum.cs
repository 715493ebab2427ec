using System.Numerics;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;
using FftFlat;

namespace Dyno.Analysis.MilledCuts;

/// <summary>A sine in the force. Its amplitude is that of all components, added in quadrature.</summary>
internal readonly record struct SpectralLine(double Hz, double AmplitudeN);

/// <summary>The lines that stand out of the noise in one transform of a whole excerpt, strongest first.</summary>
/// <param name="Lines">The lines.</param>
/// <param name="ResolutionHz">One over the excerpt's duration.</param>
internal sealed record LineSpectrum(IReadOnlyList<SpectralLine> Lines, double ResolutionHz)
{
    private const int LeastSamples = 32;
    private const int MostLines = 200;
    private const double OverNoise = 5;
    private const double LeastShare = 0.01;

    /// <summary>What repeats less often in the excerpt cannot be told from a trend.</summary>
    public const double LeastCycles = 2.5;

    public static LineSpectrum Of(Excerpt excerpt)
    {
        var count = excerpt.Samples.Length;
        var resolutionHz = excerpt.RateHz / Math.Max(1, count);
        if (count < LeastSamples)
            return new LineSpectrum([], resolutionHz);
        var length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * count));
        var amplitudes = Amplitudes(excerpt.Samples, length);
        var stepHz = excerpt.RateHz / length;
        var width = (double)length / count;
        var reach = (int)Math.Ceiling(2.6 * width);
        var leastN = Math.Max(LeastShare * amplitudes.Max(), 1e-6 * excerpt.RmsN());
        var lines = new List<SpectralLine>();
        var band = (int)(64 * width);
        var floors = amplitudes.Chunk(band).Select(part => Quantile.Median(part)).ToArray();
        for (var bin = (int)(LeastCycles * width); bin < amplitudes.Length - 1; bin++)
        {
            var top = amplitudes[bin];
            if (top <= leastN || top < amplitudes[bin - 1] || top <= amplitudes[bin + 1])
                continue;

            // A side lobe of the window is a thirtieth of its line.
            var near = amplitudes[Math.Max(0, bin - 2 * reach)..Math.Min(amplitudes.Length, bin + 2 * reach)];
            if (top > OverNoise * floors[bin / band] && top > near.Max() / 20)
                lines.Add(new SpectralLine((bin + Offset(amplitudes, bin)) * stepHz, top));
        }

        return new LineSpectrum([.. lines.OrderByDescending(line => line.AmplitudeN).Take(MostLines)], resolutionHz);
    }

    /// <summary>The top of a parabola through the logarithms of three bins.</summary>
    private static double Offset(double[] amplitudes, int bin)
    {
        var before = Math.Log(amplitudes[bin - 1] / amplitudes[bin]);
        var after = Math.Log(amplitudes[bin + 1] / amplitudes[bin]);
        var offset = (before - after) / (2 * (before + after));
        return double.IsFinite(offset) ? offset : 0;
    }

    private static double[] Amplitudes(ForceVector[] samples, int length)
    {
        var transform = new FastFourierTransform(length);
        var powers = new double[length / 2];
        var buffer = new Complex[length];
        var taper = MathNet.Numerics.Window.HannPeriodic(samples.Length);
        for (var force = 0; force < 3; force++)
        {
            var mean = samples.Average(sample => sample[force]);
            Array.Clear(buffer);
            for (var i = 0; i < samples.Length; i++)
                buffer[i] = (samples[i][force] - mean) * taper[i];
            transform.Forward(buffer);
            for (var bin = 0; bin < powers.Length; bin++)
                powers[bin] += buffer[bin].Real * buffer[bin].Real + buffer[bin].Imaginary * buffer[bin].Imaginary;
        }

        return Array.ConvertAll(powers, power => 4 * Math.Sqrt(power) / samples.Length);
    }
}
