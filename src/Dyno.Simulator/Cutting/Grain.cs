using MathNet.Numerics.Distributions;

namespace Dyno.Simulator.Cutting;

/// <summary>The uneven material: a Gaussian process that forgets exponentially, as a fraction of the force.</summary>
internal sealed class Grain
{
    private const double Deviation = 0.015;
    private const double MemoryS = 0.004;

    private readonly Random random;
    private readonly double kept;
    private readonly double renewed;
    private double value;

    public Grain(double rateHz, Random random)
    {
        this.random = random;
        kept = Math.Exp(-(1 / rateHz) / MemoryS);
        renewed = Deviation * Math.Sqrt(1 - kept * kept);
        value = Normal.Sample(random, 0, Deviation);
    }

    public double Next()
    {
        value = kept * value + Normal.Sample(random, 0, renewed);
        return value;
    }
}
