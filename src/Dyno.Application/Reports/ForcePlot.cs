using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Rigs;
using Dyno.Application.Recordings;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Reports;

/// <summary>The measured forces over a cut and the air around it.</summary>
internal static class ForcePlot
{
    private const int Points = 640;
    private const string WindowColour = "#7b8794";

    public static Html Of(ReportedCut report)
    {
        var cut = report.Cut;
        var forces = report.Setup.RequireForces().Components;
        var window = ForceTraces.Around(cut, report.Info);
        var envelope = ForceTraces.Of(report.Recording, window, Points);
        var plots = forces.Index().GroupBy(force => force.Item.Role.Measures(), force => force.Index).Select(Plot);
        Html Plot(IGrouping<Dimension, int> alike)
        {
            var unit = report.Unit(alike.Key);
            var columns = alike.Select(i => envelope.Columns[i]).OfType<EnvelopeColumn>();
            var extremes = columns.SelectMany(column => column.Min.Concat(column.Max)).OfType<double>();
            var chart = new Chart(
                new Axis("Time in the recording, s", window.FromS, window.ToS),
                Axis.Around($"{alike.Key}, {unit.Name}", extremes.Select(unit.Convert).Append(0))
            );
            return chart.Draw(
                alike.Key == Dimension.Force ? "The forces over time" : "The torque over time",
                [
                    .. alike.Select(i => (forces[i].Symbol, ReportStyle.ColourOf(forces[i].Role))),
                    ("Steady window", "#d3d8dd"),
                ],
                [
                    chart.Shade(cut.SteadyStartS, cut.SteadyEndS, WindowColour),
                    chart.Rule(cut.SteadyStartS),
                    chart.Rule(cut.SteadyEndS),
                    .. alike.Reverse().SelectMany(i => Traces(chart, envelope, i, forces[i].Role, unit)),
                ]
            );
        }

        var pointMs = (window.ToS - window.FromS) / Points * 1000;
        var drawn = envelope.SingleSamples
            ? "Each point is one sample."
            : $"A band spans the least and greatest sample in each {DisplayUnits.Number(pointMs, 2)} ms, "
                + "and its line is their mean.";
        return ReportPage.Figure(
            Html.Of($"{plots}"),
            drawn + (envelope.Gap.Contains(true) ? " Samples are missing in this stretch." : "")
        );
    }

    /// <summary>A point without values stands for a gap, which no line may cross.</summary>
    private static IEnumerable<Html> Traces(Chart chart, Envelope envelope, int force, Role role, DisplayUnit unit)
    {
        if (envelope.Columns[force] is not { } column)
            yield break;
        var time = envelope.TimeS;
        var colour = ReportStyle.ColourOf(role);
        double At(double?[] values, int i) => unit.Convert(values[i]!.Value);
        for (var from = 0; from < time.Length; from++)
        {
            var run = Enumerable.Range(from, time.Length - from).TakeWhile(i => column.Mean[i] is not null).ToList();
            if (run.Count == 0)
                continue;
            yield return chart.Band([.. run.Select(i => (time[i], At(column.Min, i), At(column.Max, i)))], colour);
            yield return chart.Line(run.Select(i => (time[i], At(column.Mean, i))), colour);
            from += run.Count;
        }
    }
}
