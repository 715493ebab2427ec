using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Application.Series;
using Dyno.Files.Units;
using Dyno.Files.Writing;
using Dyno.Files.Writing.Summary;

namespace Dyno.Application.Export;

/// <summary>
/// A series as a workbook: its cuts, coefficients and residuals, and what a reader should know of them.
/// </summary>
internal static class SeriesWorkbook
{
    public static void Write(FittedSeries series, UnitSystem units, Stream output)
    {
        var fits = series.Fits.Select(outcome => outcome.Fit).OfType<Fit>().ToList();
        var coefficients = fits.SelectMany(fit =>
            fit.Coefficients.Where(each => each.Value is not null)
                .Select(each =>
                    new object?[]
                    {
                        fit.Kind.Spelling(),
                        each.Key,
                        each.Symbol,
                        each.Label,
                        each.Value,
                        each.U95,
                        each.Unit,
                        fit.Points,
                    }
                )
        );
        var residuals = fits.SelectMany(fit =>
            fit.Plots.SelectMany(plot =>
                plot.Points.Select(point =>
                    new object?[]
                    {
                        fit.Kind.Spelling(),
                        plot.Key,
                        point.Label,
                        point.Cut,
                        point.X,
                        plot.X.Unit,
                        point.Y,
                        point.Fitted,
                        point.Residual,
                        plot.Y.Unit,
                        point.Outlier ? "true" : "false",
                    }
                )
            )
        );
        var notes = series.Fits.SelectMany(Notes, (outcome, note) => new object?[] { outcome.Kind.Spelling(), note });
        (string, string)[] about =
        [
            ("series", series.Name),
            ("simulated", series.Simulated ? "true" : "false"),
            ("wear_limit_mm", Invariant($"{series.WearLimitMm}")),
        ];
        WorkbookWriter.Write(
            [
                (
                    "Cuts",
                    Exports.Cuts(series.Cuts) with
                    {
                        About = about,
                        Summary = new SummarySheet(series.Cuts, units),
                    }
                ),
                (
                    "Coefficients",
                    Table(["fit", "key", "symbol", "quantity", ">value", ">u95", "unit", ">points"], coefficients)
                ),
                (
                    "Residuals",
                    Table(
                        [
                            "fit",
                            "plot",
                            "point",
                            ">cut",
                            ">x",
                            "x_unit",
                            ">measured",
                            ">fitted",
                            ">residual",
                            "unit",
                            "outlier",
                        ],
                        residuals
                    )
                ),
                ("Notes", Table(["fit", "note"], notes)),
            ],
            output
        );
    }

    private static IEnumerable<string> Notes(FitOutcome outcome) =>
        outcome.Fit is not { } fit
            ? [$"Not fitted. {outcome.Refusal}"]
            :
            [
                fit.Formula,
                .. fit.Range.Select(pair =>
                    Invariant($"Covers {pair.Key} from {pair.Value.Min:G6} to {pair.Value.Max:G6}.")
                ),
                .. fit.Warnings,
            ];

    /// <summary>A heading that starts with &gt; makes a column of numbers.</summary>
    private static ExportTable Table(string[] headings, IEnumerable<object?[]> cells)
    {
        var rows = cells.ToList();
        var columns = Array.ConvertAll(headings, heading => new ExportColumn(
            heading.TrimStart('>'),
            IsText: heading[0] != '>'
        ));
        Array Column(ExportColumn column, int c) =>
            column.IsText
                ? rows.Select(row => (string?)row[c]).ToArray()
                : rows.Select(row => Convert.ToDouble(row[c] ?? double.NaN, CultureInfo.InvariantCulture)).ToArray();
        return new(
            columns,
            rows.Count,
            [
                [.. columns.Select(Column)],
            ]
        );
    }
}
