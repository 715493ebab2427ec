using System.Text.RegularExpressions;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Units;

namespace Dyno.Files.Reading.Tables;

/// <summary>Cells that carry their unit, such as <c>12.5 N</c>, as gauges print them.</summary>
internal static partial class CellUnits
{
    /// <summary>Volts are in no table, because only a calibration can turn them into a force.</summary>
    private static readonly HashSet<string> Known = [.. UnitTable.All.SelectMany(unit => unit.InCells), "V", "mV"];

    /// <summary>Null unless the cell is a number with a unit of force, time or voltage.</summary>
    public static (string Number, string Unit)? Split(string cell) =>
        cell is [_, .., var last]
        && char.IsAsciiLetter(last)
        && cell.Length < 50
        && Pattern().Match(cell) is { Success: true } match
        && Known.Contains(match.Groups["unit"].Value)
        && Cell.IsNumber(match.Groups["number"].Value)
            ? (match.Groups["number"].Value, match.Groups["unit"].Value)
            : null;

    /// <summary>The unit that most of the cells carry, if any do.</summary>
    public static string? Commonest(IEnumerable<string> cells) =>
        cells
            .Select(cell => Split(cell)?.Unit)
            .OfType<string>()
            .CountBy(unit => unit)
            .DefaultIfEmpty()
            .MaxBy(count => count.Value)
            .Key;

    /// <summary>What one of a cell's unit is in its column's, or NaN.</summary>
    public static double Factor(string unit, Channel column) =>
        unit == column.Unit
            ? 1
            : ColumnUnits.Newtons(new Channel("", unit)) / ColumnUnits.Newtons(column)
                ?? ColumnUnits.TicksPerSecond(column) / ColumnUnits.TicksPerSecond(unit)
                ?? double.NaN;

    [GeneratedRegex(@"^(?<number>.*[0-9])\s?(?<unit>\p{L}+)$")]
    private static partial Regex Pattern();
}
