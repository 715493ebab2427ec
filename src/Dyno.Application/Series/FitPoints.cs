using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Units;

namespace Dyno.Application.Series;

/// <summary>Completes the points of a fit with what a person typed.</summary>
internal static class FitPoints
{
    /// <summary>Typed details replace the stored ones, for this fit only.</summary>
    public static List<FitPoint> WithTyped(
        IReadOnlyList<FitPoint> stored,
        IReadOnlyDictionary<string, string?> typed,
        Action<string> warn
    )
    {
        // A cut's process decided what its forces are.
        var changes = typed.Where(change => change.Key != "process").ToDictionary();
        var points = stored
            .Select(point => point with { Details = DetailsEdit.Apply(point.Details, changes) })
            .ToList();
        var replaced = stored
            .Zip(points)
            .Count(pair =>
                ConditionField.All.Any(field =>
                    field.Get(pair.First.Details.Conditions) is { } own
                    && own != field.Get(pair.Second.Details.Conditions)
                )
            );
        if (replaced > 0)
        {
            warn(
                $"The options replace the stored conditions of {Plural.Of(replaced, "point")}, in this fit only. "
                    + "They do not choose among the cuts."
            );
        }

        return points;
    }

    /// <summary>Many tables leave out a width that never changed.</summary>
    public static IReadOnlyList<FitPoint> AsWideAs(Conditions next, IReadOnlyList<FitPoint> points, Action<string> warn)
    {
        if (FitPoint.ProcessOf(points) is var process and not CuttingProcess.Turning)
            return WithCutter(next, process, points, warn);
        if (points.Any(point => point.Geometry.Width is not null) || new CutGeometry(next).Width is not { } width)
            return points;
        warn(
            Invariant($"The table gives no width, so its cuts are assumed to be as wide as the new one: {width:G4} mm.")
        );
        CutDetails Widened(CutDetails details) =>
            details with
            {
                Conditions = details.Conditions with { WidthMm = width },
            };
        return [.. points.Select(point => point with { Details = Widened(point.Details) })];
    }

    /// <summary>Likewise the cutter or drill, and the engagement.</summary>
    private static IReadOnlyList<FitPoint> WithCutter(
        Conditions next,
        CuttingProcess process,
        IReadOnlyList<FitPoint> points,
        Action<string> warn
    )
    {
        bool IsMissing(Func<Conditions, object?> get) =>
            get(next) is not null && points.All(point => get(point.Details.Conditions) is null);
        var taken = ConditionField
            .Of(process)
            .Where(field => field.Name is "diameter" or "teeth" or "depth" or "radial-width" or "point-angle")
            .Where(field => IsMissing(given => field.Get(given)))
            .ToDictionary(field => field.Name, string? (field) => Invariant($"{field.Get(next)}"));
        if (process == CuttingProcess.Milling && IsMissing(given => given.Direction))
            taken["direction"] = next.Direction!.Value.Spelling();
        if (taken.Count == 0)
            return points;
        warn($"The table gives no {string.Join(", ", taken.Keys)}, so its cuts are assumed to match the new cut.");
        return [.. points.Select(point => point with { Details = DetailsEdit.Merge(point.Details, taken) })];
    }
}
