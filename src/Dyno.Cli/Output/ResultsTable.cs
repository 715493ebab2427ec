using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Units;

namespace Dyno.Cli.Output;

/// <summary>One row of a table of results. The value and its 95 % half-width are in the dimension's own unit.</summary>
internal sealed record ResultRow(
    string Key,
    string Symbol,
    string Label,
    Dimension Dimension,
    double? Value,
    double? U95 = null
);

/// <summary>Results as a table of symbols, values and units, or under their JSON keys.</summary>
internal static class ResultsTable
{
    /// <summary>Every result, known or not. <paramref name="u95"/> gives the half-width for a key.</summary>
    public static IEnumerable<ResultRow> Rows(
        this CutResults results,
        Func<string, double?>? u95 = null,
        CuttingProcess process = CuttingProcess.Turning
    ) =>
        process
            .Results()
            .Select(field => new ResultRow(
                field.Key,
                field.Symbol,
                field.Key == "shear_angle_deg" ? $"{field.Label} ({results.ShearAngleSource})" : field.Label,
                field.Dimension,
                field.Get(results),
                u95?.Invoke(field.Key)
            ));

    public static IEnumerable<ResultRow> Rows(this Cut cut) =>
        cut.Results.Rows(key => cut.U95.GetValueOrDefault(key), cut.Process);

    public static Dictionary<string, object?> Keyed(this IEnumerable<ResultRow> rows) =>
        rows.ToDictionary(row => row.Key, object? (row) => row.Value);

    public static Dictionary<string, object?> Keyed(this CutResults results) =>
        new(results.Rows().Keyed()) { [ResultField.ShearAngleSourceKey] = results.ShearAngleSource };

    public static void Results(this Printer printer, CutResults results, Func<string, double?>? u95 = null) =>
        printer.Results(results.Rows(u95));

    /// <summary>Prints the rows that have a value.</summary>
    public static void Results(this Printer printer, IEnumerable<ResultRow> rows)
    {
        var known = rows.Where(row => row.Value is not null).ToList();
        if (known.Count == 0)
            return;
        var uncertain = known.Any(row => row.U95 is not null);
        string[] Cells(ResultRow row)
        {
            var unit = printer.Unit(row.Dimension);
            var (value, spread) = row.U95 is { } u95
                ? DisplayUnits.Rounded(unit.Convert(row.Value!.Value), unit.Convert(u95))
                : (unit.Number(row.Value), "");
            return uncertain
                ? [row.Label, row.Symbol, value, spread, unit.Name]
                : [row.Label, row.Symbol, value, unit.Name];
        }

        string[] values = uncertain ? [">Value", ">± 95 %"] : [">Value"];
        printer.Table(["Quantity", "Symbol", .. values, "Unit"], known.Select(Cells));
    }
}
