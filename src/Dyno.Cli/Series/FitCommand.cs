using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using static Dyno.Files.Units.DisplayUnits;

namespace Dyno.Cli.Series;

/// <summary><c>dyno fit</c>: coefficients with their intervals, residuals and range.</summary>
internal static class FitCommand
{
    private const int MostRows = 60;

    public static Command Create() =>
        new("fit", "Fit coefficients to a series of cuts, or to a table.")
        {
            Kind(FitKind.Kienzle, "Kienzle's power law: kc1.1, mc, kf1.1 and mf, for turning or drilling."),
            Kind(
                FitKind.Edge,
                "Shearing and edge coefficients: Ktc, Kte, Kfc and Kfe; likewise Ff and Fp where measured."
            ),
            Kind(FitKind.Shear, "Measured shear angles against the models; Merchant's C, τ0 and k."),
            Kind(FitKind.Milling, "Milling coefficients from mean forces: Ktc, Kte, Krc, Kre, Kac and Kae."),
            Kind(FitKind.Taylor, "Taylor's n and C from tool lives, and the exponents of depth and feed."),
        };

    private static Command Kind(FitKind kind, string description)
    {
        var source = new FitSource();
        return source
            .Command(kind.Spelling(), description)
            .Does(
                kind == FitKind.Taylor ? [.. FitSource.Settings, FitSource.WearLimit] : FitSource.Settings,
                settings =>
                {
                    var fit = Fit.Of(kind, source.Points(settings, kind));
                    settings.Out.Result(fit, () => Print(settings.Out, fit));
                    settings.Out.Warn(fit.Warnings);
                }
            );
    }

    /// <summary>The coefficients are defined in metric units, and stay in them.</summary>
    private static void Print(Printer printer, Fit fit)
    {
        string Covered(string key, double min, double max)
        {
            var field = ConditionField.All.Single(each => each.Key == key);
            var unit = printer.Unit(field.Dimension);
            var from = min < max ? unit.Number(min, 4) + " to " : "";
            return $"{field.Name} {from}{unit.Format(max, 4)}";
        }

        var range = fit.Range.Select(pair => Covered(pair.Key, pair.Value.Min, pair.Value.Max));
        printer.Line(fit.Formula);
        printer.Line(Invariant($"{fit.Points} points: {string.Join(", ", range)}"));
        printer.Line();
        printer.Table(
            ["Quantity", "Symbol", ">Value", ">± 95 %", "Unit"],
            fit.Coefficients.Where(each => each.Value is not null)
                .Select(each =>
                {
                    // A wide interval would round the value to a digit or two, too few to compare with another's.
                    var (value, halfWidth) = each.U95 is { } u95 ? Rounded(each.Value!.Value, u95) : ("", Absent);
                    return new[]
                    {
                        each.Label,
                        each.Symbol,
                        each.U95 < 0.01 * Math.Abs(each.Value!.Value) ? value : Number(each.Value, 4),
                        halfWidth,
                        each.Unit,
                    };
                })
        );
        if (fit.Models.Count > 0)
        {
            printer.Line();
            printer.Table(
                ["Model", ">Points", ">Mean error °", ">RMS error °"],
                fit.Models.Where(model => model.Points > 0)
                    .Select(model =>
                        new[]
                        {
                            model.Model,
                            Invariant($"{model.Points}"),
                            Invariant($"{Math.Round(model.MeanErrorDeg!.Value, 2) + 0.0:0.00}"),
                            Invariant($"{model.RmsErrorDeg:0.00}"),
                        }
                    )
            );
        }

        foreach (var plot in fit.Plots)
            Residuals(printer, plot);
    }

    private static void Residuals(Printer printer, FitPlot plot)
    {
        printer.Line();
        printer.Line($"{plot.Y.Label} against {plot.X.Label}, R² = {Number(plot.RSquared, 5)}");
        printer.Table(
            ["Point", $">{plot.X.Label}, {plot.X.Unit}", $">Measured {plot.Y.Unit}", ">Fitted", ">Residual", ""],
            plot.Points.Where((point, i) => i < MostRows || point.Outlier)
                .Select(point =>
                    new[]
                    {
                        point.Label,
                        Number(point.X, 4),
                        Number(point.Y),
                        Number(point.Fitted),
                        Number(Math.Round(point.Residual, 6), 3),
                        point.Outlier ? "outlier" : "",
                    }
                )
        );
        if (plot.Points.Count > MostRows)
        {
            printer.Line(
                Invariant($"Of the points after the first {MostRows}, only outliers are shown; --json lists all.")
            );
        }
    }
}
