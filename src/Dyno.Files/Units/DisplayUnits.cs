using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Units;

namespace Dyno.Files.Units;

internal enum UnitSystem
{
    Metric,
    Imperial,
}

/// <summary>A unit for tables, and its size in Dyno's own unit.</summary>
internal sealed record DisplayUnit(string Name, double Size)
{
    public double Convert(double value) => value / Size;

    /// <summary>The number alone, in this unit.</summary>
    public string Number(double? value, int digits = DisplayUnits.Digits) => DisplayUnits.Number(value / Size, digits);

    /// <summary>As <see cref="Number"/> with its last zeros, so that a column of measurements lines up.</summary>
    public string Padded(double value, int digits) => DisplayUnits.Number(value / Size, digits, padded: true);

    /// <summary>The number and the unit, such as <c>312.1 lbf</c>.</summary>
    public string Format(double? value, int digits = DisplayUnits.Digits) =>
        Number(value, digits) is var number && (number == DisplayUnits.Absent || Name == "") ? number
        : Name == "°" ? number + Name
        : $"{number} {Name}";
}

/// <summary>Numbers as people read them.</summary>
internal static class DisplayUnits
{
    public const int Digits = 5;
    public const string Absent = "–";

    public static DisplayUnit In(this Dimension dimension, UnitSystem system)
    {
        var unit = system == UnitSystem.Metric ? UnitTable.Own(dimension) : UnitTable.Imperial(dimension);
        return new DisplayUnit(unit.Symbol, unit.Size);
    }

    /// <summary>
    /// Rounds to significant digits, but keeps every digit before the point. What is not a number is a dash.
    /// </summary>
    public static string Number(double? value, int digits = Digits, bool padded = false)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Absent;
        if (number == 0)
            return "0";
        return Math.Abs(number) is < 1e-6 or >= 1e10
            ? number.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture)
            : number.ToString(
                "0." + new string(padded ? '0' : '#', Decimals(number, digits)),
                CultureInfo.InvariantCulture
            );
    }

    /// <summary>A half-width to two digits and its value to the same decimal place, as a paper gives them.</summary>
    public static (string Value, string HalfWidth) Rounded(double value, double halfWidth)
    {
        if (!double.IsFinite(value + halfWidth) || halfWidth < 1e-6)
            return (Number(value), Number(halfWidth, 2));
        var decimals = Decimals(halfWidth, 2);
        var format = Invariant($"F{decimals}");
        // Adding zero turns a rounded −0 into 0.
        return (
            (Math.Round(value, decimals) + 0.0).ToString(format, CultureInfo.InvariantCulture),
            halfWidth.ToString(format, CultureInfo.InvariantCulture)
        );
    }

    private static int Decimals(double number, int digits) =>
        Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number))));
}
