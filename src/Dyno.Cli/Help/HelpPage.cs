using System.CommandLine;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Help;

/// <summary>
/// The answer to <c>--help</c>: examples and the usual options, then the other options by purpose. Nothing in this
/// folder is loaded unless help is asked for.
/// </summary>
internal static class HelpPage
{
    private const int PipeWidth = 80;
    private const int LeastWidth = 40;
    private const int GreatestWidth = 120;

    public static void Print(Command command, Surroundings surroundings)
    {
        var layout = new HelpLayout(surroundings.Output, Width(surroundings));
        var guide = Guides.Of(PathOf(command));
        layout.Paragraph(command.Description ?? "");
        PrintUsage(layout, command);
        PrintExamples(layout, guide);

        var sections = Sections(command, guide);
        var lengths = sections.SelectMany(section => section.Entries).Select(entry => entry.Term.Length);
        foreach (var (heading, entries) in sections)
            layout.List(heading, entries, lengths.Max());

        if (command.Subcommands.Count > 0)
        {
            surroundings.Output.WriteLine();
            layout.Paragraph($"'{FullName(command)} COMMAND --help' shows a command's examples and options.");
        }
    }

    /// <summary>Such as <c>cuts edit</c>. Empty for the root.</summary>
    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}".Trim() : "";

    private static string FullName(Command command) => $"dyno {PathOf(command)}".Trim();

    private static int Width(Surroundings surroundings)
    {
        var stated = surroundings.Variables.GetValueOrDefault("COLUMNS");
        if (!int.TryParse(stated, CultureInfo.InvariantCulture, out var columns))
            columns = surroundings.OutputIsTerminal ? Console.WindowWidth : 0;

        // Some consoles add an empty line after a line that fills the last column.
        return Math.Clamp(columns > 0 ? columns - 1 : PipeWidth, LeastWidth, GreatestWidth);
    }

    private static void PrintUsage(HelpLayout layout, Command command)
    {
        layout.Heading("Usage");
        if (command is RootCommand)
            layout.Command("dyno [options]  (same as dyno run)");
        else if (command.Action is not null)
            layout.Command(string.Join(' ', [FullName(command), .. command.Arguments.Select(Usage), "[options]"]));
        if (command.Subcommands.Count > 0)
            layout.Command($"{FullName(command)} COMMAND [options]");
    }

    private static string Usage(Argument argument)
    {
        var name = argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static void PrintExamples(HelpLayout layout, Guide guide)
    {
        if (guide.Examples.Length > 0)
            layout.Heading("Examples");
        foreach (var example in guide.Examples)
        {
            layout.Paragraph(example.Purpose, "  # ");
            layout.Command($"dyno {example.Line}".Trim());
        }
    }

    private static List<Section> Sections(Command command, Guide guide)
    {
        var shown = command.Options.Where(option => !option.Hidden && !guide.Hides(option.Name[2..])).ToList();
        var usual = guide.Usual.Split(' ').SelectMany(name => shown.Where(option => option.Name == "--" + name));
        var others = shown.Except(usual).ToLookup(Headings.Of);
        var commands = command.Subcommands.Where(each => !each.Hidden).ToLookup(Headings.Of);
        return
        [
            new("Arguments", [.. command.Arguments.Select(each => (each.Name, each.Description ?? ""))]),
            .. Headings.OfCommands.Select(heading => new Section(heading, [.. commands[heading].Select(Entry)])),
            new("Usual options", [.. usual.Select(Entry)]),
            .. Headings.OfOptions.Select(heading => new Section(heading, [.. others[heading].Select(Entry)])),
        ];
    }

    private static (string, string) Entry(Command command) => (command.Name, command.Description ?? "");

    private static (string, string) Entry(Option option)
    {
        var aliases = option.Aliases.Where(alias => alias.StartsWith('-')).OrderBy(alias => alias.Length);
        var names = string.Join(", ", aliases.Append(option.Name));
        return (option.HelpName is { } value ? $"{names} <{value}>" : names, option.Description ?? "");
    }

    private sealed record Section(string Heading, IReadOnlyList<(string Term, string Meaning)> Entries);
}
