using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Application.Reports.Parts;

namespace Dyno.Application.Reports;

/// <summary>How the numbers were made. Each sentence appears only if it holds for one of the report's cuts.</summary>
internal static class CutMethod
{
    private static readonly string[] Formulas =
    [
        "F = Fc sin α + Ft cos α",
        "N = Fc cos α − Ft sin α",
        "μ = tan β = F/N",
        "Fs = Fc cos φ − Ft sin φ",
        "Fn = Fc sin φ + Ft cos φ",
        "P = Fc V",
    ];

    public static Html Of(IReadOnlyList<ReportedCut> reports)
    {
        string If(Func<ReportedCut, bool> holds, string sentence) => reports.Any(holds) ? sentence : "";
        static bool Turns(ReportedCut report) => report.Cut.Process == CuttingProcess.Turning;
        static bool Has(ReportedCut report, Role role) =>
            Turns(report) && report.Setup.RequireForces().IndexOf(role) is not null;
        (string Title, string[] Sentences)[] steps =
        [
            (
                "Forces",
                [
                    "The channels are stored as they were sent and converted to forces as listed under "
                        + "Source. Missing samples are never filled in.",
                    If(
                        report => report.Setup.LowpassHz is not null,
                        "The low-pass is a second-order Butterworth filter, run forwards and backwards so that nothing "
                            + "shifts in time."
                    ),
                ]
            ),
            (
                "Zero",
                [
                    If(
                        report => report.Cut.Forces.Values.Any(force => force.CorrectionN is not null),
                        "The idle level is averaged before the cut, and after it once the signal has settled "
                            + "or 5 s have passed. The line between the two is subtracted, which removes offset and "
                            + "even drift; where only one exists, it is held."
                    ),
                    If(
                        report => report.Cut.Forces.Values.All(force => force.CorrectionN is null),
                        "Where no zero is listed, none was subtracted."
                    ),
                ]
            ),
            (
                "Steady window",
                [
                    "Unless a person set its edges, a cut is where the force differs from the level that it has in the "
                        + "air before and after, judged in frames of about 20 ms. All limits are scaled from the "
                        + "signal and its noise, unless the rig sets a threshold.",
                    If(
                        report => !report.Cut.WindowGiven,
                        "A found window runs from where the smoothed force first stays within the scatter "
                            + "about the trend of the cut's middle to where it last does, minus a margin. With a "
                            + "known spindle speed it is trimmed to whole revolutions."
                    ),
                    If(report => report.Cut.WindowGiven, "A given window was chosen by the user."),
                ]
            ),
            (
                "Mechanics",
                [
                    If(
                        Turns,
                        "Results follow from the mean forces over the window, for a sharp tool and a single shear plane:"
                    ),
                    If(Turns, string.Join(", ", Formulas.Select(formula => formula.Replace(' ', '\u00a0'))) + "."),
                    If(
                        report => report.Cut.Process == CuttingProcess.Milling,
                        "In milling the forces are means in the table's axes, and Q = ap ae fz N n."
                    ),
                    If(
                        report => report.Cut.Milling?.Rpm is not null,
                        "The spindle speed n is measured from the harmonics of tooth passing, and the revolution is "
                            + "averaged at that speed."
                    ),
                    If(
                        report => report.Cut.Results.TangentialForceN is not null,
                        "The mean tangential force is inferred from the mean forces and the engagement by the "
                            + "edge-force model. Its interval includes the uncertainty of the edge's share, which the "
                            + "shape of the revolution narrows where the model fits it."
                    ),
                    If(report => report.Cut.Process == CuttingProcess.Drilling, "In drilling Q = π D² f n / 4."),
                    If(report => !Turns(report), "From the torque M, P = 2π n M and u = P/Q."),
                    If(
                        report => Has(report, Role.Ff) && Has(report, Role.Fp),
                        "From the mean feed and passive forces, Ft = √(Ff² + Fp²)."
                    ),
                    If(
                        report => Has(report, Role.Ff) && !Has(report, Role.Fp),
                        "From the feed force alone, Ft = Ff / sin κ."
                    ),
                    If(
                        report => !Has(report, Role.Ff) && Has(report, Role.Fp),
                        "From the passive force alone, Ft = Fp / cos κ."
                    ),
                    If(
                        report => report.Geometry.Inclination != 0,
                        "For an inclined edge these hold in the plane normal to it, and F and Fs include the "
                            + "force along the edge, by Stabler's rule."
                    ),
                ]
            ),
            (
                "Shear angle",
                [
                    .. reports
                        .Where(report => report.Cut.Results.ShearAngleDeg is not null)
                        .Select(report => ShearAngle(report.Geometry))
                        .Distinct(),
                ]
            ),
            (
                "Intervals",
                [
                    "Each ± is the half-width of a 95 % interval. Neighbouring samples are correlated, so the "
                        + "interval of a mean comes from the window's slowest cosine components, at most ten, and "
                        + "Student's t (the equal-weighted cosine method). It is carried to each result to first "
                        + "order, together with the uncertainty of the zero and any listed under Conditions. It "
                        + "leaves out the errors of calibration and conditions that are not listed, and the scatter "
                        + "between repeated cuts.",
                ]
            ),
            (
                "Spectrum",
                [
                    "Welch's estimate from up to 16 segments under a Hann window, each with its mean removed, before "
                        + "any low-pass.",
                ]
            ),
        ];
        var paragraphs = steps
            .Where(step => step.Sentences.Length > 0)
            .Select(step => Paragraph(step.Title, step.Sentences));
        return ReportPage.Section("Method", paragraphs);
    }

    private static string ShearAngle(CutGeometry cut) =>
        cut.HasChip ? "From a measured chip, tan φ = r cos α / (1 − r sin α) with the chip ratio r = t0/tc."
        : !cut.UsesModel ? "A given φ was entered by the user."
        : "Forces alone do not determine φ. "
            + cut.Model switch
            {
                ShearModel.Merchant => "Merchant's model, φ = 45° + (α − β)/2,",
                ShearModel.MerchantModified => "Merchant's modified model, φ = (C + α − β)/2,",
                ShearModel.LeeShaffer => "Lee and Shaffer's model, φ = 45° + α − β,",
                var other => $"{other}'s model",
            }
            + " estimates it, and the model's own error is in no interval. Measure the chip to replace it.";

    private static Html Paragraph(string title, IEnumerable<string> sentences) =>
        Html.Of($"<p><b>{title}.</b> {string.Join(' ', sentences.Where(sentence => sentence != ""))}</p>\n");
}
