using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Fits;

/// <summary>
/// Each mean force against the feed, with a line for each engagement. Where those are too many to tell apart, it is
/// drawn against the fitted force.
/// </summary>
internal static class MillingPlots
{
    private const int MostLines = 4;
    private const int CurveSteps = 16;

    public static List<FitPlot> Of(IReadOnlyList<MilledPoint> cuts, MillingSolution solution) =>
        [.. Enumerable.Range(0, solution.Axial is null ? 2 : 3).Select(axis => Of(cuts, solution, axis))];

    private static FitPlot Of(IReadOnlyList<MilledPoint> all, MillingSolution solution, int axis)
    {
        var role = CuttingProcess.Milling.Roles()[axis];
        var cuts = all.Where(cut => cut.Forces[axis] is not null).ToList();
        var engagements = cuts.DistinctBy(cut => cut.Model with { ToothFeed = 0 }).ToList();
        var byFeed = engagements.Count <= MostLines;
        double Fitted(MillingModel model) => model.Mean(solution.Coefficients).On(axis);
        PlottedPoint Plotted(MilledPoint cut, bool outlier) =>
            new(
                cut.Point.Label,
                cut.Point.Cut,
                byFeed ? cut.Model.ToothFeed : Fitted(cut.Model),
                cut.Forces[axis]!.Value,
                Fitted(cut.Model),
                outlier
            )
            {
                Curve = byFeed
                    ? engagements.FindIndex(other =>
                        other.Model == cut.Model with { ToothFeed = other.Model.ToothFeed }
                    )
                    : 0,
            };

        var points = cuts.Zip(solution.Outliers(axis), Plotted).ToList();
        var least = points.Min(point => point.X);
        var most = points.Max(point => point.X);
        CurvePoint At(MillingModel engagement, int step)
        {
            var model = engagement with { ToothFeed = double.Lerp(least, most, (double)step / CurveSteps) };
            var force = Fitted(model);
            var halfWidth = solution.ForceHalfWidth(model, axis);
            return new(model.ToothFeed, force, force - halfWidth, force + halfWidth);
        }

        Curve Line(MilledPoint cut) =>
            new(Name(cut, engagements), [.. Enumerable.Range(0, CurveSteps + 1).Select(step => At(cut.Model, step))]);

        var mean = points.Average(point => point.Y);
        var total = points.Sum(point => (point.Y - mean) * (point.Y - mean));
        return new(
            role.Name(),
            byFeed ? new("Feed per tooth fz", "mm") : new($"Fitted {role.Symbol()}", "N"),
            new($"Mean {role.Symbol()}", "N"),
            points,
            byFeed ? engagements.ConvertAll(Line) : [new("Measured = fitted", [new(least, least), new(most, most)])],
            total > 0 ? 1 - points.Sum(point => point.Residual * point.Residual) / total : null
        );
    }

    /// <summary>The engagement, and what else tells it from the others.</summary>
    private static string Name(MilledPoint cut, List<MilledPoint> all)
    {
        var given = cut.Point.Details.Conditions;
        string IfVaried(Func<MillingModel, double> get, string symbol) =>
            all.Exists(other => get(other.Model) != get(cut.Model)) ? Invariant($", {symbol} {get(cut.Model):G4}") : "";
        return (MillingModel.IsSlot(given) ? "Slot" : Invariant($"{given.Direction}, ae {given.RadialWidthMm:G4}"))
            + IfVaried(model => model.Depth, "ap")
            + IfVaried(model => model.Diameter, "D")
            + IfVaried(model => model.Teeth, "N");
    }
}
