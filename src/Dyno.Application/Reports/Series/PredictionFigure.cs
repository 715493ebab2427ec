using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Application.Reports.Parts;
using Dyno.Application.Series;
using Axis = Dyno.Application.Reports.Parts.Axis;

namespace Dyno.Application.Reports.Series;

/// <summary>The revolution that a milling fit predicts at its least and greatest feed, over the measured one.</summary>
internal static class PredictionFigure
{
    public static Html Of(FittedSeries series)
    {
        if (series.Fits.FirstOrDefault(outcome => outcome.Kind == FitKind.Milling)?.Fit is not { } fit)
            return default;
        var used = fit.Plots[0].Points.Select(point => point.Cut).ToHashSet();
        var cuts = series.Cuts.Where(cut => used.Contains(cut.Id)).OrderBy(cut => cut.Conditions.ToothFeedMm).ToList();
        return ReportPage.Section(
            "Predicted revolution",
            ReportPage.Columns([Figure(series, cuts[0]), Figure(series, cuts[^1])])
        );
    }

    /// <summary>The lag that the cut shows is 2 ap tan(helix) / D.</summary>
    private static double? HelixOf(Cut cut) =>
        cut.Milling?.LagDeg * cut.Conditions.DiameterMm / (2 * cut.Conditions.DepthMm) is { } slope
            ? Math.Round(double.RadiansToDegrees(Math.Atan(double.DegreesToRadians(slope))))
            : null;

    private static Html Figure(FittedSeries series, Cut cut)
    {
        if (Expectation.At(cut.Conditions, series.Cuts, HelixOf(cut)).Prediction?.Revolution is not { } predicted)
            return default;
        var measured = cut.Milling is { Aligned: true } milled ? milled.Profile : null;
        var heights = predicted
            .Forces.Values.SelectMany(force => force)
            .Concat(measured?.Forces.Values.SelectMany(force => force) ?? []);
        var chart = new Chart(new Axis("Angle of the first tooth, °", 0, 360), Axis.Around("Force, N", heights))
        {
            Width = FitFigure.HalfWidth,
            Height = 230,
        };

        // The measured angle is that at half the depth.
        double OfTip(double angle) => (angle + (cut.Milling?.LagDeg ?? 0) / 2) % 360;
        var legend = new List<(string, string)>();
        var marks = new List<Html>();
        foreach (var (role, forces) in predicted.Forces)
        {
            var colour = FitFigure.ColourOf(role);
            legend.Add(("F" + role[1..], colour));
            marks.Add(chart.Line(predicted.AngleDeg.Zip(forces), colour, dashed: true));
            if (measured?.Forces.GetValueOrDefault(role) is { } own)
                marks.Add(chart.Line(measured.AngleDeg.Select(OfTip).Zip(own).Order(), colour));
        }

        return ReportPage.Figure(
            chart.Draw(Invariant($"The predicted revolution of cut {cut.Id}"), legend, marks),
            Invariant($"Cut {cut.Id}, at {cut.Conditions.ToothFeedMm:G4} mm a tooth. ")
                + Invariant($"Dashed: predicted, with a helix of {predicted.HelixDeg}°.")
                + (measured is null ? "" : " Solid: measured.")
        );
    }
}
