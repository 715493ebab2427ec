using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Units;

namespace Dyno.Files.Writing.Summary;

/// <summary>A quantity in a table for people. Values and half-widths are in <paramref name="Unit"/>.</summary>
internal sealed record KeyColumn(
    string Symbol,
    string Label,
    DisplayUnit Unit,
    Func<Cut, double?> Value,
    Func<Cut, double?> U95
)
{
    /// <summary>The significant digits of a number that has no uncertainty.</summary>
    public const int Digits = 4;

    private const int MostDecimals = 8;

    /// <summary>Set by a person, not measured.</summary>
    public bool IsCondition { get; init; }

    /// <summary>The fewest decimals that show every value: 0.1 and 0.15 need two.</summary>
    public int DecimalsFor(IEnumerable<Cut> cuts) =>
        cuts.Select(Value).OfType<double>().Select(DecimalsOf).DefaultIfEmpty().Max();

    public static KeyColumn Of(
        string symbol,
        string label,
        Dimension dimension,
        UnitSystem units,
        Func<Cut, double?> value,
        Func<Cut, double?>? u95 = null
    )
    {
        var unit = dimension.In(units);
        double? Converted(double? own) => own is { } number && double.IsFinite(number) ? unit.Convert(number) : null;
        return new(symbol, label, unit, cut => Converted(value(cut)), cut => Converted(u95?.Invoke(cut)));
    }

    private static int DecimalsOf(double value)
    {
        var text = DisplayUnits.Number(value, Digits);
        var point = text.IndexOf('.', StringComparison.Ordinal);
        return point < 0 ? 0 : Math.Min(text.Length - point - 1, MostDecimals);
    }
}
