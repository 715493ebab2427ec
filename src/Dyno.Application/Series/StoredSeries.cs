using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Series;

/// <summary>Stored cuts as series, for the commands and the page alike.</summary>
internal static class StoredSeries
{
    /// <summary>The one with the newest cut first.</summary>
    public static IReadOnlyList<SeriesInfo> AllSeries(this Store store) => store.Cuts.Series();

    /// <exception cref="InputException">There is no such series.</exception>
    public static IReadOnlyList<Cut> SeriesCuts(this Store store, string name)
    {
        var cuts = store.Cuts.List(series: name);
        if (cuts.Count > 0)
            return cuts;
        var all = store.AllSeries();
        var orEdit = Say.OnCommandLine($", or with dyno cuts edit");
        Wording advice = $"Name one with {Say.Setting("series")} as you cut{orEdit}.";
        if (all.Count > 0)
            advice = $"The series are {Selection.Listing(all.Select(series => series.Name))}.";
        throw new InputException("no-such-series", $"There is no series '{name}'. {advice}");
    }

    /// <summary>The cuts; for Taylor's law, the tools.</summary>
    public static IReadOnlyList<FitPoint> SeriesPoints(
        this Store store,
        string name,
        FitKind kind,
        double wearLimitMm = ToolWear.UsualLimitMm
    ) =>
        store.SeriesCuts(name) is var cuts && kind == FitKind.Taylor
            ? ToolWear.Lives(WithTheirTools(store, cuts), cut => cut.Series == name, wearLimitMm)
            : store.Points(cuts);

    /// <summary>Those of milling know their columns, so that the fit can name a better mapping.</summary>
    public static List<FitPoint> Points(this Store store, IEnumerable<Cut> cuts)
    {
        var maps = new Dictionary<long, IReadOnlyDictionary<Role, ColumnChoice>>();
        FitPoint Point(Cut cut)
        {
            if (cut is not { Process: CuttingProcess.Milling, Recording: { } recording })
                return FitPoint.Of(cut);
            if (!maps.TryGetValue(recording, out var map))
                maps[recording] = map = ChannelMap.Parse(store.Recordings.Open(recording).Setup.Settings.Map);
            return FitPoint.Of(cut) with { Columns = map };
        }

        return [.. cuts.Select(Point)];
    }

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

    /// <summary>The cuts of a series, of a tool, or of both. With neither, all cuts that name a tool.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public static IReadOnlyList<Cut> CutsForWear(this Store store, string? series, string? tool)
    {
        var cuts = (series is null ? store.Cuts.List() : store.SeriesCuts(series))
            .Where(cut => tool is null ? (series ?? cut.Tool) is not null : cut.Tool == tool)
            .ToList();
        if (cuts.Count > 0)
            return cuts;
        throw new InputException(
            "no-such-tool",
            $"No cut names {(tool is null ? "a tool" : $"the tool '{tool}'")}. "
                + $"Give each edge a name of its own with {Say.Setting("tool")}, or give {Say.Setting("series")}."
        );
    }

    /// <summary>
    /// Raises an alarm for each cut whose forces have risen by this fraction since its edge's first like cut.
    /// </summary>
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
                + Invariant($"{now.Rise * 100:0} % above that of cut {trend.Points[0].Cut} at similar conditions. ")
                + "Measure the flank wear."
            : null;
    }

    private static IEnumerable<Cut> WithTheirTools(Store store, IReadOnlyList<Cut> cuts) =>
        cuts.Where(cut => cut.Tool is null)
            .Concat(cuts.Select(cut => cut.Tool).OfType<string>().Distinct().SelectMany(store.Cuts.OfTool));
}
