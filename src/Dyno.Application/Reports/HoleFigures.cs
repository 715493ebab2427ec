using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Reports;

/// <summary>The phases of a drilling cut, and the thrust and torque over the depth of its hole.</summary>
internal static class HoleFigures
{
    private const string OtherCuts = "#9aa4ae";

    public static Html Of(ReportedCut report)
    {
        if (report.Cut.Drilling is not { } drilling || report.Hole is not { } hole)
        {
            return default;
        }

        var facts = Tables.Facts(new HoleWords(report.Unit).Facts(drilling));
        var thrust = Plot(report, hole, "Thrust", Dimension.Force, point => point.ThrustN);
        var torque = Plot(report, hole, "Torque", Dimension.Torque, point => point.TorqueNM);
        return ReportPage.Section("Hole", facts, ReportPage.Columns(thrust, torque));
    }

    private static Html Plot(
        ReportedCut report,
        Hole hole,
        string name,
        Dimension dimension,
        Func<DepthPoint, double?> value
    )
    {
        var unit = report.Unit(dimension);
        var length = report.Unit(Dimension.Length);
        var hasDepth = hole.Profile.All(point => point.At.DepthMm is not null);
        var points = hole
            .Profile.Where(point => value(point.At) is not null)
            .Select(point =>
                (
                    point.Cut,
                    X: hasDepth ? length.Convert(point.At.DepthMm!.Value) : point.At.DrilledS,
                    Y: unit.Convert(value(point.At)!.Value)
                )
            )
            .ToList();
        if (points.Count < 2)
        {
            return default;
        }

        var x = Axis.Around(
            hasDepth ? $"Depth, {length.Name}" : "Time in the work, s",
            [0, .. points.Select(point => point.X)]
        );
        var y = Axis.Around($"{name}, {unit.Name}", [0, .. points.Select(point => point.Y)]);
        var chart = new Chart(x, y) { Width = 350, Height = 200 };
        var own = ReportStyle.ColourOf(dimension == Dimension.Force ? Role.Ff : Role.Torque);
        var dots = points.Select(point =>
            chart.Dot(point.X, point.Y, point.Cut == report.Cut.Id ? own : OtherCuts, Invariant($"Cut {point.Cut}"))
        );
        (string, string)[] legend = hole.Cuts.Count > 1 ? [("This cut", own), ("Other pecks", OtherCuts)] : [];
        var caption = $"{name} over the hole. Each point is a mean over a part of a peck.";
        return ReportPage.Figure(chart.Draw(caption, legend, dots), caption);
    }
}
