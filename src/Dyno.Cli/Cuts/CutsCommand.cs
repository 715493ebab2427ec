using System.CommandLine;
using Dyno.Application.Cuts;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Cuts;

/// <summary><c>dyno cuts</c>: list, show and correct the stored cuts.</summary>
internal static class CutsCommand
{
    public static Command Create() =>
        new Command("cuts", "List the stored cuts.")
        {
            Show(),
            EditCutCommand.Create(),
            History(),
            ReshapeCommands.Add(),
            ReshapeCommands.Split(),
            ReshapeCommands.Merge(),
            ReshapeCommands.Delete(),
        }.Does(
            [StoreAccess.Recording, ChannelTables.Choice, .. Groups.Named("series"), .. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var recording = settings.Get(StoreAccess.Recording);
                var series = settings.DetailOptions.GetValueOrDefault("series");
                var choice = settings.Get(ChannelTables.Choice);
                var stored = store.ListCuts(recording, series);
                var cuts = choice is null ? stored : store.InFull(stored);
                var channels = choice is null ? [] : ChannelTables.Chosen(choice, cuts);
                settings.Out.Result(cuts, () =>
                {
                    if (cuts.Count > 0)
                        settings.Out.Cuts(cuts, channels);
                    else if (series is null && recording is null)
                        settings.Out.Line($"No cuts in {store.Folder}. dyno run and dyno import FILE find them.");
                    else
                        settings.Out.Line("No cut matches. dyno series and dyno recordings list what is stored.");
                });
            }
        );

    public static Argument<long> Id() => new("ID") { Description = "The cut's number." };

    private static Command Show()
    {
        var id = Id();
        return new Command("show", "Show all results of a cut.") { id }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var cut = store.InFull(store.GetCut(settings.Parsed.GetValue(id)));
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
}
