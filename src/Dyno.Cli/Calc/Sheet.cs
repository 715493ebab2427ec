using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Calc;

/// <summary>What the smaller calculators share.</summary>
internal static class Sheet
{
    public static Setting<double?> ReferenceSpeed { get; } =
        Setting.Number("ref-speed", Dimension.Speed, "Speed of the reference cut.");

    public static Setting<double?> ReferenceFeed { get; } =
        Setting.Number("ref-feed", Dimension.Length, "Feed of the reference cut.");

    /// <summary>A row under the key, symbol and label that the quantity has among a cut's results.</summary>
    public static ResultRow Row(string key, double? value)
    {
        var result = ResultField.All.Single(result => result.Key == key);
        return new(key, result.Symbol, result.Label, result.Dimension, value);
    }

    public static void Print(this Printer printer, IReadOnlyList<ResultRow> rows, IReadOnlyList<string> warnings)
    {
        printer.Result(new Dictionary<string, object?>(rows.Keyed()) { ["warnings"] = warnings }, () =>
            printer.Results(rows)
        );
        printer.Warn(warnings);
    }
}
