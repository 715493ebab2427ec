namespace Dyno.Analysis.Signals;

/// <summary>A second-order Butterworth low-pass by the bilinear transform, in transposed direct form II.</summary>
internal struct Butterworth
{
    private readonly double b0,
        a1,
        a2;
    private double z1,
        z2;

    /// <summary>The filter starts as if its input had always been <paramref name="level"/>.</summary>
    public Butterworth(double cutoffHz, double rateHz, double level, int passes = 1)
    {
        // Each pass takes its share of the 3 dB, so that the passes together are 3 dB down at the cutoff.
        var k = Math.Tan(Math.PI * cutoffHz / rateHz) / Math.Pow(Math.Pow(2, 1.0 / passes) - 1, 0.25);
        var scale = 1 / (1 + Math.Sqrt(2) * k + k * k);
        b0 = k * k * scale;
        a1 = 2 * (k * k - 1) * scale;
        a2 = (1 - Math.Sqrt(2) * k + k * k) * scale;
        z1 = level * (1 - b0);
        z2 = level * (b0 - a2);
    }

    /// <summary>The samples after which the start is forgotten to about one part in 1e11.</summary>
    public static int SettlingSamples(double cutoffHz, double rateHz) => (int)Math.Max(200, 6 * rateHz / cutoffHz);

    public void Filter(Span<double> values)
    {
        foreach (ref var value in values)
        {
            var input = value;
            value = b0 * input + z1;
            z1 = 2 * b0 * input - a1 * value + z2;
            z2 = b0 * input - a2 * value;
        }
    }
}
