using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Cuts;
using Dyno.Application.Recordings;
using Dyno.Cli.Cuts;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Storage.Recordings;
using static Dyno.Files.Units.DisplayUnits;

namespace Dyno.Cli.Recordings;

/// <summary><c>dyno recordings</c>: list, show, analyse again and delete what is stored.</summary>
internal static class RecordingsCommand
{
    private const int MostGapsShown = 50;
    private static readonly Setting<bool> Force = Setting.Switch("force", "Delete it permanently.");

    public static Command Create() =>
        new Command("recordings", "List the stored recordings.")
        {
            Show(),
            EditRecordingCommand.Create(),
            Delete(),
        }.Does([.. Groups.Store, .. Groups.Output], settings =>
        {
            using var store = settings.OpenStore();
            var recordings = store.ListRecordings();
            settings.Out.Result(recordings, () => Print(settings.Out, recordings));
        });

    public static Argument<long> Id() => new("ID") { Description = "The recording's number." };

    private static Command Show()
    {
        var id = Id();
        return new Command("show", "Show a recording's settings, gaps and cuts.") { id }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var info = store.GetRecording(settings.Parsed.GetValue(id));
                var printer = settings.Out;
                var rig = store.SetupOf(info.Id).Settings;
                var gaps = store.GapsOf(info.Id).ToList();
                var cuts = store.ListCuts(info.Id);
                var earlier = store.EarlierSettingsOf(info.Id);
                var document = new
                {
                    Recording = info,
                    Settings = rig,
                    EarlierSettings = earlier,
                    Gaps = gaps,
                    Cuts = cuts,
                };
                printer.Result(document, () =>
                {
                    Print(printer, [info]);
                    printer.Line();
                    var channels = string.Join(", ", info.Channels.Select(channel => channel.Name));
                    var lowpass = rig.LowpassHz is { } hz ? Number(hz) + " Hz" : "off";
                    printer.Line(
                        $"Channels {channels}; map {rig.Map ?? "by name"}; zero {rig.Zero.Spelling()}; "
                            + $"low-pass {lowpass}; detector {info.Detector}"
                    );
                    foreach (var gap in gaps.Take(MostGapsShown))
                        printer.Line(RecordingLines.Gap(gap));
                    if (gaps.Count > MostGapsShown)
                        printer.Line(Invariant($"… and {gaps.Count - MostGapsShown} more gaps, which --json lists."));
                    printer.FoundCuts(cuts, inFull: false);
                    printer.DoubtfulLoads(info.Doubtful);
                });
                printer.Warn(info.Doubtful.Warnings().Messages());
            }
        );
    }

    private static Command Delete()
    {
        var id = Id();
        return new Command("delete", "Delete a recording with its cuts.") { id }.Does(
            [.. Groups.Store, Force],
            settings =>
            {
                using var store = settings.OpenStore();
                var info = store.GetRecording(settings.Parsed.GetValue(id));
                var cuts = store.ListCuts(info.Id).Count;
                var what = Invariant($"recording {info.Id} ({info.Source}, {info.Samples} samples, {cuts} cuts)");
                if (!settings.IsOption(Force) || !settings.Get(Force))
                {
                    throw new InputException(
                        "force-needed",
                        $"This would delete {what} permanently. Give {Say.Setting("force")} to do so."
                    );
                }

                store.DeleteRecording(info.Id);
                settings.Out.Line($"Deleted {what}.");
            }
        );
    }

    private static void Print(Printer printer, IReadOnlyList<RecordingInfo> recordings)
    {
        if (recordings.Count == 0)
        {
            printer.Line("No recordings yet. dyno run records one, and dyno import FILE stores one.");
            return;
        }

        printer.Table(
            [">ID", "Started", "Source", ">Rate Hz", ">Length s", ">Samples", ">Rejected", ">Lost", ">Gaps", "Note"],
            recordings.Select(recording =>
                new[]
                {
                    Invariant($"{recording.Id}"),
                    Invariant($"{recording.Started:yyyy-MM-dd HH:mm}"),
                    recording.Source,
                    Invariant($"{recording.RateHz:G7}"),
                    Invariant($"{recording.DurationS:0.0}"),
                    Invariant($"{recording.Samples}"),
                    Invariant($"{recording.RejectedFrames}"),
                    Invariant($"{recording.LostSamples}"),
                    Invariant($"{recording.Gaps}"),
                    string.Join(
                        ", ",
                        new[]
                        {
                            recording.Simulated ? "simulated" : null,
                            recording.Doubtful.Count > 0 ? Plural.Of(recording.Doubtful.Count, "doubtful load") : null,
                            recording.PrunedSamples > 0 ? Invariant($"{recording.PrunedSamples} pruned") : null,
                            recording.RateSource == RateSource.Estimated ? "rate estimated" : null,
                            recording.State == RecordingState.Complete ? null : recording.State.Spelling(),
                        }.OfType<string>()
                    ),
                }
            )
        );
    }
}
