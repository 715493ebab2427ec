using System.CommandLine;
using Dyno.Analysis;
using Dyno.Application.Import;
using Dyno.Cli.Cuts;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Recordings;

/// <summary><c>dyno import</c>: files into the store, each whole or not at all.</summary>
internal static class ImportCommand
{
    public static readonly Setting<string?> Conditions = Setting.Path(
        "conditions",
        "TABLE",
        "A CSV file or workbook with a column named file, and one for each condition."
    );

    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "Recordings, folders or wildcards.",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("import", "Store files, and find and analyse their cuts.") { paths }.Does(
            [.. Groups.Store, Conditions, .. FileSettings.All, .. Groups.Output],
            (settings, stop) => Import(settings, settings.Parsed.GetRequiredValue(paths), stop)
        );
    }

    private static void Import(CommandSettings settings, string[] names, CancellationToken stop)
    {
        var rig = settings.Rig();
        var batch = new BatchImport(names, settings.Get(Conditions), rig, settings.ReadOptions().NumberedAsIn(rig));
        var files = batch.Files;
        settings.Out.Warn(batch.Warnings);

        using var store = settings.OpenStore();
        using var queue = new ImportQueue(batch, store, stop);
        var results = new List<FileResult>();
        foreach (var (index, path) in files.Index())
        {
            var name = Path.GetFileName(path);
            try
            {
                using (
                    var progress = settings.Out.Progress(Invariant($"Importing {index + 1} of {files.Count}: {name}"))
                )
                {
                    results.Add(queue.Next(progress.Report));
                }
                settings.Out.Line(RecordingLines.Played(results[^1]));
                settings.Out.DoubtfulLoads(results[^1].Doubtful);
                settings.Out.Warn(results[^1].Warnings);
            }
            catch (InputException problem) when (files.Count > 1)
            {
                settings.Out.Note($"error: {name} was not imported. {problem.Message}");
                settings.ExitStatus = 2;
            }
        }

        settings.Out.Result(results, () =>
            settings.Out.FoundCuts([.. results.SelectMany(result => result.Cuts)], inFull: false)
        );
        var known = results.Count(result => result.AlreadyStored);
        if (files.Count > 1)
        {
            settings.Out.Line(
                Invariant($"{files.Count} files: {results.Count - known} stored, {known} already stored, ")
                    + Invariant($"{files.Count - results.Count} failed.")
            );
        }
    }
}
