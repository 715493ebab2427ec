using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// The values that an input may take. The bounds lie far outside real use and keep every result finite.
/// </summary>
internal sealed record ValueRange(double Min, double Max, string Words)
{
    public static ValueRange Positive { get; } = new(1e-6, 1e9, "positive, from 0.000001 to 1e9");

    public static ValueRange Any { get; } = new(-1e9, 1e9, "between -1e9 and 1e9");

    public static ValueRange NotNegative { get; } = new(0, 1e9, "zero or positive, up to 1e9");

    public static ValueRange Fraction { get; } = new(1e-6, 1, "above 0 and at most 1");

    public bool IsWhole { get; init; }

    public static ValueRange Count(int most) =>
        new(1, most, Invariant($"a whole number from 1 to {most}")) { IsWhole = true };

    public static ValueRange Between(double low, double high) =>
        new(low + 1e-6, high - 1e-6, Invariant($"above {low} and below {high}"));

    public double Require(double value, InputName subject) => Require(value, subject.Wording);

    public double Require(double value, Wording subject) =>
        value >= Min && value <= Max && (!IsWhole || double.IsInteger(value))
            ? value
            : throw new InputException(
                "out-of-range",
                $"{subject} is {value:G10}, but must be {Say.Value("range", Words)}."
            );
}
