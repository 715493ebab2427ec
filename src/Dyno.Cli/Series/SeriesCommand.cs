using System.CommandLine;
using Dyno.Application.Cuts;
using Dyno.Application.Series;
using Dyno.Cli.Cuts;
using Dyno.Cli.Settings;
using Dyno.Storage.Cuts;

namespace Dyno.Cli.Series;

/// <summary><c>dyno series</c>: the experiments in the store, and their chips.</summary>
internal static class SeriesCommand
{
    public static Command Create() =>
        new Command("series", "List the stored series.") { Chips() }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var all = store.AllSeries();
                settings.Out.Result(all, () =>
                {
                    if (all.Count == 0)
                        settings.Out.Line("No series. Name one with --series as you cut, or with dyno cuts edit.");
                    else
                        settings.Out.Table(["Series", ">Cuts", ">Excluded", ">With chip", "Note"], all.Select(Cells));
                });
            }
        );

    private static string[] Cells(SeriesInfo series) =>
        [
            series.Name,
            Invariant($"{series.Cuts}"),
            Invariant($"{series.Excluded}"),
            series.Processes.Contains("turning") ? Invariant($"{series.WithChip}") : "",
            string.Join(
                ", ",
                (series.Processes is ["turning"] ? [] : series.Processes).Concat(series.Simulated ? ["simulated"] : [])
            ),
        ];

    private static Command Chips()
    {
        var name = new Argument<string>("NAME") { Description = "The series." };
        var chips = new Argument<string[]>("CHIP")
        {
            Description = "A thickness for each cut, in their order; - leaves one as it is.",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("chips", "Enter the chip thicknesses of a whole series.") { name, chips }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var edited = store.EnterChips(
                    settings.Parsed.GetRequiredValue(name),
                    settings.Parsed.GetRequiredValue(chips)
                );
                settings.Out.Result(edited, () => settings.Out.Cuts(edited));
                settings.Out.Warn(CutLines.Doubts(edited));
            }
        );
    }
}
