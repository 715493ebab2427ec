using System.CommandLine;
using Dyno.Analysis;
using Dyno.Cli.Cuts;
using Dyno.Cli.Settings;
using Dyno.Dashboard.Library;

namespace Dyno.Cli.Recordings;

/// <summary><c>dyno import</c>: files into the store, each whole or not at all.</summary>
internal static class ImportCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE") { Description = "Recordings.", Arity = ArgumentArity.OneOrMore };
        return new Command("import", "Store and analyse files at full speed.") { paths }.Does(
            [.. Groups.Store, .. FileSettings.All, .. Groups.Output],
            (settings, stop) => Import(settings, settings.Parsed.GetRequiredValue(paths), stop));
    }

    private static void Import(CommandSettings settings, string[] paths, CancellationToken stop)
    {
        var (player, results) = (new FilePlayer(settings.Rig(), settings.ReadOptions()), new List<FileResult>());
        using var store = settings.OpenStore();
        foreach (var path in paths)
        {
            var name = Path.GetFileName(path);
            try
            {
                using (var progress = settings.Out.Progress($"Importing {name}"))
                    results.Add((player with { Store = store, Progress = progress.Report }).Play(path, name, stop));
                settings.Out.Line(RecordingLines.Played(results[^1]));
                settings.Out.Warn(results[^1].Warnings);
            }
            catch (InputException problem) when (paths.Length > 1)
            {
                settings.Out.Note($"error: {name} was not imported. {problem.Message}");
                settings.ExitStatus = 2;
            }
        }

        settings.Out.Result(results, () => settings.Out.FoundCuts([.. results.SelectMany(result => result.Cuts)], inFull: false));
    }
}
