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
    private static readonly Setting<bool> Booleans = Setting.Switch(
        "booleans",
        "In Parquet, store excluded and simulated as booleans instead of text."
    );
    private static readonly Setting Series = Groups.Named("series").Single();

    public static Command Create() =>
        new Command("export", "Write samples or cuts as CSV, xlsx, Parquet or MAT, or cuts as a LaTeX table.").Does(
            [
                StoreAccess.Recording,
                StoreAccess.Cut,
                Cuts,
                Series,
                FitSource.WearLimit,
                Raw,
                Booleans,
                .. Destination.Settings,
                Common.Units with
                {
                    Help = "The units of a LaTeX table, or of a workbook's summary. Default: metric.",
                },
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
        var format = ExportFormat.OfFile(path ?? "", ExportFormat.Latex);
        var commas = settings.IsOption(Common.DecimalMark) && settings.Get(Common.DecimalMark) == ',';
        using var store = settings.OpenStore();
        if (format != ExportFormat.Parquet)
            settings.WarnUnused([Booleans], "only Parquet has a type for them");
        if (format == ExportFormat.Latex)
        {
            WriteLatex(settings, store, commas);
            return;
        }

        if (format == ExportFormat.Xlsx && SeriesAlone(settings) is { } name)
        {
            var series = FittedSeries.Of(store, name, settings.Get(FitSource.WearLimit));
            settings.WriteOutput(output => SeriesWorkbook.Write(series, settings.Out.Units, output));
            settings.Wrote(
                path!,
                $"Wrote {Plural.Of(series.Cuts.Count, "cut")} with their coefficients and residuals to {path}."
            );
            return;
        }

        var table = Choose(settings, store) with { TrueBooleans = settings.Get(Booleans) };
        if (format == ExportFormat.Parquet && !table.Columns.Any(column => column.IsBoolean))
            settings.WarnUnused([Booleans], "samples have no column of true and false");
        if (format != ExportFormat.Xlsx || table.Summary is null)
        {
            settings.WarnUnused(
                [Common.Units],
                "only a LaTeX table and a workbook's summary of cuts change their units"
            );
        }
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

    /// <summary>A paper has no use for a table of samples, so a row is a cut even without <c>--cuts</c>.</summary>
    private static void WriteLatex(CommandSettings settings, Store store, bool commas)
    {
        if (settings.Get(Raw))
        {
            throw new InputException(
                "contradiction",
                $"A LaTeX table has one row for each cut. Leave out {Say.Setting("raw")}, or export as .csv."
            );
        }

        var units = settings.Out.Units;
        var table = SeriesAlone(settings) is { } name
            ? new PaperTable(FittedSeries.Of(store, name, settings.Get(FitSource.WearLimit)), units, commas)
            : new PaperTable(ChosenCuts(settings, store), units, commas);
        var path = settings.WriteOutput(table.Write)!;
        settings.Out.Warn(table.Warnings());
        settings.Wrote(path, $"Wrote a table of {Plural.Of(table.Cuts.Count, "cut")} to {path}.");
    }

    private static string? SeriesAlone(CommandSettings settings) =>
        new Setting[] { StoreAccess.Recording, StoreAccess.Cut, Cuts, Raw }.Any(settings.IsOption)
            ? null
            : settings.DetailOptions.GetValueOrDefault(Series.Name);

    private static (long? Recording, Cut? Cut) Source(CommandSettings settings, Store store)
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

        return (recording, cut);
    }

    private static IReadOnlyList<Cut> ChosenCuts(CommandSettings settings, Store store)
    {
        var (recording, cut) = Source(settings, store);
        if (cut is null)
            return store.ListCuts(recording, settings.DetailOptions.GetValueOrDefault(Series.Name));
        settings.WarnUnused([Series], "one cut is chosen");
        return [cut];
    }

    private static ExportTable Samples(Store store, long recording, Cut? cut, bool raw) =>
        cut is null ? store.ExportRecording(recording, raw) : store.ExportCut(cut, raw);

    private static ExportTable Choose(CommandSettings settings, Store store)
    {
        if (settings.Get(Cuts) || SeriesAlone(settings) is not null)
        {
            return settings.Get(Raw)
                ? throw new InputException(
                    "contradiction",
                    $"{Say.Setting("raw")} and {Say.Setting("cuts")} each say what a row is. Leave one out."
                )
                : store.ExportCuts(ChosenCuts(settings, store), settings.Out.Units);
        }

        var (recording, cut) = Source(settings, store);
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
