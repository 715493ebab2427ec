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
        var points = stored.Select(point => point with { Details = DetailsEdit.Apply(point.Details, typed) }).ToList();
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
        if (points.Any(point => point.Geometry.Width is not null) || new CutGeometry(next).Width is not { } width)
            return points;
        warn(
            Invariant($"The table gives no width, so its cuts are taken to be as wide as the new one: {width:G4} mm.")
        );
        CutDetails Widened(CutDetails details) =>
            details with
            {
                Conditions = details.Conditions with { WidthMm = width },
            };
        return [.. points.Select(point => point with { Details = Widened(point.Details) })];
    }
}
