using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Files.Units;

/// <summary>Reads <c>fc=1%,chip=0.02mm</c>: 95 % half-widths by a force's role or a condition's name.</summary>
internal static class Tolerances
{
    private static readonly Wording Uncertainty = Say.Setting("uncertainty");
    private static readonly string[] ForceRoles = ["fc", "ft", "ff", "fp", "ffn", "torque"];

    /// <summary>Changes the named half-widths and keeps the others; <c>fc=none</c> removes one.</summary>
    public static IReadOnlyDictionary<string, Tolerance> Merge(
        IReadOnlyDictionary<string, Tolerance> before,
        string text
    )
    {
        var merged = before.ToDictionary();
        var seen = new HashSet<string>();
        foreach (var pair in Pairs(text))
        {
            if (pair.Split('=', StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                throw new InputException(
                    "bad-value",
                    $"{Quantities.Quote(Uncertainty, pair)}, which is not name=value. Write it like fc=1%,chip=0.02mm."
                );
            }
            var condition = DetailsEdit.FindCondition(Words.Dashed(key));
            var name = condition?.Name ?? Words.Dashed(key);
            if (condition is null && !ForceRoles.Contains(name))
            {
                var names = string.Join(", ", ForceRoles.Concat(ConditionField.All.Select(field => field.Name)));
                throw new InputException(
                    "unknown-name",
                    $"{Quantities.Quote(Uncertainty, pair)}, but the names are {names}."
                );
            }

            if (!seen.Add(name))
                throw new InputException("given-twice", $"{Uncertainty} gives {name} twice. Leave one out.");
            if (DetailsEdit.Clears(value))
            {
                merged.Remove(name);
            }
            else
            {
                merged[name] = Parse(
                    value.TrimStart('±'),
                    condition?.Dimension ?? (name == "torque" ? Dimension.Torque : Dimension.Force),
                    Uncertainty + $" {name}"
                );
            }
        }

        return merged;
    }

    private static Tolerance Parse(string text, Dimension dimension, InputName subject) =>
        Quantities.Split(text, subject) is (var share, "%")
            ? new(new ValueRange(0, 100, "from 0 to 100 %").Require(share, subject), Percent: true)
            : new(ValueRange.NotNegative.Require(Quantities.Parse(text, dimension, subject), subject), Percent: false);

    /// <summary>A comma before a digit is a decimal comma.</summary>
    private static List<string> Pairs(string text)
    {
        var pairs = new List<string>();
        foreach (
            var part in text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            if (pairs.Count > 0 && char.IsAsciiDigit(part[0]))
                pairs[^1] += "," + part;
            else
                pairs.Add(part);
        }

        return pairs;
    }
}
