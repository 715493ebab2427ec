namespace Dyno.Analysis.Signals;

/// <summary>
/// A second-order Butterworth low-pass by the bilinear transform, in transposed direct form II. It starts as if its
/// input had always been the first value, so to start again after a gap, make a new one.
/// </summary>
internal sealed class Butterworth
{
    private readonly double b0;
    private readonly double a1;
    private readonly double a2;
    private double z1;
    private double z2;
    private bool started;

    public Butterworth(double cutoffHz, double rateHz, int passes = 1)
    {
        // Each pass takes its share of the 3 dB, so that the passes together are 3 dB down at the cutoff.
        var k = Math.Tan(Math.PI * cutoffHz / rateHz) / Math.Pow(Math.Pow(2, 1.0 / passes) - 1, 0.25);
        var scale = 1 / (1 + Math.Sqrt(2) * k + k * k);
        b0 = k * k * scale;
        a1 = 2 * (k * k - 1) * scale;
        a2 = (1 - Math.Sqrt(2) * k + k * k) * scale;
    }

    /// <summary>The samples after which the start is forgotten to about one part in 1e11.</summary>
    public static int SettlingSamples(double cutoffHz, double rateHz) => (int)Math.Max(200, 6 * rateHz / cutoffHz);

    /// <summary>
    /// Filters in place. The values must follow those of the last call, evenly spaced, and be finite: one NaN would
    /// stay in the filter for ever. <see cref="Calibrator"/> sees to that, by making a gap of any other value.
    /// </summary>
    public void Filter(Span<double> values)
    {
        if (!started && !values.IsEmpty)
        {
            z1 = values[0] * (1 - b0);
            z2 = values[0] * (b0 - a2);
            started = true;
        }

        foreach (ref var value in values)
        {
            var input = value;
            value = b0 * input + z1;
            z1 = 2 * b0 * input - a1 * value + z2;
            z2 = b0 * input - a2 * value;
        }
    }
}
