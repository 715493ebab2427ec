using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>Measured shear angles against the models, and the shear stress against the normal stress.</summary>
internal static class ShearFit
{
    public static Fit Of(IReadOnlyList<FitPoint> points)
    {
        var selection = new Selection(points, 3, WhatIsMissing);
        var solved = selection.Points.ConvertAll(point => new Solved(point, Evaluate(point)));
        var (constant, constantWidth) = Regression.Mean(solved.ConvertAll(each => 2 * each.Phi + each.BetaLessRake));
        var angles = LineThrough(
            new("β − α", "°"),
            new("Shear angle φ", "°"),
            solved.ConvertAll(each => (each.Point, each.BetaLessRake, each.Phi))
        );
        var stresses = LineThrough(
            new("Normal stress σ", "MPa"),
            new("Shear stress τ", "MPa"),
            [
                .. solved
                    .Where(each => each.Results.ShearStressMpa is not null)
                    .Select(each =>
                        (each.Point, each.Results.NormalStressMpa!.Value, each.Results.ShearStressMpa!.Value)
                    ),
            ]
        );
        if (stresses is null)
        {
            selection.Warn(
                "no-stress-line",
                $"τ0 and k need the uncut thickness and the width, at three points whose stresses differ."
            );
        }

        if (solved.Count(each => each.Results.ChipRatio > 1) is > 0 and var thin)
        {
            selection.Warn(
                "thin-chip",
                $"{thin} chips are thinner than the uncut layer. Titanium does this; otherwise check them."
            );
        }

        if (solved.FindAll(each => each.Results.ShearForceN <= 0) is { Count: > 0 } impossible)
        {
            selection.Warn(
                "no-shear-force",
                $"The shear force is not positive, so these chips do not fit their forces: "
                    + $"{Selection.Listing(impossible.Select(each => each.Point.Label))}. Check the chips' "
                    + $"column and unit."
            );
        }

        selection.WarnOfMixedSpeeds();

        Curve Model(string label, Func<double, double> phi) =>
            new(label, [.. angles!.Across().Select(x => new CurvePoint(x, phi(x))).Where(point => point.Y > 0)]);
        FitPlot?[] plots =
        [
            angles?.Plot(
                "shear_angle",
                angles.Curve("Fitted line"),
                Model("Merchant", x => ShearModels.Merchant(0, x)),
                Model("Modified Merchant", x => ShearModels.MerchantModified(0, x, constant)),
                Model("Lee and Shaffer", x => ShearModels.LeeShaffer(0, x))
            ),
            stresses?.Plot("shear_stress", stresses.Curve("Fitted line")),
        ];
        Coefficient[] coefficients =
        [
            new(
                "merchant_constant_deg",
                "C",
                "Merchant's constant, the mean of 2φ + β − α",
                "°",
                constant,
                constantWidth
            ),
            new("phi_intercept_deg", "a", "φ where β = α", "°", angles?.Fit[0], angles?.Fit.HalfWidth(1)),
            new("phi_slope", "b", "Slope of φ against β − α", "", angles?.Fit[1], angles?.Fit.HalfWidth(0, 1)),
            new(
                "tau0_mpa",
                "τ0",
                "Shear stress without normal stress",
                "MPa",
                stresses?.Fit[0],
                stresses?.Fit.HalfWidth(1)
            ),
            new("k", "k", "Slope of τ against σ", "", stresses?.Fit[1], stresses?.Fit.HalfWidth(0, 1)),
        ];
        return selection.Finish(
            new Fit(
                FitKind.Shear,
                "φ = a + b (β − α); τ = τ0 + k σ",
                solved.Count,
                coefficients,
                [.. plots.OfType<FitPlot>()]
            )
            {
                Models = [.. Enum.GetValues<ShearModel>().Select(model => ErrorOf(model, solved, constant))],
            }
        );
    }

    private static Wording? WhatIsMissing(FitPoint point) =>
        point switch
        {
            { Process: not CuttingProcess.Turning } => point.Unless(CuttingProcess.Turning),
            { Geometry.UsesModel: true } => $"no measured chip or shear angle",
            { Geometry.Rake: null } => $"no rake angle (give {Say.Setting("rake")})",
            { Geometry.KnownShearAngle: null } =>
                $"no uncut thickness (give {Say.Setting("uncut")} or {Say.Setting("feed")})",
            { Geometry.MeasuredChipRatio: < Plausibility.LeastChipRatio } =>
                $"the chip is over 50 times the uncut thickness (micrometres need their unit, as 480um or chip "
                    + $"[um])",
            { Fc: null } or { Ft: null } => $"no cutting or thrust force",
            _ when point.Fc <= 0 || Evaluate(point).Mu is null => $"the forces do not press the chip on the tool",
            _ => null,
        };

    private static CutResults Evaluate(FitPoint point) =>
        CutMechanics.Evaluate(point.Geometry, new Forces(point.Fc, point.Ft));

    private static Line? LineThrough(Axis x, Axis y, List<(FitPoint Point, double X, double Y)> points) =>
        points.Count >= 3 && points.Max(each => each.X) - points.Min(each => each.X) > 1e-3
            ? new Line(x, y, points)
            : null;

    private static ModelError ErrorOf(ShearModel model, List<Solved> solved, double fittedConstant)
    {
        var errors = solved
            .Select(each =>
                model.Solve(
                    each.Point.Geometry.Rake!.Value,
                    each.Results.FrictionAngleDeg,
                    each.Point.Details.Conditions with
                    {
                        MerchantConstantDeg = fittedConstant,
                    }
                ) - each.Phi
            )
            .OfType<double>()
            .ToList();
        return errors.Count == 0
            ? new(model.Name(), 0, null, null)
            : new(model.Name(), errors.Count, errors.Average(), Math.Sqrt(errors.Average(error => error * error)));
    }

    private sealed record Solved(FitPoint Point, CutResults Results)
    {
        public double Phi => Results.ShearAngleDeg!.Value;

        public double BetaLessRake => Results.FrictionAngleDeg!.Value - Point.Geometry.Rake!.Value;
    }
}
