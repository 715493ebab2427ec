using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Series;

internal sealed record SeriesInfo(string Name, long Cuts, long Excluded, long WithChip, bool Simulated);

/// <summary>Stored cuts as series, for the commands and the page alike.</summary>
internal static class StoredSeries
{
    /// <summary>The one with the newest cut first.</summary>
    public static IReadOnlyList<SeriesInfo> AllSeries(this Store store) =>
        store.Database.Read(sql =>
            sql.Query(
                $"""
                SELECT cut ->> 'series' AS name, count(*), sum(cut ->> 'excluded'), sum(cut ->> '$.results.shear_angle_source' IS 'chip'),
                  min(cut ->> 'simulated')
                FROM cuts WHERE name IS NOT NULL AND {CutTable.Visible} GROUP BY name ORDER BY max(id) DESC
                """,
                row => new SeriesInfo(
                    row.GetString(0),
                    row.GetInt64(1),
                    row.GetInt64(2),
                    row.GetInt64(3),
                    row.GetBoolean(4)
                )
            )
        );

    /// <exception cref="InputException">There is no such series.</exception>
    public static IReadOnlyList<Cut> SeriesCuts(this Store store, string name) =>
        store.Cuts.List(series: name) is { Count: > 0 } cuts
            ? cuts
            : throw new InputException(
                $"There is no series '{name}'. "
                    + (
                        store.AllSeries() is { Count: > 0 } all
                            ? $"The series are {Selection.Listing(all.Select(series => series.Name))}."
                            : "Name one with --series as you cut, or with dyno cuts edit."
                    )
            );

    /// <summary>The cuts; for Taylor's law, the tools.</summary>
    public static IReadOnlyList<FitPoint> SeriesPoints(
        this Store store,
        string name,
        FitKind kind,
        double wearLimitMm = ToolWear.UsualLimitMm
    ) =>
        store.SeriesCuts(name) is var cuts && kind == FitKind.Taylor
            ? ToolWear.Lives(WithTheirTools(store, cuts), cut => cut.Series == name, wearLimitMm)
            : [.. cuts.Select(FitPoint.Of)];

    /// <summary>The edges that made these cuts, each with its whole history.</summary>
    public static IReadOnlyList<ToolWear> Wear(
        this Store store,
        IReadOnlyList<Cut> cuts,
        double limitMm = ToolWear.UsualLimitMm
    )
    {
        var chosen = cuts.Select(cut => cut.Id).ToHashSet();
        return ToolWear.Of(WithTheirTools(store, cuts), cut => chosen.Contains(cut.Id), limitMm);
    }

    /// <summary>Raises an alarm for each cut whose forces have risen by this fraction since its edge's first like cut.</summary>
    public static IDisposable WatchWear(this Store store, LiveRig live, double rise) =>
        live.Feed.Cuts.Subscribe(cut =>
        {
            if (WearAlert(store, cut, rise) is { } message)
                live.Feed.Show(new Alarm(AlarmKind.Wear, cut.EndS, message));
        });

    private static string? WearAlert(Store store, Cut cut, double rise)
    {
        var earlier =
            cut.Tool is not null ? [cut]
            : cut.Series is not null ? store.Cuts.List(series: cut.Series)
            : store.Cuts.List(cut.Recording);
        var trend = store
            .Wear(earlier)
            .SelectMany(edge => edge.Trends)
            .FirstOrDefault(each => each.Points.Any(point => point.Cut == cut.Id));
        return trend?.Points.First(point => point.Cut == cut.Id) is { } now && now.Rise >= rise
            ? Invariant($"The {(now.Rise > now.CuttingRise ? "thrust" : "cutting")} force of cut {cut.Id} is ")
                + Invariant($"{now.Rise * 100:0} % above that of cut {trend.Points[0].Cut} at like conditions. ")
                + "Measure the flank wear."
            : null;
    }

    private static IEnumerable<Cut> WithTheirTools(Store store, IReadOnlyList<Cut> cuts) =>
        cuts.Where(cut => cut.Tool is null)
            .Concat(cuts.Select(cut => cut.Tool).OfType<string>().Distinct().SelectMany(store.Cuts.OfTool));
}
