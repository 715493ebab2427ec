using System.CommandLine;
using System.CommandLine.Parsing;
using Dyno.Cli.Settings;

namespace Dyno.Cli;

/// <summary>Says what is wrong with a command line, in place of the parser's own words.</summary>
internal static class Mistakes
{
    private const int MostCommandsListed = 8;

    /// <summary>Null when nothing is.</summary>
    public static string? In(ParseResult parsed) =>
        (MissingValue(parsed.CommandResult) ?? StrayWord(parsed) ?? Unparsed(parsed)) is { } mistake
            ? $"{mistake} See '{Path(parsed.CommandResult)} --help'."
            : null;

    private static string? MissingValue(CommandResult given) =>
        given
            .Children.OfType<OptionResult>()
            .Where(option => option.Tokens.Any(token => given.Command.Options.Any(other => other.Name == token.Value)))
            .Select(option => $"{option.Option.Name} needs a value.")
            .FirstOrDefault();

    private static string? StrayWord(ParseResult parsed)
    {
        var given = parsed.CommandResult;
        var command = parsed.CommandResult.Command;

        // A misspelt option would otherwise be taken for a file's name.
        var words = given
            .Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal));
        return words.Concat(parsed.UnmatchedTokens).FirstOrDefault() switch
        {
            null => null,
            ['-', '-', ..] word when word.Split('=')[0] is var name => $"There is no option {name} "
                + $"here.{Nearest.CloseHint(name, command.Options.Select(option => option.Name))}",
            var word when command is RootCommand && File.Exists(word) =>
                $"Say what to do with the file, as in: dyno analyze {word}.",
            var word when command.Subcommands.Count > 0 && given.Children.All(child => child.Tokens.Count == 0) =>
                $"There is no command '{word}'.{Nearest.CloseHint(word, Names(command))}{Choices(command)}",
            var word => $"'{word}' does not belong to an option. {Remedy(word, command)}",
        };
    }

    private static string Remedy(string word, Command command) =>
        word switch
        {
            _ when word.Contains('=') || double.TryParse(word, CultureInfo.InvariantCulture, out _) =>
                "Join the parts of a list with commas, without spaces.",
            _ when System.IO.Path.GetExtension(word) is [_, var letter, ..] && char.IsLetter(letter) =>
                command.Options.Any(option => option.Aliases.Contains("-o"))
                    ? "Put -o before the file to write."
                    : "Too many files were given.",
            _ => "Join a unit to its number, and quote a value that has spaces.",
        };

    private static string? Unparsed(ParseResult parsed) =>
        parsed.Errors is [var error, ..]
            ? error.SymbolResult switch
            {
                ArgumentResult { Parent: CommandResult, Tokens: [], Argument: var missing } =>
                    $"{missing.Name} is needed. {missing.Description}",
                ArgumentResult { Parent: CommandResult, Tokens: [var token], Argument: Argument<long> id } =>
                    $"{id.Name} is '{token.Value}', but must be one whole number.",
                CommandResult { Command: { Subcommands.Count: > 0 } command } =>
                    $"A command must follow.{Choices(command)}",
                _ => error.Message,
            }
            : null;

    private static IEnumerable<string> Names(Command command) => command.Subcommands.Select(other => other.Name);

    private static string Choices(Command command) =>
        command.Subcommands.Count <= MostCommandsListed
            ? $" The commands are: {string.Join(", ", Names(command))}."
            : "";

    private static string Path(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{Path(parent)} {result.Command.Name}" : "dyno";
}
