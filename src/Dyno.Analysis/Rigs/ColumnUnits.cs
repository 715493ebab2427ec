using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Units;

namespace Dyno.Analysis.Rigs;

/// <summary>
/// The units of force and time that columns carry, as a unit or at the end of a name such as <c>time_ms</c>.
/// </summary>
internal static class ColumnUnits
{
    /// <summary>The choices of the setting <c>time-unit</c>.</summary>
    public static string[] TimeUnits => ["s", "ms", "us", "ns", "min", "h"];

    public static double? Newtons(Channel column)
    {
        var unit = UnitOf(column);
        return UnitTable.WithSymbol(Dimension.Force, unit)?.Size ?? Newtons(unit) ?? Multiple(unit);
    }

    public static double? TicksPerSecond(Channel column) =>
        TicksPerSecond(UnitOf(column)) ?? TicksPerSecond(column.Name);

    public static double? TicksPerSecond(string? unit) =>
        UnitTable.InColumn(Dimension.Time, unit == "Std" ? "h" : unit)?.PerOwnUnit;

    public static string WithoutSuffix(string name) => Suffix(name) is { } suffix ? name[..^(suffix.Length + 1)] : name;

    public static string? UnitOf(Channel column) =>
        string.IsNullOrEmpty(column.Unit) ? Suffix(column.Name) : column.Unit;

    /// <summary>The size of one count, as in <c>0.1 N</c>.</summary>
    private static double? Multiple(string? unit) =>
        unit?.Split(' ') is [var number, var symbol]
        && double.TryParse(number.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var size)
        && size is > 0 and < 1e12
            ? size * Newtons(new Channel("", symbol))
            : null;

    private static string? Suffix(string name) => TorqueUnits.Suffix(name) ?? PlainSuffix(name);

    private static string? PlainSuffix(string name) =>
        name.LastIndexOfAny(['_', ' ']) is > 0 and var at
        && name[(at + 1)..] is var end
        && (Newtons(end) ?? TicksPerSecond(end)) is not null
            ? end
            : null;

    private static double? Newtons(string? unit) => UnitTable.InColumn(Dimension.Force, unit)?.Size;
}
