using System.CommandLine;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Switching;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Series;
using Dyno.Cli.Launch;
using Dyno.Cli.Recordings;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Cli.Simulate;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;

namespace Dyno.Cli.Acquire;

/// <summary><c>dyno run</c>: acquire, analyse, store and serve.</summary>
internal static class RunCommand
{
    public static Command Create() =>
        new Command("run", "Record cuts and show the dashboard. Without a port, use the simulator.").DoesAsync(
            [
                Common.Port,
                Common.Baud,
                Common.Protocol,
                .. Groups.Channels,
                .. Groups.Store,
                .. Groups.Run,
                .. Groups.Details,
                PlanCommand.File,
                PlanCommand.FirstRow,
                .. Groups.Table,
                WearCommand.Alert,
                .. Groups.Signal,
                .. LiveSession.Settings,
                .. Groups.Output,
                .. Groups.Rig,
                .. Groups.Simulator,
            ],
            (settings, stop) =>
                Announcement.OpenedRunning(settings) ? Task.CompletedTask
                : settings.Get(Common.Port) is not null ? FromPort(settings, stop)
                : FromSimulator(settings, stop)
        );

    private static async Task FromPort(CommandSettings settings, CancellationToken stop)
    {
        if (Groups.Simulator.FirstOrDefault(settings.IsOption) is { } misplaced)
        {
            throw new InputException(
                "contradiction",
                $"{misplaced.Mention} is for the simulator, and has no effect with {Say.Setting("port")}. Leave one "
                    + $"out."
            );
        }
        await Record(settings, new RigChoice(settings.Port().Checked(), settings.Rig()), null, stop);
    }

    private static async Task FromSimulator(CommandSettings settings, CancellationToken stop)
    {
        if (settings.ConfigPath is null && File.Exists("rig.jsonc"))
            settings.Out.Warn("This is the simulator. To use the rig.jsonc of this folder, give --config rig.jsonc.");
        var given = settings.Rig();
        var scenario = settings.Scenario(storesFeed: true);
        var details = given.Details with
        {
            Conditions = Scenario.Complete(given.Details.Conditions),
            Material = given.Details.Material ?? scenario.Material.Name,
        };

        // A rig file's channels and calibration describe the real amplifier, not this one.
        var map = settings.IsOption(Common.Map) ? given.Map : null;
        var rig = given with { Details = details, Map = map, Calibration = [], TimeUnit = null };
        using var amplifier = new VirtualAmplifier(scenario.Play(), settings.Amplifier(), TimeProvider.System);
        var decoder = settings.Decoder(amplifier);
        if (map is null)
        {
            var channels = settings.Channels(amplifier, null);
            rig = rig with { Map = channels.Map, Calibration = channels.Calibration };
        }

        PortSource Source(CancellationToken ending) =>
            new("the simulator", () => new SimulatedPort(amplifier, ending), decoder, TimeProvider.System)
            {
                WaitWhenFull = true,
                QueueBytes = 1 << 20,
            };

        // A rate that was typed for the simulator would falsify the times of a port that is connected later.
        var port = settings.Port();
        var rateHz = settings.IsOption(Common.Rate) ? null : given.RateHz;
        var later = new RigChoice(
            port with
            {
                Device = port.Device with { RateHz = rateHz },
            },
            given with
            {
                RateHz = rateHz,
            }
        );
        await Record(settings, later, new SimulatedStart(Source, rig), stop);
    }

    private static async Task Record(
        CommandSettings settings,
        RigChoice choice,
        SimulatedStart? simulated,
        CancellationToken stop
    )
    {
        var session = simulated is null
            ? new LiveSession(settings, RigMode.Port, choice.Port.Name!, choice.Rig)
            : new LiveSession(settings, RigMode.Simulator, "simulator", simulated.Rig);
        if (PlanCommand.Load(settings, settings.Out.Warn) is { } plan)
            session.Live.Plan.Follow(plan, settings.Get(PlanCommand.FirstRow) ?? 1);
        using var store = settings.OpenStoreOrLog();
        using var claim = store.LockForRun();
        using var wearWatch = settings.Get(WearCommand.Alert) is { } rise ? store.WatchWear(session.Live, rise) : null;
        var typed = Groups
            .Rig.Where(settings.IsOption)
            .Where(setting => simulated is null || setting != Common.Rate)
            .ToDictionary(setting => setting.Name, settings.Text);
        var file = new RigFileTarget(Path.GetFullPath(settings.ConfigPath ?? SavedRig.In(store.Folder)), typed);
        var asInFile = settings.ConfigPath is not null && typed.Count == 0 && !Groups.Channels.Any(settings.IsOption);
        var recorder = new RigSwitch(store, session.Live, choice, file) { Saved = asInFile ? choice : null };
        session.Switch = recorder;
        await session.RunAsync(
            store,
            stopping =>
            {
                using var limited = new CancellationTokenSource();
                limited.CancelAfterSeconds(settings.Get(Common.Duration));
                recorder.Run(simulated, limited.Token, stopping);
            },
            stop
        );

        var recordings = recorder.Recordings.Select(store.Recordings.Get).ToList();
        var cuts = recordings.SelectMany(recording => store.Cuts.List(recording.Id)).ToList();
        settings.Out.Result(new { Recordings = recordings, Cuts = cuts }, () =>
        {
            foreach (var recording in recordings)
            {
                settings.Out.Line(RecordingLines.Stored(recording, cuts.Count(cut => cut.Recording == recording.Id)));
                settings.Out.DoubtfulLoads(recording.Doubtful);
            }
        });
        settings.Out.Warn(recordings.SelectMany(recording => recording.Doubtful).ToList().Warnings().Messages());
        if (recordings.Count == 0)
            settings.Out.Warn("No samples arrived, so nothing was stored.");
    }
}
