using Dyno.Analysis.Rigs;

namespace Dyno.Files.Units;

/// <summary>Cells of a table of measured forces, in which a torque may stand too.</summary>
internal static class RoleCells
{
    public static string Caption(this Role role, DisplayUnit unit) =>
        role == Role.Torque ? $"{role.Symbol()} in {unit.Name}" : role.Symbol();

    public static string Fixed(this Role role, double? value, DisplayUnit unit)
    {
        var decimals = role == Role.Torque ? 4 : 2;
        return value is { } known
            ? (Math.Round(unit.Convert(known), decimals) + 0.0).ToString("F" + decimals, CultureInfo.InvariantCulture)
            : DisplayUnits.Absent;
    }
}
