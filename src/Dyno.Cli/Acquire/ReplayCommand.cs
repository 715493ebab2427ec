using System.CommandLine;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Recording;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Import;
using Dyno.Cli.Recordings;
using Dyno.Cli.Settings;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Cli.Acquire;

/// <summary><c>dyno replay</c>: a file, a recording or a cut through the live pipeline.</summary>
internal static class ReplayCommand
{
    public static Command Create()
    {
        var path = new Argument<string?>("FILE")
        {
            Description = "A recording. It is stored if it is new.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Command("replay", "Play a file or a stored recording in the dashboard, as if it were live.")
        {
            path,
        }.DoesAsync(
            [
                StoreAccess.Recording,
                StoreAccess.Cut,
                Common.Pace,
                .. Groups.Store,
                .. LiveSession.Settings,
                .. FileSettings.All,
                .. Groups.Output,
            ],
            async (settings, stop) =>
            {
                var file = settings.Parsed.GetValue(path);
                var recording = settings.Get(StoreAccess.Recording);
                var cut = settings.Get(StoreAccess.Cut);
                if (new object?[] { file, recording, cut }.Count(given => given is not null) != 1)
                {
                    throw new InputException(
                        "missing-input",
                        $"Say what to play: one of FILE, {Say.Setting("recording")} ID or {Say.Setting("cut")} ID."
                    );
                }

                using var store = settings.OpenStoreOrLog();
                StoreAccess.Recover(store, settings.Out.Warn);
                var result = await (
                    file is null
                        ? PlayStored(settings, store, recording, cut, stop)
                        : PlayFile(settings, store, file, stop)
                );
                settings.Out.Result(result, () => settings.Out.Line(RecordingLines.Played(result)));
                settings.Out.Warn(result.Warnings);
            }
        );
    }

    private static Task<FileResult> PlayFile(CommandSettings settings, Store store, string path, CancellationToken stop)
    {
        var rig = settings.Rig();
        var name = Path.GetFileName(path);
        var session = new LiveSession(settings, RigMode.Replay, name, rig);
        var pace = settings.Get(Common.Pace) ?? 1;
        var options = settings.ReadOptions().NumberedAsIn(rig);
        var player = new FilePlayer(rig, options) { Store = store, Live = (session.Live, pace) };
        return Watch(session, store, stopping => player.Play(path, name, stopping), stop);
    }

    private static Task<FileResult> PlayStored(
        CommandSettings settings,
        Store store,
        long? recordingId,
        long? cutId,
        CancellationToken stop
    )
    {
        var cut = cutId is { } id ? store.Cuts.Get(id) : null;
        var info = store.Recordings.Get(cut?.Recording ?? recordingId!.Value);
        var name = cut is null ? Invariant($"recording {info.Id}") : Invariant($"cut {cut.Id}");
        var replay = new StoredReplay(store, info.Id, cut, settings.Rig, details => settings.Details(details));
        var session = new LiveSession(settings, RigMode.Replay, name, replay.Setup.Settings);
        return Watch(
            session,
            store,
            stopping =>
            {
                var tally = new SampleTally { Simulated = info.Simulated };
                var pace = settings.Get(Common.Pace) ?? 1;
                var playback = new Playback
                {
                    Live = session.Live,
                    Source = info.Source,
                    Known = store.Cuts.List(info.Id),
                };
                var played = playback.Run(
                    replay.Blocks(tally).AtPace(pace, TimeProvider.System, stopping),
                    tally,
                    stopping
                );
                return new FileResult(tally.Samples, info.RateHz, played.Cuts, played.Doubtful.Warnings())
                {
                    File = name,
                    Doubtful = played.Doubtful,
                    Recording = info.Id,
                    AlreadyStored = true,
                };
            },
            stop
        );
    }

    private static async Task<FileResult> Watch(
        LiveSession session,
        Store store,
        Func<CancellationToken, FileResult> play,
        CancellationToken stop
    )
    {
        FileResult? result = null;
        await session.RunAsync(
            store,
            stopping =>
            {
                session.Live.Feed.Show(
                    new PortStatus(PortState.Streaming, $"Replaying {session.Live.Monitor.Status.Source}.")
                );
                result = play(stopping);
            },
            stop
        );
        return result ?? throw new OperationCanceledException(stop);
    }
}
