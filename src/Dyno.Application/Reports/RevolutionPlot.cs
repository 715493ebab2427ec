using Dyno.Analysis.Mechanics;
using Dyno.Analysis.MilledCuts;
using Dyno.Analysis.Rigs;
using Dyno.Application.Reports.Parts;

namespace Dyno.Application.Reports;

/// <summary>The forces of a milling cut over one revolution, with those that its series predicts.</summary>
internal static class RevolutionPlot
{
    public static Html Of(ReportedCut report, MilledCut milled)
    {
        if (milled.Profile is not { } profile)
            return ReportPage.Note("It needs a spindle speed that shows in the force, and a whole revolution.");
        var unit = report.Unit(Dimension.Force);
        var predicted = report.Predicted;
        var values = profile.Forces.Values.Concat(predicted.Forces.Values).SelectMany(force => force);
        var chart = new Chart(
            new Axis(milled.Aligned ? "Angle θ of tooth 1, °" : "Angle, °", 0, 360),
            Axis.Around($"Force, {unit.Name}", values.Select(unit.Convert).Append(0))
        );
        IEnumerable<(double, double)> Points(IEnumerable<double> force) =>
            profile.AngleDeg.Zip(force.Select(unit.Convert));

        var legend = new List<(string, string)>();
        var lines = new List<Html>();
        foreach (var role in CuttingProcess.Milling.Roles().Where(role => profile.Forces.ContainsKey(role.Name())))
        {
            var colour = ReportStyle.ColourOf(role);
            legend.Add((role.Symbol(), colour));
            lines.Add(chart.Line(Points(profile.Forces[role.Name()]), colour));
            if (predicted.Forces.TryGetValue(role.Name(), out var force))
                lines.Add(chart.Line(Points(force), colour, dashed: true));
        }

        var peaks = string.Join(", ", milled.ToothPeaksN.Select(peak => unit.Format(peak, 4)));
        var caption =
            Invariant($"The mean of {milled.Revolutions} revolutions at {milled.Rpm:0.#} rpm. ")
            + (peaks == "" ? "" : $"The teeth peak at {peaks}. ")
            + predicted.Note;
        return ReportPage.Figure(chart.Draw("The forces over one revolution", legend, lines), caption);
    }
}
