namespace Dyno.Benchmarks.Measuring;

/// <summary>A bound on Dyno's figure divided by the baseline's.</summary>
internal sealed record Aim(double Ratio, bool IsUpperBound)
{
    public static Aim AtMost(double ratio) => new(ratio, IsUpperBound: true);

    public static Aim AtLeast(double ratio) => new(ratio, IsUpperBound: false);

    public bool IsMetBy(double ratio) => IsUpperBound ? ratio <= Ratio : ratio >= Ratio;

    public override string ToString() => Invariant($"at {(IsUpperBound ? "most" : "least")} {Ratio:0.##} ×");
}
