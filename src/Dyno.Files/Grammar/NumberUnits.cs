using System.Text.RegularExpressions;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Units;

namespace Dyno.Files.Grammar;

/// <summary>Numbers that carry their unit, such as <c>12.5 N</c>, as gauges print them.</summary>
internal static partial class NumberUnits
{
    /// <summary>Volts are in no table, because only a calibration can turn them into a force.</summary>
    private static readonly HashSet<string> Known = [.. UnitTable.All.SelectMany(unit => unit.InCells), "V", "mV", "g"];

    /// <summary>Null unless the text is a number with a unit of force, time or voltage.</summary>
    public static (string Number, string Unit)? Split(string text) =>
        text is [_, .., var last]
        && char.IsAsciiLetter(last)
        && text.Length < 50
        && Pattern().Match(text) is { Success: true } match
        && match.Groups["unit"].Value is var unit
        && (Known.Contains(unit) || (unit.Length > 1 && Newtons(unit) is not null))
        && NumberText.IsNumber(match.Groups["number"].Value)
            ? (match.Groups["number"].Value, unit)
            : null;

    /// <summary>What one of a number's unit is in its column's, or NaN.</summary>
    public static double Factor(string unit, Channel column) =>
        unit == column.Unit
            ? 1
            : Newtons(unit) / (ColumnUnits.Newtons(column) ?? Newtons(column.Unit))
                ?? ColumnUnits.TicksPerSecond(column) / ColumnUnits.TicksPerSecond(unit)
                ?? Volts(unit) / Volts(column.Unit)
                ?? double.NaN;

    /// <summary>Grams count here, where they take turns with other weights. Alone, g may be an acceleration.</summary>
    public static double? Newtons(string? unit) => ColumnUnits.Newtons(new Channel("", unit == "g" ? "gf" : unit));

    private static double? Volts(string? unit) =>
        unit switch
        {
            "V" => 1,
            "mV" => 1e-3,
            _ => null,
        };

    [GeneratedRegex(@"^(?<number>.*[0-9][-+)]?)\s*(?<unit>\p{L}+)$")]
    private static partial Regex Pattern();
}
