using System.CommandLine;
using System.Text;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Application.Cuts;
using Dyno.Application.Reports;
using Dyno.Application.Reports.Series;
using Dyno.Application.Series;
using Dyno.Cli.Output;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Files.Writing;

namespace Dyno.Cli.Reports;

/// <summary><c>dyno report</c>: one self-contained HTML file.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var chosen = new Option<string[]>(StoreAccess.Cut.Option)
        {
            HelpName = "ID,…",
            Description = "Stored cuts. Separate several with commas, or repeat the option.",
        };
        return new Command("report", "Write one HTML file on cuts or a series, which opens offline and prints.")
        {
            chosen,
        }.Does(
            [
                StoreAccess.Recording,
                FitSource.Series,
                FitSource.WearLimit,
                .. Destination.Settings,
                .. Groups.Output,
                .. Groups.Store,
            ],
            (settings, stop) => Report(settings, settings.Parsed.GetValue(chosen) ?? [], stop)
        );
    }

    private static void Report(CommandSettings settings, string[] chosen, CancellationToken stop)
    {
        FileKind.Report.Require(settings.OutputPath());
        var ids = chosen
            .SelectMany(list => list.Split(','))
            .Select(StoreAccess.Cut.Parse)
            .OfType<int>()
            .Distinct()
            .ToList();
        var recording = settings.Get(StoreAccess.Recording);
        var series = settings.IsOption(FitSource.Series) ? settings.Get(FitSource.Series) : null;
        if (new[] { ids.Count > 0, recording is not null, series is not null }.Count(given => given) != 1)
        {
            throw new InputException(
                "missing-input",
                $"Say what to report on: either {Say.Setting("cut")} ID or {Say.Setting("recording")} ID or "
                    + $"{Say.Setting("series")} NAME."
            );
        }

        using var store = settings.OpenStore();
        var cuts = recording is null ? ids.ConvertAll(id => store.GetCut(id)) : store.ListCuts(recording);
        string Page() =>
            series is null
                ? CutReport.Write(store, cuts, settings.Get(Common.Units), stop)
                : SeriesReport.Write(
                    FittedSeries.Of(store, series, settings.Get(FitSource.WearLimit)),
                    settings.Get(Common.Units)
                );
        var path = settings.WriteOutput(output => output.Write(Encoding.UTF8.GetBytes(Page())));
        if (path is not null)
            settings.Wrote(path, $"Wrote {path}.");
    }
}
