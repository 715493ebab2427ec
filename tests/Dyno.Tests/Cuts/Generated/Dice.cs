namespace Dyno.Tests.Cuts.Generated;

/// <summary>Random numbers by SplitMix64, under which neighbouring seeds have nothing in common.</summary>
internal sealed class Dice(long seed)
{
    private ulong _state = (ulong)seed * 0xD1342543DE82EF95;

    public double Between(double low, double high) => low + (high - low) * Next();

    /// <summary>Each decade is equally likely.</summary>
    public double Spread(double low, double high) => low * Math.Pow(high / low, Next());

    public int Whole(int low, int high) => low + (int)(Next() * (high - low + 1));

    public bool Chance(double share) => Next() < share;

    public double Sign() => Chance(0.5) ? 1 : -1;

    public T OneOf<T>(params T[] choices) => choices[Whole(0, choices.Length - 1)];

    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Next())) * Math.Cos(Math.Tau * Next());

    private double Next()
    {
        _state += 0x9E3779B97F4A7C15;
        var mixed = (_state ^ (_state >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return ((mixed ^ (mixed >> 31)) >> 11) / (double)(1L << 53);
    }
}
