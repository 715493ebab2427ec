using Dyno.Analysis.Mechanics;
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
                { Process: not CuttingProcess.Turning } => point.Unless(CuttingProcess.Turning),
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
            Selection.Points.Where(point => point.Ft is not > 0).ToList() is { Count: > 0 } incomplete
            && Selection.Points.Any(point => point.Ft is not null)
        )
        {
            Selection.Warn(
                "no-thrust-force",
                $"No positive thrust force, which its power law needs: "
                    + $"{Selection.Listing(incomplete.Select(point => point.Label))}."
            );
        }
    }

    public Selection Selection { get; }

    public Line? Law(FittedComponent force, bool power)
    {
        var points = Selection
            .Points.Select(point => (point, X: point.Geometry.Uncut!.Value, Y: force.Get(point) / point.Geometry.Width))
            .Where(each => each.Y is { } y && (y > 0 || !power))
            .Select(each => (each.point, each.X, Y: each.Y!.Value))
            .ToList();
        return points.Count < 3 || points.Max(each => each.X) <= points.Min(each => each.X) * (1 + Selection.Alike)
            ? null
            : new Line(new("Uncut thickness t0", "mm", power), new($"{force.Symbol} / w", "N/mm", power), points);
    }

    public Fit Kienzle() => Finish(FitKind.Kienzle);

    public Fit Edge() => Finish(FitKind.Edge);

    private Fit Finish(FitKind kind)
    {
        var power = kind == FitKind.Kienzle;
        Coefficient[] Coefficients(FittedComponent force) =>
            power ? force.KienzleCoefficients(Law(force, power)) : force.EdgeCoefficients(Law(force, power));

        FittedComponent[] main = [FittedComponent.Cutting, FittedComponent.Thrust];
        var measured = new[] { FittedComponent.Feed, FittedComponent.Passive }
            .Where(force => Selection.Points.Exists(point => force.Get(point) is not null))
            .ToList();
        foreach (var force in measured)
            WarnOfUnused(force, power);
        FittedComponent[] all = [.. main, .. measured];
        return Selection.Finish(
            new Fit(
                kind,
                string.Join("; ", all.Select(force => force.Formula(power))),
                Selection.Points.Count,
                [
                    .. main.SelectMany(Coefficients),
                    .. measured.SelectMany(Coefficients),
                    .. NetOfEdge.Coefficients(Selection),
                ],
                [.. all.Select(force => Plot(force, power)).OfType<FitPlot>()]
            )
        );
    }

    private FitPlot? Plot(FittedComponent force, bool power)
    {
        Curve? Curve(bool isPower) => Law(force, isPower)?.Curve(isPower ? "Kienzle" : "Edge-force line");
        return Law(force, power)?.Plot(force.Key, [.. new[] { Curve(power), Curve(!power) }.OfType<Curve>()]);
    }

    private void WarnOfUnused(FittedComponent force, bool power)
    {
        var unused = Selection.Points.FindAll(point => force.Get(point) is not { } value || (power && value <= 0));
        if (unused.Count == 0)
            return;
        Selection.Warn(
            "no-component",
            $"Left out of the fit of {Say.Value("force", force.Symbol)}, which is missing"
                + $"{Say.Text(power ? " or not positive" : "")}: "
                + $"{Selection.Listing(unused.Select(point => point.Label))}."
        );
    }
}
