using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>
/// Kienzle's law for a twist drill in solid material. Each of its two lips cuts h = f/2 sin(σ/2) by b = D/(2 sin(σ/2)),
/// and its cutting force acts at half the radius, so M = Fc D/4 with the Fc of both. The chisel edge is not told apart.
/// </summary>
internal sealed class DrillingFit
{
    public const double UsualPointAngleDeg = 118;

    private const string Formula =
        "Fc = 4 M / D = 2 kc1.1 b h^(1 − mc); thrust = 2 kf1.1 b h^(1 − mf); h = f/2 sin(σ/2), b = D / (2 sin(σ/2))";

    private readonly Selection selection;
    private readonly Line? cutting;
    private readonly Line? thrust;

    /// <exception cref="InputException">There are too few points, or a single feed.</exception>
    public DrillingFit(IReadOnlyList<FitPoint> points)
    {
        selection = new Selection(points, 3, WhatIsMissing) { Process = CuttingProcess.Drilling };
        cutting = Law("Fc", "torque", point => point.Forces.Torque / Arm(point.Details.Conditions));
        thrust = Law("Ff", "thrust", point => point.Forces.Ff);
        if (cutting is null && thrust is null)
        {
            throw new InputException(
                "one-feed",
                $"The fit needs the torque or the thrust of three cuts, at two feeds or more."
            );
        }

        selection.WarnOfMixedSpeeds();
        if (selection.Points.Select(point => point.Details.Conditions.FeedMm).Distinct().Count() == 2)
            selection.Warn("two-feeds", $"There are only two feeds, so any curve fits them equally well.");
        if (selection.Points.Exists(point => point.Details.Conditions.PointAngleDeg is null))
        {
            selection.Warn(
                "point-angle-assumed",
                $"A point angle of {UsualPointAngleDeg}° is assumed. Give {Say.Setting("point-angle")} if it differs."
            );
        }
    }

    /// <summary>From the axis to the cutting forces, in metres.</summary>
    public static double? Arm(Conditions given) => given.DiameterMm / 4000;

    public Fit Finish()
    {
        FitPlot? Plot(string key, Line? law) => law?.Plot(key, law.Curve("Kienzle"));
        return selection.Finish(
            new Fit(
                FitKind.Kienzle,
                Formula,
                selection.Points.Count,
                [
                    .. FittedComponent.Cutting.KienzleCoefficients(cutting),
                    .. FittedComponent.Thrust.KienzleCoefficients(thrust),
                ],
                [.. new[] { Plot("fc", cutting), Plot("ft", thrust) }.OfType<FitPlot>()]
            )
        );
    }

    /// <summary>A diameter, speed or point angle that is not given is the series' own, if it has only one.</summary>
    /// <exception cref="InputException">The conditions lack the feed or the diameter.</exception>
    public Prediction Predict(Conditions asked)
    {
        var next = Prediction.Completed(asked, CuttingProcess.Drilling, selection.Points);
        if (MissingFrom(next) is { } missing)
            throw new InputException("missing-input", $"The new cut has {missing}.");
        Predicted? Force(Line? law) =>
            law?.At(Thickness(next)) is { } at ? new Predicted(at.Y, at.Low, at.High).Times(Width(next)) : null;

        var torque = Force(cutting)?.Times(Arm(next)!.Value);
        return Prediction.OfRotatingTool(next, torque, Finish()) with { ThrustForceN = Force(thrust) };
    }

    private static Wording? WhatIsMissing(FitPoint point) =>
        point.Unless(CuttingProcess.Drilling)
        ?? MissingFrom(point.Details.Conditions)
        ?? (point.Forces is { Torque: > 0 } or { Ff: > 0 } ? null : Say.Text("no positive torque or thrust"));

    private static Wording? MissingFrom(Conditions given) =>
        given switch
        {
            { FeedMm: null } => $"no feed (give {Say.Setting("feed")})",
            { DiameterMm: null } => $"no diameter (give {Say.Setting("diameter")})",
            _ => null,
        };

    private static double Lean(Conditions given) => Angle.Sin((given.PointAngleDeg ?? UsualPointAngleDeg) / 2);

    private static double Thickness(Conditions given) => given.FeedMm!.Value / 2 * Lean(given);

    /// <summary>Of both lips.</summary>
    private static double Width(Conditions given) => given.DiameterMm!.Value / Lean(given);

    private Line? Law(string symbol, string measured, Func<FitPoint, double?> force)
    {
        var unused = selection.Points.FindAll(point => force(point) is not > 0);
        if (unused.Count > 0 && selection.Points.Exists(point => force(point) is not null))
        {
            selection.Warn(
                "no-component",
                $"Left out of the fit of the {measured}, which is missing or not positive: "
                    + $"{Selection.Listing(unused.Select(point => point.Label))}."
            );
        }

        var points = selection
            .Points.Where(point => force(point) > 0)
            .Select(point =>
                (
                    point,
                    X: Thickness(point.Details.Conditions),
                    Y: force(point)!.Value / Width(point.Details.Conditions)
                )
            )
            .ToList();
        return points.Count < 3 || points.Max(each => each.X) <= points.Min(each => each.X) * (1 + Selection.Alike)
            ? null
            : new Line(new("Chip thickness of a lip h", "mm", true), new($"{symbol} / 2b", "N/mm", true), points);
    }
}
