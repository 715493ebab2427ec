using Dyno.Analysis;
using Dyno.Analysis.Fits;

namespace Dyno.Files.Writing.Latex;

/// <summary>A fit's coefficients in LaTeX. They stay in the metric units in which they are defined.</summary>
internal static class LatexFits
{
    public static void Write(LatexFile file, string title, Fit fit)
    {
        var simulated = fit.Simulated ? " Simulated data, not measured." : "";
        var points = Plural.Of(fit.Points, fit.Kind == FitKind.Taylor ? "tool edge" : "cut");
        file.Heading($"\\textbf{{{title}, fitted to {points}.{simulated}}}\n{LatexMath.Formula(fit.Formula)}.");
        file.Table(
            "llrl",
            [
                ["Coefficient", "Symbol", @"Value $\pm\ U_{95}$", "Unit"],
            ],
            fit.Coefficients.Where(each => each.Value is not null)
                .Select(each =>
                    new[]
                    {
                        file.Text.Escape(each.Label),
                        LatexMath.Symbol(each.Symbol),
                        file.Number.Of(each.Value, each.U95),
                        file.Text.Escape(each.Unit),
                    }
                )
        );

        // A paper's reader needs the limits of the fit, but neither Dyno's options nor how to get further results.
        foreach (var problem in fit.Problems.Where(problem => problem.Code is not ("simulated" or "missing-input")))
            file.Paragraph(file.Text.Escape(problem.PageMessage));
    }
}
