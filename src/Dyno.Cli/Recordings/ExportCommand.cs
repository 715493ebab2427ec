using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Application.Cuts;
using Dyno.Application.Export;
using Dyno.Application.Recordings;
using Dyno.Application.Series;
using Dyno.Cli.Output;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Files.Writing;
using Dyno.Storage;

namespace Dyno.Cli.Recordings;

/// <summary><c>dyno export</c>: results for each sample, the channels as sent, or one row a cut.</summary>
internal static class ExportCommand
{
    private static readonly Setting<bool> Raw = Setting.Switch("raw", "The channels as they were sent.");
    private static readonly Setting<bool> Cuts = Setting.Switch(
        "cuts",
        "One row a cut: all, or those of --recording, --cut or --series."
    );
    private static readonly Setting Series = Groups.Named("series").Single();

    public static Command Create() =>
        new Command(
            "export",
            "Write results, raw channels or cuts as CSV, xlsx or Parquet, or a series' workbook."
        ).Does(
            [
                StoreAccess.Recording,
                StoreAccess.Cut,
                Cuts,
                Series,
                FitSource.WearLimit,
                Raw,
                .. Destination.Settings,
                Common.DecimalMark with
                {
                    Help = "comma writes semicolons and decimal commas, as Excel expects on such a PC.",
                },
                .. Groups.Store,
                Common.Json,
            ],
            Export
        );

    private static void Export(CommandSettings settings, CancellationToken stop)
    {
        var path = settings.OutputPath();
        var format = ExportFormat.OfFile(path ?? "");
        using var store = settings.OpenStore();
        if (format == ExportFormat.Xlsx && SeriesAlone(settings) is { } name)
        {
            var series = FittedSeries.Of(store, name, settings.Get(FitSource.WearLimit));
            settings.WriteOutput(output => SeriesWorkbook.Write(series, output));
            settings.Wrote(
                path!,
                $"Wrote {Plural.Of(series.Cuts.Count, "cut")} with their coefficients and residuals to {path}."
            );
            return;
        }

        var table = Choose(settings, store);
        var commas = settings.IsOption(Common.DecimalMark) && settings.Get(Common.DecimalMark) == ',';
        var rows = 0L;
        using var progress = settings.Out.Progress("Exporting");
        void Count(long rowsSoFar)
        {
            rows = rowsSoFar;
            progress.Report((double)rows / table.RowCount);
        }

        var counted = table.Stoppable(Count, stop);
        var notes = path is null ? null : format.Save(counted, path, settings.MayReplace(), commas);
        if (path is null)
            settings.WriteOutput(output => format.Write(counted, output, commas));
        progress.Dispose();
        var beside = notes is null ? "" : $", with units and conditions in {notes}";
        if (path is not null)
            settings.Wrote(path, $"Wrote {Plural.Of(rows, "row")} to {path}{beside}.");
        if (format.IsText && ExportNotes.Of(table).Simulated)
        {
            settings.Out.Warn(
                "These samples are simulated, which the table itself does not say. An .xlsx or .parquet file does."
            );
        }
    }

    private static ExportTable Samples(Store store, long recording, Cut? cut, bool raw) =>
        cut is null ? store.ExportRecording(recording, raw) : store.ExportCut(cut, raw);

    private static string? SeriesAlone(CommandSettings settings) =>
        new Setting[] { StoreAccess.Recording, StoreAccess.Cut, Cuts, Raw }.Any(settings.IsOption)
            ? null
            : settings.DetailOptions.GetValueOrDefault(Series.Name);

    private static ExportTable Choose(CommandSettings settings, Store store)
    {
        var recording = settings.Get(StoreAccess.Recording) is { } number ? store.GetRecording(number).Id : (long?)null;
        var cut = settings.Get(StoreAccess.Cut) is { } id ? store.GetCut(id) : null;
        if (cut is not null && recording is not null)
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("recording")} and {Say.Setting("cut")} each say what to export. Leave one out."
            );
        }

        if (settings.Get(Cuts) || SeriesAlone(settings) is not null)
        {
            return settings.Get(Raw)
                ? throw new InputException(
                    "contradiction",
                    $"{Say.Setting("raw")} and {Say.Setting("cuts")} each say what a row is. Leave one out."
                )
                : store.ExportCuts(
                    cut is null
                        ? store.ListCuts(recording, settings.DetailOptions.GetValueOrDefault(Series.Name))
                        : [cut]
                );
        }

        return (cut?.Recording ?? recording) is { } source && !settings.IsOption(Series)
            ? Samples(store, source, cut, settings.Get(Raw))
            : throw new InputException(
                "missing-input",
                $"Say what to export: {Say.Setting("recording")} ID or {Say.Setting("cut")} ID for samples, "
                    + $"{Say.Setting("cuts")} for one row a cut, or {Say.Setting("series")} NAME -o FILE.xlsx for a "
                    + $"series' workbook."
            );
    }
}
