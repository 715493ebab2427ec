using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Recordings;
using Dyno.Cli.Cuts;
using Dyno.Cli.Settings;
using Dyno.Files.Units;

namespace Dyno.Cli.Recordings;

/// <summary><c>dyno recordings edit</c>.</summary>
internal static class EditRecordingCommand
{
    private static readonly Setting<bool> Force = Setting.Switch("force", "Continue even if cuts are removed.");
    private static readonly Setting<bool> Preview = Setting.Switch("preview", "Only show what would change.");
    private static readonly Setting<Dictionary<string, double>?> Gains = new(
        "gains",
        "COLUMN=FACTOR,…",
        "Multiply columns, as Fz=2.5. The value none removes all gains.",
        ParseGains
    );

    public static Command Create()
    {
        var id = RecordingsCommand.Id();
        var command = new Command(
            "edit",
            "Find and analyse a recording's cuts again, with its own settings or corrected ones."
        )
        {
            id,
        };
        command.Aliases.Add("analyze");
        return command.Does(
            [
                .. Groups.Store,
                Common.Map,
                Gains,
                Common.Calibration,
                Common.Rate with
                {
                    Help = "The true sample rate; none for the time axis as it was recorded.",
                },
                Common.TimeUnit with
                {
                    Help = "The true unit of the time column.",
                },
                .. Groups.Signal.Select(AsStored),
                .. Groups.Details,
                Preview,
                Force,
                .. Groups.Output,
            ],
            (settings, stop) => Run(settings, settings.Parsed.GetValue(id), stop)
        );
    }

    private static void Run(CommandSettings settings, long id, CancellationToken stop)
    {
        using var store = settings.OpenStore();
        var edit = Edit(settings, store.SetupOf(store.GetRecording(id).Id));
        var printer = settings.Out;
        using var progress = printer.Progress(Invariant($"Analysing recording {id}"));
        var changes = store.EditRecording(id, edit, progress.Until(stop));
        progress.Dispose();
        if (edit.Preview)
        {
            printer.Result(changes, () =>
                Lines(changes).DefaultIfEmpty("No cut would change.").ToList().ForEach(line => printer.Line(line))
            );
            return;
        }

        if (!changes.Applied)
        {
            Lines(changes).ToList().ForEach(printer.Note);
            throw new InputException(
                "force-needed",
                $"This would remove {Plural.Of(changes.Removed.Count, "cut")}, so nothing was changed. Give "
                    + $"{Say.Setting("force")} to continue; dyno undo reverses it."
            );
        }

        var info = store.GetRecording(id);
        var cuts = store.CutsInTimeOrder(id);
        printer.Result(cuts, () =>
        {
            printer.Line(RecordingLines.Stored(info, cuts.Count));
            printer.FoundCuts(cuts, inFull: false);
            printer.DoubtfulLoads(info.Doubtful);
        });
        printer.Warn(info.Doubtful.Warnings().Messages());
    }

    /// <summary>A rig file describes the next cuts, so its conditions and time axis do not reach these.</summary>
    private static RecordingEdit Edit(CommandSettings settings, RecordingSetup own)
    {
        T? Typed<T>(Setting<T> setting) => settings.IsOption(setting) ? settings.Get(setting) : default;
        var edit = new RecordingEdit(settings.Rig(own.Settings))
        {
            Details = settings.DetailOptions,
            RateHz = Typed(Common.Rate),
            TimeUnit = Typed(Common.TimeUnit),
            RecordedAxis = settings.IsOption(Common.Rate) && settings.Get(Common.Rate) is null,
            Preview = Typed(Preview),
            Force = Typed(Force),
        };
        return settings.IsOption(Gains) ? edit.WithGains(settings.Get(Gains), own.Columns) : edit;
    }

    private static IEnumerable<string> Lines(RecordingChanges changes) =>
        [
            .. changes.Removed.Select(cut =>
                Invariant($"Would remove cut {cut.Id}, {cut.StartS:0.00} to {cut.EndS:0.00} s.")
            ),
            .. changes.Added.Select(span => Invariant($"Would add a cut, {span.FromS:0.00} to {span.ToS:0.00} s.")),
            .. changes.Changed.Select(cut =>
                Invariant($"Would change cut {cut.Id}: {cut.StartS:0.00} to {cut.EndS:0.00} s, ")
                + Invariant($"Fc {cut.CuttingForceN:0.0} N (now {cut.CuttingForceNBefore:0.0} N).")
            ),
            .. changes.Kept.Select(id => Invariant($"Would keep cut {id}, which was made or changed by hand.")),
        ];

    private static Setting AsStored(Setting setting) => setting with { Help = setting.Help.Split(" Default:")[0] };

    private static Dictionary<string, double>? ParseGains(string text, InputName option)
    {
        if (DetailsEdit.Clears(text))
            return null;
        var gains = new Dictionary<string, double>();
        foreach (var pair in text.Split(','))
        {
            if (pair.Split('=', StringSplitOptions.TrimEntries) is not [var column, var factor])
            {
                throw new InputException(
                    "bad-value",
                    $"{Quantities.Quote(option, text)}, but must be like Fz=2.5,Fx=2."
                );
            }
            gains[column] = Quantities.Parse(factor, Dimension.Ratio, option);
        }

        return gains;
    }
}
