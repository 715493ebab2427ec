using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Reports.Parts;
using Dyno.Application.Series;

namespace Dyno.Application.Reports.Series;

/// <summary>How a series' numbers were made. A fit is described only if the report holds it.</summary>
internal static class SeriesMethod
{
    public static Html Of(FittedSeries series)
    {
        bool Has(FitKind kind) => series.Fits.Any(outcome => outcome.Fit?.Kind == kind);
        (string Title, bool Applies, string Text)[] steps =
        [
            (
                "Points",
                true,
                "Each cut gives its mean forces over its steady window; a cut's own report says how. Excluded "
                    + "and clipped cuts are left out, and so are simulated cuts where the series has real ones."
            ),
            (
                "Kienzle",
                Has(FitKind.Kienzle),
                "Least squares of the logarithm of force per width on that of the uncut thickness t0 in mm. "
                    + "The interval of kc1.1 and kf1.1 is carried over from their logarithms to first order."
            ),
            (
                "Drilling",
                series.Fits.Any(outcome => outcome.Fit?.Process == CuttingProcess.Drilling),
                "Each of two lips cuts a chip h thick and b wide, which stand for t0 and w. Their cutting forces act "
                    + "at half the radius. The chisel edge's share is included in the coefficients."
            ),
            (
                "Milling",
                Has(FitKind.Milling),
                "The forces on a tooth are averaged over its engagement, which makes the mean forces linear in the "
                    + "six coefficients. These follow by least squares. Each axis has its own scatter, and the "
                    + "degrees of freedom of an interval are Welch and Satterthwaite's."
            ),
            (
                "Edge forces",
                Has(FitKind.Edge),
                "Least squares of force per width on t0; the intercept is the edge force. For net μ and τ it "
                    + "is taken off each cut, and thicker cuts weigh more. The intervals of mean μ and τ are by the "
                    + "jackknife."
            ),
            (
                "Shear angle",
                Has(FitKind.Shear),
                "Only measured chips and given angles are used, with tan φ = r cos α / (1 − r sin α) and r = "
                    + "t0/tc. A model's error is its angle minus the measured one. Merchant's modified model takes "
                    + "the C fitted here, which favours it."
            ),
            (
                "Tool life",
                Has(FitKind.Taylor),
                Invariant(
                    $"A life ends when the measured flank wear reaches {series.WearLimitMm:G4} mm, by straight lines "
                )
                    + "between measurements. ln T is regressed on ln V, and on the logarithms of depth and feed "
                    + "where they vary."
            ),
            (
                "Intervals",
                true,
                "Each ± is the half-width of a 95 % interval, from the scatter of the points about the fit "
                    + "and Student's t. It leaves out errors that all cuts share, such as the calibration's, and "
                    + "holds only within the range covered."
            ),
            (
                "Outliers",
                true,
                "A point is marked when its studentised residual fails Bonferroni's test at 5 %. It stays in the fit."
            ),
        ];
        return ReportPage.Section(
            "Method",
            steps.Where(step => step.Applies).Select(step => Html.Of($"<p><b>{step.Title}.</b> {step.Text}</p>\n"))
        );
    }
}
