using MathNet.Numerics.Distributions;

namespace Dyno.Analysis.Signals;

/// <summary>
/// The 95 % interval of the mean of correlated samples, by the equal-weighted cosine method. Each of the slowest cosine
/// components of a signal scatters as its mean does, and independently of it, so together they give a t interval.
/// </summary>
internal static class MeanUncertainty
{
    private const int Components = 10;
    private static readonly double[] Quantiles =
    [
        .. Enumerable.Range(1, Components).Select(n => StudentT.InvCDF(0, 1, n, 0.975)),
    ];

    /// <summary>
    /// Error vectors whose effects on any result add in quadrature to its half-width. Being vectors, they carry the
    /// covariance of the forces. Empty for a single frame.
    /// </summary>
    public static ForceVector[] Errors(ReadOnlySpan<Frame> frames)
    {
        var count = Math.Min(frames.Length - 1, Math.Clamp(frames.Length / 3, 2, Components));
        if (count < 1)
            return [];
        var mean = Scatter.Of(frames).Mean;
        var samples = 0.0;
        foreach (var frame in frames)
            samples += frame.Count;

        var errors = new ForceVector[count];
        var before = 0.0;
        var scale = Quantiles[count - 1] * Math.Sqrt(2.0 / count) / samples;
        foreach (var frame in frames)
        {
            var weighted = (frame.Mean - mean) * (frame.Count * scale);
            var slowest = double.CosPi((before + frame.Count / 2.0) / samples);
            var previous = 1.0;
            var cosine = slowest;
            for (var k = 0; k < count; k++)
            {
                errors[k] += weighted * cosine;
                var next = 2 * slowest * cosine - previous;
                previous = cosine;
                cosine = next;
            }

            before += frame.Count;
        }

        return errors;
    }

    public static ForceVector HalfWidths(IReadOnlyCollection<ForceVector> errors) =>
        new(
            Math.Sqrt(errors.Sum(error => error.X * error.X)),
            Math.Sqrt(errors.Sum(error => error.Y * error.Y)),
            Math.Sqrt(errors.Sum(error => error.Z * error.Z))
        );
}
