using System.CommandLine;
using System.Text.RegularExpressions;
using Dyno.Cli;

namespace Dyno.Tests.Manual;

/// <summary>Finds what a page's text names and the checkout does not have.</summary>
internal static partial class PageText
{
    private static readonly RootCommand Root = Program.Commands();

    /// <summary>The manual also names options of the scripts, and of the programs that these start.</summary>
    private static readonly HashSet<string> KnownOptions =
    [
        .. WithSubcommands(Root).SelectMany(OptionsOf),
        .. Directory.GetFiles(Checkout.File("scripts")).SelectMany(script => OptionsIn(File.ReadAllText(script))),
    ];

    public static IEnumerable<string> Faults(Page page) =>
        page
            .Mentions.SelectMany(InMention)
            .Concat(page.Links.Where(link => !Resolves(page, link)).Select(link => $"The link {link} leads nowhere."))
            .Concat(MissingScripts(page));

    private static IEnumerable<string> InMention(string code)
    {
        var words = code.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var faults = words switch
        {
            ["dyno", .. var rest] => InCommand(Root, rest),
            [var first, ..] when Subcommand(Root, first) is not null && OptionsIn(code).Any() => InCommand(Root, words),
            [['-', ..], ..] => OptionsIn(code).Except(KnownOptions).Select(name => $"no command has {name}"),
            _ => [],
        };
        return faults.Select(fault => $"`{code}`: {fault}.");
    }

    /// <summary>Text may leave out values and arguments, and may offer alternatives as a|b.</summary>
    private static IEnumerable<string> InCommand(Command command, string[] words)
    {
        if (command.Subcommands.Count > 0 && words is [var word, .. var rest] && char.IsLower(word[0]))
        {
            if (command == Root && word == "help")
                return InCommand(Root, rest);
            return word.Split('|')
                .SelectMany(name =>
                    Subcommand(command, name) is { } inner ? InCommand(inner, rest)
                    : command.Arguments.Count > 0 ? InOptions(command, rest)
                    : [$"there is no command {name}"]
                );
        }

        return InOptions(command == Root ? Subcommand(Root, CommandLine.DefaultCommand)! : command, words);
    }

    private static IEnumerable<string> InOptions(Command command, string[] words)
    {
        // In "dyno fit --series", the option belongs to the subcommands.
        var own = WithSubcommands(command).Append(Root).SelectMany(OptionsOf);
        return OptionsIn(string.Join(' ', words)).Except(own).Select(name => $"{command.Name} has no option {name}");
    }

    private static bool Resolves(Page page, string link)
    {
        if (link.Contains(':', StringComparison.Ordinal))
            return true;
        var parts = link.Split('#');
        var name = Path.Combine(Path.GetDirectoryName(page.Name)!, parts[0]);
        if (!Path.Exists(Checkout.File(name)))
            return false;
        return parts is not [var file, var anchor] || (file == "" ? page : Page.Read(name)).Anchors.Contains(anchor);
    }

    private static IEnumerable<string> MissingScripts(Page page) =>
        Script()
            .Matches(page.Text)
            .Select(match => $"scripts/{match.Groups[1].Value}")
            .Where(script => !File.Exists(Checkout.File(script)))
            .Select(script => $"There is no {script}.");

    private static Command? Subcommand(Command command, string name) =>
        command.Subcommands.FirstOrDefault(inner => inner.Name == name);

    private static IEnumerable<Command> WithSubcommands(Command command) =>
        command.Subcommands.SelectMany(WithSubcommands).Prepend(command);

    private static IEnumerable<string> OptionsOf(Command command) =>
        command.Options.SelectMany(option => option.Aliases.Prepend(option.Name));

    private static IEnumerable<string> OptionsIn(string text) =>
        OptionName().Matches(text).Select(match => match.Value);

    /// <summary>Not a family of options, such as --modbus-*.</summary>
    [GeneratedRegex(@"(?<![\w-])(--[a-z][a-z0-9]*(-[a-z0-9]+)*|-o)(?![\w-])")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"\bscripts[/\\]([\w-]+(\.\w+)?)")]
    private static partial Regex Script();
}
