using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Files.Units;

namespace Dyno.Application.Series;

/// <summary>Milling coefficients that a person gives in place of a series.</summary>
internal static class TypedCoefficients
{
    public static IReadOnlyList<string> Names { get; } = ["ktc", "kte", "krc", "kre", "kac", "kae"];

    /// <summary>Null when none is given. The axial pair may be left out.</summary>
    /// <exception cref="InputException">Some are missing, or one is no number.</exception>
    public static MillingCoefficients? Read(Func<string, string?> typed)
    {
        var k = Names.Select(name => Number(name, typed(name))).ToList();
        if (k.TrueForAll(value => value is null))
            return null;
        var needed = (k[4] ?? k[5]) is null ? 4 : 6;
        var missing = Names.Take(needed).Where((_, i) => k[i] is null).Select(Say.Setting).ToList();
        return missing.Count == 0
            ? new(k[0]!.Value, k[1]!.Value, k[2]!.Value, k[3]!.Value, k[4], k[5])
            : throw new InputException(
                "missing-input",
                $"These coefficients are missing: {Say.Join(", ", missing)}. Give 0 for one that you want to ignore."
            );
    }

    private static double? Number(string name, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;
        var setting = Say.Setting(name);
        var value = Quantities.Parse(text, name.EndsWith('c') ? Dimension.Stress : Dimension.Ratio, setting);
        return (name == "ktc" ? ValueRange.Positive : ValueRange.Any).Require(value, setting);
    }
}
