using System.CommandLine;
using System.CommandLine.Parsing;
using Dyno.Analysis;
using Dyno.Cli.Recordings;
using Dyno.Cli.Settings;
using Dyno.Files.Reading;

namespace Dyno.Cli.Native;

/// <summary>
/// What the natively compiled program does itself: the commands that scripts call once for each file, where starting
/// .NET takes longer than the work. <see cref="FullProgram"/> does all else, and words every mistake.
/// </summary>
internal static class NativeCommands
{
    public static RootCommand Create() => [AnalyzeCommand.Create(), ImportCommand.Create()];

    /// <summary>Reads the settings and the start of each file, and neither prints nor changes anything.</summary>
    public static bool CanRun(string[] args, IReadOnlyDictionary<string, string> variables)
    {
        if (args is not ["analyze" or "import", ..])
            return false;

        var parsed = CommandLine.Parse(Create(), args);
        if (parsed.Action != parsed.CommandResult.Command.Action || Mistakes.In(parsed) is not null)
            return false;

        try
        {
            // This also fails for a rig file with a setting that only other commands have.
            var settings = new CommandSettings(parsed, new Surroundings { Variables = variables });
            return !Inputs(settings).Any(RecordingFile.NeedsRuntime);
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static IEnumerable<string> Inputs(CommandSettings settings)
    {
        var names = settings.Parsed.CommandResult.Children.OfType<ArgumentResult>();
        var table = settings.Get(ImportCommand.Conditions);
        var batch = FileBatch.Of(names.SelectMany(name => name.Tokens).Select(token => token.Value), table);
        return table is null ? batch.Files : batch.Files.Append(table);
    }
}
