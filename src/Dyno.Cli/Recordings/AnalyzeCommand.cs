using System.CommandLine;
using Dyno.Application.Import;
using Dyno.Cli.Cuts;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Recordings;

/// <summary><c>dyno analyze</c>: a file's cuts, with nothing stored.</summary>
internal static class AnalyzeCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("FILE") { Description = "A recording." };

        // --data is accepted, though unused, so that a script can pass the same options to every command.
        return new Command("analyze", "Find and analyse a file's cuts. Stores nothing.") { path }.Does(
            [.. FileSettings.All, .. Groups.Output, .. Groups.Store],
            (settings, stop) =>
            {
                settings.Out.Expect<FileResult>();
                var result = Analyse(settings, settings.Parsed.GetRequiredValue(path), stop);
                settings.Out.Result(result, () =>
                {
                    settings.Out.Line(RecordingLines.Played(result));
                    settings.Out.FoundCuts(result.Cuts);
                    settings.Out.DoubtfulLoads(result.Doubtful);
                });
                settings.Out.Warn(result.Warnings);
            }
        );
    }

    private static FileResult Analyse(CommandSettings settings, string path, CancellationToken stop)
    {
        using var progress = settings.Out.Progress($"Analysing {Path.GetFileName(path)}");
        var rig = settings.Rig();
        var player = new FilePlayer(rig, settings.ReadOptions().NumberedAsIn(rig)) { Progress = progress.Report };
        return player.Play(path, Path.GetFileName(path), stop);
    }
}
