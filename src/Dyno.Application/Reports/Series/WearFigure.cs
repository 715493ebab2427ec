using Dyno.Analysis.Fits;
using Dyno.Application.Reports.Parts;
using Dyno.Application.Series;
using Dyno.Files.Units;
using Axis = Dyno.Application.Reports.Parts.Axis;

namespace Dyno.Application.Reports.Series;

/// <summary>How far each edge's forces rose. Empty where no edge repeated a cut or had its wear measured.</summary>
internal static class WearFigure
{
    public static Html Of(FittedSeries series)
    {
        var trends = series.Wear.SelectMany(edge => edge.Trends).Where(trend => trend.Points.Count > 1).ToList();
        if (trends.Count == 0 && series.Cuts.All(cut => cut.FlankWearMm is null))
            return default;
        var rows = series
            .Wear.Select(edge => (edge, Points: edge.Trends.SelectMany(trend => trend.Points).ToList()))
            .Select(each =>
                new[]
                {
                    each.edge.Tool ?? "No tool named",
                    DisplayUnits.Number(each.edge.CuttingTimeS / 60, 3),
                    each.edge.Trends.Any(trend => trend.Points.Count > 1)
                        ? Invariant($"{100 * each.Points.Max(point => point.Rise):0.0}")
                        : DisplayUnits.Absent,
                    DisplayUnits.Number(each.Points.Max(point => point.FlankWearMm), 3),
                    DisplayUnits.Number(each.edge.ToolLifeMin, 3),
                }
            );
        return ReportPage.Section(
            "Tool wear",
            Tables.Grid(
                [
                    "Edge",
                    ">Cutting time, min",
                    ">Greatest rise of a force, %",
                    ">Measured flank wear, mm",
                    ">Life, min",
                ],
                rows
            ),
            trends.Count > 0 ? Rises(trends) : default
        );
    }

    private static Html Rises(List<WearTrend> trends)
    {
        (Func<WearTrend, string?> Name, Func<WearPoint, double?> Rise)[] forces =
        [
            (trend => trend.CuttingSymbol, point => point.CuttingRise),
            (trend => trend.ThrustSymbol, point => point.ThrustRise),
        ];
        var lines = forces
            .SelectMany(
                (force, i) =>
                    trends.Select(trend =>
                        (
                            Name: force.Name(trend) ?? "",
                            Colour: ReportStyle.Colours[i],
                            Points: trend
                                .Points.Where(point => force.Rise(point) is not null)
                                .Select(point =>
                                    (point.Cut, X: point.CuttingTimeS / 60, Y: 100 * force.Rise(point)!.Value)
                                )
                                .ToList()
                        )
                    )
            )
            .ToList();
        var all = lines.SelectMany(line => line.Points).ToList();
        var chart = new Chart(
            Axis.Around("Cutting time of the edge, min", all.Select(point => point.X).Append(0)),
            Axis.Around("Rise, %", all.Select(point => point.Y).Append(5))
        )
        {
            Height = 190,
        };
        var marks = lines.SelectMany(line =>
            line.Points.Select(point => chart.Dot(point.X, point.Y, line.Colour, Invariant($"cut {point.Cut}")))
                .Prepend(chart.Line(line.Points.Select(point => (point.X, point.Y)), line.Colour))
        );
        return ReportPage.Figure(
            chart.Draw(
                "The rise of the forces with cutting time",
                lines.Where(line => line.Points.Count > 0).Select(line => (line.Name, line.Colour)).Distinct(),
                marks
            ),
            "A line joins an edge's cuts at similar conditions. A rise is a reason to measure the flank wear, "
                + "but does not measure it."
        );
    }
}
