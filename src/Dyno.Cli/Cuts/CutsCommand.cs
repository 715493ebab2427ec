using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Cli.Settings;
using Dyno.Files.Units;

namespace Dyno.Cli.Cuts;

/// <summary><c>dyno cuts</c>: list, show and correct the stored cuts.</summary>
internal static class CutsCommand
{
    private static readonly Setting<bool> Exclude = Setting.Switch("exclude", "Keep the cut out of fits.");
    private static readonly Setting<bool> Include = Setting.Switch("include", "Undo --exclude.");
    private static readonly Setting<int?> Revision = Setting.Whole(
        "revision",
        "Go back to the conditions, labels and window of this revision."
    );

    private static readonly Setting<TimeWindow?> Window = new(
        "window",
        "FROM:TO|auto",
        "The steady window, in the recording's seconds; TO is excluded.",
        (text, _) => Words.Dashed(text) == "auto" ? null : Common.Window.Parse(text)
    );

    public static Command Create() =>
        new Command("cuts", "List the stored cuts.") { Show(), Edit(), History() }.Does(
            [StoreAccess.Recording, .. Groups.Named("series"), .. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var recording = settings.Get(StoreAccess.Recording);
                var series = settings.DetailOptions.GetValueOrDefault("series");
                var cuts = store.ListCuts(recording, series);
                settings.Out.Result(cuts, () =>
                {
                    if (cuts.Count > 0)
                        settings.Out.Cuts(cuts);
                    else if (series is null && recording is null)
                        settings.Out.Line($"No cuts in {store.Folder}. dyno run and dyno import FILE find them.");
                    else
                        settings.Out.Line("No cut matches. dyno series and dyno recordings list what is stored.");
                });
            }
        );

    private static Argument<long> Id() => new("ID") { Description = "The cut's number." };

    private static Command Show()
    {
        var id = Id();
        return new Command("show", "Show all results of a cut.") { id }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var cut = store.GetCut(settings.Parsed.GetValue(id));
                settings.Out.Result(cut, () => settings.Out.Cut(cut));
            }
        );
    }

    private static Command History()
    {
        var id = Id();
        return new Command("history", "List what the edits of a cut replaced.") { id }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var cut = store.GetCut(settings.Parsed.GetValue(id));
                var earlier = store.HistoryOf(cut);
                settings.Out.Result(earlier, () =>
                {
                    foreach (var (replaced, old) in earlier)
                    {
                        settings.Out.Line(
                            Invariant($"Revision {old.Revision}, until {replaced:yyyy-MM-dd HH:mm}. ")
                                + Invariant($"{CutLines.Summary(old, settings.Out)}")
                        );
                    }

                    settings.Out.Line(
                        Invariant($"Revision {cut.Revision}, now. {CutLines.Summary(cut, settings.Out)}")
                    );
                });
            }
        );
    }

    private static Command Edit()
    {
        var id = Id();
        Setting[] changes = [.. Groups.Details, Window, Exclude, Include, Revision];
        return new Command("edit", "Correct a cut and work it out again from its raw samples. The value none clears.")
        {
            id,
        }.Does([.. changes, .. Groups.Store, .. Groups.Output], settings =>
        {
            if (!changes.Any(settings.IsOption))
            {
                throw new InputException(
                    "missing-input",
                    $"Say what to change, such as {Say.Setting("chip")} 0.45, {Say.Setting("window")} 2:4.5 or "
                        + $"{Say.Setting("exclude")}."
                );
            }

            if (settings.IsOption(Exclude) && settings.IsOption(Include))
            {
                throw new InputException(
                    "contradiction",
                    $"{Say.Setting("exclude")} and {Say.Setting("include")} contradict each other. Leave one out."
                );
            }

            using var store = settings.OpenStore();
            var edit = new CutEdit
            {
                Revision = settings.Get(Revision),
                Details = settings.DetailOptions,
                Excluded =
                    settings.IsOption(Exclude) ? settings.Get(Exclude)
                    : settings.IsOption(Include) ? !settings.Get(Include)
                    : null,
                Window = settings.IsOption(Window) ? new WindowChoice(settings.Get(Window)) : null,
            };
            var cut = store.EditCut(settings.Parsed.GetValue(id), edit);
            settings.Out.Result(cut, () => settings.Out.Cut(cut));
        });
    }
}
