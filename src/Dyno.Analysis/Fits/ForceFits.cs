using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>
/// Force per width against uncut thickness, as Kienzle's power law and as a line with an edge force. Each fits the
/// other's data well, so each plot shows both.
/// </summary>
internal sealed class ForceFits
{
    /// <exception cref="InputException">There are too few points, or a single thickness.</exception>
    public ForceFits(IReadOnlyList<FitPoint> points)
    {
        Selection = new Selection(points, 3, point => point switch
            {
                { Geometry.Uncut: null } =>
                    $"no uncut thickness (give {Say.Setting("uncut")} or {Say.Setting("feed")})",
                { Geometry.Width: null } => $"no width of cut (give {Say.Setting("width")} or {Say.Setting("depth")})",
                { Fc: null } => $"no cutting force",
                { Fc: <= 0 } => $"the cutting force is not positive",
                _ => null,
            });
        if (!Selection.Varies(point => point.Geometry.Uncut))
        {
            throw new InputException(
                "one-feed",
                $"All points have one feed (t0 = {Selection.Points[0].Geometry.Uncut:G4} mm), so they give no curve. "
                    + $"Cut at two feeds or more."
            );
        }

        Selection.WarnOfMixedSpeeds();
        if (Selection.Points.Select(point => point.Geometry.Uncut).Distinct().Count() == 2)
            Selection.Warn("two-feeds", $"There are only two feeds, so any curve fits them equally well.");
        if (
            Selection.Points.Where(point => point.Ft is not > 0).ToList() is { Count: > 0 } lacking
            && Selection.Points.Any(point => point.Ft is not null)
        )
        {
            Selection.Warn(
                "no-thrust-force",
                $"No positive thrust force, which its power law needs: "
                    + $"{Selection.Listing(lacking.Select(point => point.Label))}."
            );
        }
    }

    public Selection Selection { get; }

    public Line? Law(bool thrust, bool power)
    {
        var points = Selection
            .Points.Select(point =>
                (point, X: point.Geometry.Uncut!.Value, Y: (thrust ? point.Ft : point.Fc) / point.Geometry.Width)
            )
            .Where(each => each.Y is { } y && (y > 0 || !power))
            .Select(each => (each.point, each.X, Y: each.Y!.Value))
            .ToList();
        return points.Count < 3 || points.Max(each => each.X) <= points.Min(each => each.X) * (1 + Selection.Alike)
            ? null
            : new Line(
                new("Uncut thickness t0", "mm", power),
                new(thrust ? "Ft / w" : "Fc / w", "N/mm", power),
                points
            );
    }

    public Fit Kienzle()
    {
        static Coefficient[] Of(Line? law, string name, string force) =>
            [
                new(
                    $"k{name}11_n_mm2",
                    $"k{name}1.1",
                    $"Specific {force} force at 1 × 1 mm",
                    "N/mm²",
                    law?.At(1).Y,
                    law?.At(1).Y * law?.Fit.HalfWidth(1)
                ),
                new(
                    $"m{name}",
                    $"m{name}",
                    $"Exponent of the {force} force",
                    "",
                    1 - law?.Fit[1],
                    law?.Fit.HalfWidth(0, 1)
                ),
            ];
        return Finish(
            FitKind.Kienzle,
            "Fc = kc1.1 w t0^(1 − mc); Ft = kf1.1 w t0^(1 − mf)",
            [
                .. Of(Law(thrust: false, power: true), "c", "cutting"),
                .. Of(Law(thrust: true, power: true), "f", "thrust"),
            ]
        );
    }

    public Fit Edge()
    {
        static Coefficient[] Of(Line? law, string name, string force) =>
            [
                new(
                    $"k{name}c_n_mm2",
                    $"K{name}c",
                    $"Shearing coefficient of the {force} force",
                    "N/mm²",
                    law?.Fit[1],
                    law?.Fit.HalfWidth(0, 1)
                ),
                new(
                    $"k{name}e_n_mm",
                    $"K{name}e",
                    $"Edge coefficient of the {force} force",
                    "N/mm",
                    law?.Fit[0],
                    law?.Fit.HalfWidth(1)
                ),
            ];
        return Finish(
            FitKind.Edge,
            "Fc / w = Ktc t0 + Kte; Ft / w = Kfc t0 + Kfe",
            [
                .. Of(Law(thrust: false, power: false), "t", "cutting"),
                .. Of(Law(thrust: true, power: false), "f", "thrust"),
            ]
        );
    }

    private Fit Finish(FitKind kind, string formula, Coefficient[] coefficients)
    {
        var power = kind == FitKind.Kienzle;
        FitPlot? Plot(bool thrust)
        {
            Curve? Curve(bool isPower) => Law(thrust, isPower)?.Curve(isPower ? "Kienzle" : "Edge-force line");
            return Law(thrust, power)
                ?.Plot(thrust ? "ft" : "fc", [.. new[] { Curve(power), Curve(!power) }.OfType<Curve>()]);
        }

        FitPlot?[] plots = [Plot(thrust: false), Plot(thrust: true)];
        return Selection.Finish(
            new Fit(
                kind,
                formula,
                Selection.Points.Count,
                [.. coefficients, .. NetOfEdge.Coefficients(Selection)],
                [.. plots.OfType<FitPlot>()]
            )
        );
    }
}
