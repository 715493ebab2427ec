using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Cuts;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Reports;

/// <summary>What a cut's samples show besides its results.</summary>
internal static class ChannelFigures
{
    private const int ChannelsAcross = 6;

    public static Html Channels(ReportedCut report)
    {
        if (report.Cut.Channels.Count == 0)
            return default;
        var table = Tables.Grid(ChannelCells.Headings, report.Cut.Channels.Select(ChannelCells.Row));
        var note = ReportPage.Note("Over the steady window, each with the unit and sign that the source gives it.");
        return ReportPage.Section("Channels", table, note);
    }

    /// <summary>Each cut's source and the means of its channels, in tables narrow enough to print.</summary>
    public static Html OfSeries(IReadOnlyList<Cut> cuts)
    {
        var channels = cuts.SelectMany(cut => cut.Channels, (_, channel) => (channel.Name, channel.Unit)).Distinct();
        var tables = channels.Chunk(ChannelsAcross).Select(some => MeansTable(cuts, some)).ToList();
        return tables.Count == 0 ? default : ReportPage.Section("Means of the channels", [.. tables]);
    }

    public static Html Means(ReportedCut report)
    {
        var differing = report.TwoMeans;
        if (differing.Count == 0)
            return default;
        var table = Tables.Grid(
            ["Quantity", "", ">From the mean forces", ">Mean of the samples", "Unit"],
            differing.Select(two => Row(report, two))
        );
        var note = ReportPage.Note(
            "The results in this report come from the mean forces. The dashboard's plots and the exported samples "
                + "give each sample's own value, whose mean differs because the forces fluctuate."
        );
        return ReportPage.Section("Two averages", table, note);
    }

    private static Html MeansTable(IReadOnlyList<Cut> cuts, (string Name, string? Unit)[] channels)
    {
        static string Mean(Cut cut, string name, string? unit) =>
            DisplayUnits.Number(cut.Channel(name) is { } own && own.Unit == unit ? own.Mean : null, 4, padded: true);
        IEnumerable<object?> Cells(Cut cut) =>
            [cut.Id, cut.Source, .. channels.Select(channel => Mean(cut, channel.Name, channel.Unit))];

        var headings = channels.Select(channel => $">{channel.Name}{(channel.Unit is null ? "" : ", ")}{channel.Unit}");
        return Tables.Grid(["Cut", "Source", .. headings], cuts.Select(Cells));
    }

    private static string[] Row(ReportedCut report, TwoMeans two)
    {
        var field = ResultField.Named(two.Key);
        var unit = report.Unit(field.Dimension);
        return
        [
            field.Label,
            field.Symbol,
            unit.Number(two.FromMeanForces, 4),
            unit.Number(two.MeanOfSamples, 4),
            unit.Name,
        ];
    }
}
