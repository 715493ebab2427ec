using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Application.Import;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Reading;
using static Dyno.Files.Units.DisplayUnits;

namespace Dyno.Cli.Inspect;

/// <summary><c>dyno inspect</c>: what a file holds, before anything is done with it.</summary>
internal static class InspectCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("FILE") { Description = "A recording." };
        return new Command("inspect", "Show what a file contains.") { path }.Does(
            [.. Groups.Channels, .. Groups.File, Common.Json],
            (settings, stop) =>
            {
                var summary = Read(settings.Parsed.GetRequiredValue(path), settings, stop);
                settings.Out.Result(summary, () => Print(settings.Out, summary));
                settings.Out.Warn(summary.Warnings);
            }
        );
    }

    private static FileSummary Read(string path, CommandSettings settings, CancellationToken stop)
    {
        var rig = settings.Rig();
        using var file = RecordingFile.Open(path, settings.ReadOptions());
        using var progress = settings.Out.Progress($"Reading {Path.GetFileName(path)}");
        return FileSummary.Of(file, file.Complete(rig), () =>
        {
            stop.ThrowIfCancellationRequested();
            progress.Report(file.Progress);
        });
    }

    private static void Print(Printer printer, FileSummary file)
    {
        printer.Line($"Format   {file.Format}");
        printer.Line(
            Invariant($"Samples  {file.Samples}")
                + (file.Gaps > 0 ? Invariant($", and {file.LostSamples} lost in {Plural.Of(file.Gaps, "gap")}") : "")
        );
        printer.Line($"Rate     {(file.RateHz is null ? "unknown" : Number(file.RateHz, 7) + " Hz")}");
        if (file.StartS is not null)
            printer.Line($"Time     {Number(file.StartS, 7)} to {Number(file.EndS, 7)} s");
        if (file.Started is { } started)
            printer.Line(Invariant($"Started  {started:yyyy-MM-dd HH:mm:ss zzz}"));
        printer.Line();
        printer.Table(
            [">Column", "Channel", "Role", "Unit", ">Min", ">Mean", ">Max"],
            file.Channels.Select(channel =>
                new[]
                {
                    Invariant($"{channel.Column}"),
                    channel.Name,
                    channel.Role?.Name(),
                    channel.Unit,
                    Number(channel.Min),
                    Number(channel.Mean),
                    Number(channel.Max),
                }
            )
        );
    }
}
