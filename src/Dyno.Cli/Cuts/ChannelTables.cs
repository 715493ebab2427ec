using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Units;

namespace Dyno.Cli.Cuts;

/// <summary>The channels in lists of cuts.</summary>
internal static class ChannelTables
{
    public static Setting<string?> Choice { get; } =
        Setting.Text("channels", "NAME,...|all", "Add a column with the mean of each of these channels.");

    /// <exception cref="InputException">None of the cuts has one of the channels.</exception>
    public static IReadOnlyList<string> Chosen(string choice, IReadOnlyList<Cut> cuts)
    {
        var known = Names(cuts);
        if (choice == "all" || cuts.Count == 0)
            return known;
        string Find(string name) =>
            known.Find(other => other == name)
            ?? known.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                "unknown-channel",
                $"{Say.Setting("channels")} names '{name}', but these cuts have only {string.Join(", ", known)}."
            );
        return known.Contains(choice) ? [choice] : [.. choice.Split(',', StringSplitOptions.TrimEntries).Select(Find)];
    }

    /// <summary>The means of the named channels, with a column for each unit that one has.</summary>
    public static IEnumerable<(string Heading, Func<Cut, string?> Cell)> Columns(
        IReadOnlyList<Cut> cuts,
        IEnumerable<string> names
    )
    {
        static string? Mean(Cut cut, string name, string? unit) =>
            cut.Channel(name) is { } own && own.Unit == unit ? DisplayUnits.Number(own.Mean, 4, padded: true) : null;

        foreach (var name in names)
        {
            var units = cuts.Where(cut => cut.Channel(name) is not null).Select(cut => cut.Channel(name)!.Unit);
            foreach (var unit in units.Distinct())
                yield return ($">{name} {unit}".TrimEnd(), cut => Mean(cut, name, unit));
        }
    }

    /// <summary>Prints nothing where the list of cuts, with its Fc and Ft, says it all.</summary>
    public static void ChannelMeans(this Printer printer, IReadOnlyList<Cut> cuts)
    {
        if (cuts.All(cut => cut.Channels.Count <= Math.Min(2, cut.Forces.Count)))
            return;
        var columns = Columns(cuts, Names(cuts))
            .Prepend((Heading: ">Cut", Cell: cut => Invariant($"{cut.Id}")))
            .ToList();
        printer.Line();
        printer.Line("Means of the channels");
        printer.Table(
            columns.Select(column => column.Heading),
            cuts.Select(cut => columns.Select(column => column.Cell(cut)))
        );
    }

    private static List<string> Names(IReadOnlyList<Cut> cuts) =>
        [.. cuts.SelectMany(cut => cut.Channels, (_, channel) => channel.Name).Distinct()];
}
