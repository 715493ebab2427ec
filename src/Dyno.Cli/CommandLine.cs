using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using Dyno.Analysis;
using Dyno.Cli.Help;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli;

/// <summary>
/// Runs one command and turns its end into an exit status: 0 done, 2 bad input or settings, 1 anything else.
/// </summary>
internal static class CommandLine
{
    public const string DefaultCommand = "run";

    public static async Task<int> RunAsync(
        RootCommand root,
        string[] args,
        Surroundings surroundings,
        CancellationToken stop
    )
    {
        var status = await InvokeAsync(root, args, surroundings, stop);
        if (surroundings.Queue is not { } queue)
        {
            return status;
        }

        var delivered = queue.Drain();
        if (queue.Failure is { } failure)
        {
            await surroundings.Error.WriteLineAsync($"error: The output could not be written: {failure.Message}");
            queue.Drain();
        }

        // A command that runs until it is stopped has stored its results, and what it prints only follows them.
        var lost = queue.Failure is not null || (!delivered && !surroundings.OutputIsCommentary);
        return status == 0 && lost ? 1 : status;
    }

    private static async Task<int> InvokeAsync(
        RootCommand root,
        string[] args,
        Surroundings surroundings,
        CancellationToken stop
    )
    {
        try
        {
            var parsed = Parse(root, args);
            if (parsed.Action is HelpAction)
            {
                HelpPage.Print(parsed.CommandResult.Command, surroundings);
                return 0;
            }

            if (parsed.Action is not { ClearsParseErrors: true } && Mistakes.In(parsed) is { } mistake)
                throw new InputException(mistake);
            return await parsed.InvokeAsync(surroundings, stop);
        }
        catch (Exception failure)
        {
            var cause = failure is AggregateException many ? many.Flatten().InnerExceptions[0] : failure;
            while (
                cause is TypeInitializationException or TargetInvocationException && cause.InnerException is { } inner
            )
            {
                cause = inner;
            }
            var message = cause switch
            {
                OperationCanceledException when stop.IsCancellationRequested => "Stopped before the work was finished.",
                InputException or IOException or UnauthorizedAccessException => cause.Message,
                _ => $"{cause.Message} ({cause.GetType().Name})",
            };
            await surroundings.Error.WriteLineAsync("error: " + Printer.Visible(message));
            surroundings.Failed?.Invoke(message);
            return cause is InputException ? 2 : 1;
        }
    }

    public static ParseResult Parse(RootCommand root, string[] args)
    {
        // A note may begin with @, and -12 is a number, not a bundle of options.
        var configuration = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        root.Directives.Clear();
        bool IsCommand(string word) => root.Subcommands.Any(command => command.Name == word);
        bool IsOwnOption(string word) =>
            root.Options.Any(option => option.Name == word || option.Aliases.Contains(word));
        if (args is [var first, ..] && (!first.StartsWith('-') || IsOwnOption(first)))
            return root.Parse(first == "help" ? [.. args[1..], "--help"] : args, configuration);

        // Options alone belong to the default command, unless a command's name stands among them.
        var plain = root.Parse([IsCommand(DefaultCommand) ? DefaultCommand : "--help", .. args], configuration);
        return plain.UnmatchedTokens.FirstOrDefault(IsCommand) is { } name && Array.LastIndexOf(args, name) is var at
            ? root.Parse([.. args[at..], .. args[..at]], configuration)
            : plain;
    }
}
