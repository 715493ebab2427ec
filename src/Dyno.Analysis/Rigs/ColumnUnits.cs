using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Units;

namespace Dyno.Analysis.Rigs;

/// <summary>
/// The units of force and time that columns carry, as a unit or at the end of a name such as <c>time_ms</c>.
/// </summary>
internal static class ColumnUnits
{
    public static double? Newtons(Channel column)
    {
        var unit = UnitOf(column);
        return UnitTable.WithSymbol(Dimension.Force, unit)?.Size ?? Newtons(unit);
    }

    public static double? TicksPerSecond(Channel column) =>
        TicksPerSecond(UnitOf(column)) ?? TicksPerSecond(column.Name);

    public static double? TicksPerSecond(string? unit) => UnitTable.InColumn(Dimension.Time, unit)?.PerOwnUnit;

    public static string WithoutSuffix(string name) => Suffix(name) is { } suffix ? name[..^(suffix.Length + 1)] : name;

    public static string? UnitOf(Channel column) =>
        string.IsNullOrEmpty(column.Unit) ? Suffix(column.Name) : column.Unit;

    private static string? Suffix(string name) =>
        name.LastIndexOfAny(['_', ' ']) is > 0 and var at
        && name[(at + 1)..] is var end
        && (Newtons(end) ?? TicksPerSecond(end)) is not null
            ? end
            : null;

    private static double? Newtons(string? unit) => UnitTable.InColumn(Dimension.Force, unit)?.Size;
}
