using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;
using Dyno.Storage;
using static Dyno.Application.Reports.Parts.ReportPage;

namespace Dyno.Application.Reports;

/// <summary>The report on one stored cut, or on several behind an overview.</summary>
internal static class CutReport
{
    public const int MostCuts = 200;
    private const int RowsAsTallAsCircle = 14;

    /// <exception cref="InputException">There are no cuts, or too many.</exception>
    public static string Write(Store store, IReadOnlyList<Cut> cuts, UnitSystem units, CancellationToken stop)
    {
        if (cuts.Count == 0)
        {
            throw new InputException(
                "no-cuts",
                $"There are no cuts here to report on.{Say.OnCommandLine($" dyno cuts lists those stored.")}"
            );
        }

        if (cuts.Count > MostCuts)
        {
            throw new InputException(
                "too-many-cuts",
                $"A report holds {MostCuts} cuts, not {cuts.Count}. Choose "
                    + $"some{Say.OnCommandLine($" with {Say.Setting("cut")}")}."
            );
        }

        var reports = cuts.Select(cut => new ReportedCut(store, cut, units)).ToList();
        var title = cuts is [var only] ? Title(only) : Invariant($"{cuts.Count} cuts");
        var articles = reports.Select(report =>
        {
            stop.ThrowIfCancellationRequested();
            return Article(report);
        });
        var overview = cuts.Count > 1 ? Overview(title, reports) : default;
        return Document(title, [overview, .. articles, CutMethod.Of(reports)], DateTimeOffset.Now);
    }

    private static string Title(Cut cut) => Invariant($"Cut {cut.Id}{(cut.Simulated ? " (simulated)" : "")}");

    private static Html Overview(string title, List<ReportedCut> reports)
    {
        var sources = string.Join(", ", reports.Select(report => report.Info.Source).Distinct());
        var simulated = reports.Count(report => report.Cut.Simulated);
        var mixed = simulated > 0 && simulated < reports.Count;
        return Html.Of(
            $"""
            <article>{Heading(title, sources, simulated == reports.Count)}
            {(mixed ? Banner("Partly simulated.", "The cuts marked as simulated are not measurements.") : default)}
            <h2>Overview</h2>{CutFigures.Overview(reports)}</article>
            """
        );
    }

    private static Html Article(ReportedCut report)
    {
        var cut = report.Cut;
        string?[] about = [cut.Material, report.Info.Source, cut.Started is { } started ? Date(started) : null];

        // In print the results open a second sheet, which must still say what it is about.
        var results = Section($"Results of {Title(cut).ToLowerInvariant()}", CutFigures.Results(report));
        var circle =
            cut.Process == CuttingProcess.Turning ? Section("Merchant's circle", CirclePlot.Of(report)) : default;
        var statistics = Section("Force statistics", CutFigures.Statistics(report));

        // The statistics go into the shorter column.
        var numbers =
            cut.Process != CuttingProcess.Turning ? Columns(results, statistics)
            : ResultField.OfTurning.Count(field => field.Get(cut.Results) is not null) < RowsAsTallAsCircle
                ? Columns(Html.Of($"{results}{statistics}"), circle)
            : Columns(results, Html.Of($"{circle}{statistics}"));
        return Html.Of(
            $"""
            <article id="cut-{cut.Id}">
            {Heading(Title(cut), string.Join(" · ", about.OfType<string>()), cut.Simulated)}
            {CutFigures.Key(report)}
            {Flags(report)}
            {Section("Forces", ForcePlot.Of(report))}
            {Columns(Section("Conditions", CutFacts.Conditions(report)), Section("Source", CutFacts.Source(report)))}
            {numbers}
            {HoleFigures.Of(report)}
            {ChannelFigures.Means(report)}
            {ChannelFigures.Channels(report)}
            {(cut.Milling is { } milled ? Section("One revolution", RevolutionPlot.Of(report, milled)) : default)}
            {Section("Spectrum", SpectrumPlot.Of(report))}
            </article>
            """
        );
    }

    private static IEnumerable<Html> Flags(ReportedCut report)
    {
        var cut = report.Cut;
        if (cut.Excluded)
            yield return Banner("Excluded.", "This cut was marked to be left out of its series.");
        foreach (var flag in cut.Flags)
            yield return Banner($"{char.ToUpperInvariant(flag[0])}{flag[1..].Replace('-', ' ')}.", cut.FlagNotes[flag]);
        var warnings = cut.Results.Warnings.Concat(report.Setup.RequireForces().Warnings).ToList();
        if (warnings.Count > 0)
            yield return Banner("Check.", string.Join('\n', warnings));
        if (cut.Flags.Count == 0)
            yield return Note("The analysis raised no flags.");
    }
}
