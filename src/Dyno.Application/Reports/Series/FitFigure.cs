using Dyno.Analysis.Fits;
using Dyno.Application.Reports.Parts;
using Axis = Dyno.Application.Reports.Parts.Axis;

namespace Dyno.Application.Reports.Series;

/// <summary>One regression: its points, curves and prediction band, and under them its residuals.</summary>
internal static class FitFigure
{
    public const int HalfWidth = 360;
    private static readonly string[] Rivals = ["#59636e", "#009e73", "#e69f00"];

    public static string ColourOf(string key) =>
        ReportStyle.Colours[
            key switch
            {
                "ft" or "ff" => 1,
                "fp" => 2,
                "shear_angle" or "shear_stress" => 3,
                _ => 0,
            }
        ];

    public static Html Of(FitPlot plot, int width)
    {
        var colour = ColourOf(plot.Key);
        var band = plot.Curves[0]
            .Points.Where(point => point is { Low: not null, High: not null })
            .Select(point => (point.X, Low: point.Low!.Value, High: point.High!.Value))
            .ToList();
        var heights = plot
            .Points.Select(point => point.Y)
            .Concat(plot.Curves.SelectMany(curve => curve.Points, (_, point) => point.Y));

        // The band of a few points can be so wide that it would squeeze them into a line; then the axes cut it off.
        var least = heights.Min();
        var most = heights.Max();
        var bounds = band.SelectMany(point => new[] { point.Low, point.High })
            .Where(y =>
                y > least - (most - least) && y < most + (most - least) && (y > least / 2 || !plot.Y.Logarithmic)
            );
        var x = Scale(plot.X, plot.Points.Select(point => point.X));
        var chart = new Chart(x, Scale(plot.Y, heights.Concat(bounds))) { Width = width, Height = 230 };
        var curves = plot
            .Curves.Select((curve, i) => (curve, Colour: i == 0 ? colour : Rivals[(i - 1) % Rivals.Length]))
            .ToList();
        Html[] marks =
        [
            chart.Band(band, colour),
            .. curves.Select(
                (each, i) =>
                    chart.Line(each.curve.Points.Select(point => (point.X, point.Y)), each.Colour, dashed: i > 0)
            ),
            .. plot.Points.Select(point => chart.Dot(point.X, point.Y, colour, point.Label, point.Outlier)),
        ];

        var reach = Math.Max(1e-6, plot.Points.Max(point => Math.Abs(point.Residual)));
        var below = new Chart(x, Axis.Around($"Residual, {plot.Y.Unit}", [-reach, reach]) with { MostTicks = 4 })
        {
            Width = width,
            Height = 135,
        };
        var residuals = plot.Points.Select(point =>
            below.Dot(point.X, point.Residual, colour, point.Label, point.Outlier)
        );
        var name = $"{plot.Y.Label} against {plot.X.Label}";
        var legend = curves.Select(each => (each.curve.Label, each.Colour)).ToList();

        // Two lines of legend where one would not fit.
        var first = width > HalfWidth ? legend.Count : 2;
        var fitChart = chart.Draw(name, legend.Take(first), marks, legend.Skip(first));
        var residualChart = below.Draw($"Residuals of {name}", [], residuals);
        return ReportPage.Figure(
            Html.Of($"{fitChart}{residualChart}"),
            (plot.RSquared is { } share ? Invariant($"R² = {share:0.00000}.") : "")
                + (band.Count > 0 ? " The band should contain 95 % of new points." : "")
                + (plot.Points.Any(point => point.Outlier) ? " Outliers are circled." : "")
        );
    }

    private static Axis Scale(Analysis.Fits.Axis axis, IEnumerable<double> values)
    {
        var title = $"{axis.Label}, {axis.Unit}";
        var all = values.ToList();
        var margin = Math.Pow(Math.Max(1.1, all.Max() / all.Min()), 0.06);
        return axis.Logarithmic
            ? new(title + " (log)", all.Min() / margin, all.Max() * margin, Logarithmic: true)
            : Axis.Around(title, all);
    }
}
