using System.CommandLine;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Recording;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Cli.Recordings;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Cli.Simulate;
using Dyno.Dashboard.Library;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Cli.Acquire;

/// <summary><c>dyno run</c>: acquire, analyse, store and serve.</summary>
internal static class RunCommand
{
    public static Command Create() => new Command("run", "Acquire, analyse, store and serve the dashboard. Without a port: the simulator.").DoesAsync(
        [
            .. Groups.Rig, .. Groups.Store, .. Groups.Run, .. LiveSession.Settings, .. Groups.Channels, .. Groups.Signal, .. Groups.Details,
            PlanCommand.File, PlanCommand.FirstRow, WearCommand.Alert, .. Groups.Output, .. Groups.Simulator,
        ],
        (settings, stop) => settings.Get(Common.Port) is { } port ? FromPort(settings, port, stop) : FromSimulator(settings, stop));

    private static async Task FromPort(CommandSettings settings, string name, CancellationToken stop)
    {
        if (Groups.Simulator.FirstOrDefault(settings.IsOption) is { } misplaced)
            throw new InputException($"{misplaced.Option} is for the simulator, and has no effect with --port. Leave one out.");
        var source = PortSource.Serial(settings.Port(), TimeProvider.System);
        await Record(settings, source, new RecordingOrigin(name, SourceKind.Port), settings.Rig(), settings.Get(Common.Duration), stop);
    }

    private static async Task FromSimulator(CommandSettings settings, CancellationToken stop)
    {
        var (given, scenario) = (settings.Rig(), settings.Scenario(storesFeed: true));
        var details = given.Details with
        {
            Conditions = Scenario.Complete(given.Details.Conditions),
            Material = given.Details.Material ?? scenario.Material.Name,
        };

        // A rig file's channels and calibration describe the real amplifier, not this one.
        var rig = given with { Details = details, Map = settings.IsOption(Common.Map) ? given.Map : null, Calibration = [], TimeUnit = null };
        using var amplifier = new VirtualAmplifier(scenario.Play(), settings.Amplifier(), TimeProvider.System);
        var decoder = settings.Decoder(amplifier);
        rig = rig with { Map = rig.Map ?? settings.Map(amplifier, null) };
        var source = new PortSource("the simulator", () => new SimulatedPort(amplifier, stop), decoder, TimeProvider.System)
        {
            WaitWhenFull = true,
            QueueBytes = 1 << 20,
        };
        await Record(settings, source, new RecordingOrigin("simulator", SourceKind.Simulator), rig, durationS: null, stop);
    }

    private static async Task Record(
        CommandSettings settings, PortSource source, RecordingOrigin origin, RigSettings rig, double? durationS, CancellationToken stop)
    {
        var session = new LiveSession(settings, origin.Kind == SourceKind.Port ? RigMode.Port : RigMode.Simulator, origin.Source, rig);
        if (PlanCommand.Load(settings, settings.Out.Warn) is { } plan)
            session.Live.Plan.Follow(plan, settings.Get(PlanCommand.FirstRow) ?? 1);
        using var store = Store.Open(settings.Get(Common.Data));
        using var claim = store.LockForRun();
        using var wearWatch = settings.Get(WearCommand.Alert) is { } rise ? store.WatchWear(session.Live, rise) : null;
        using var recorder = new PortRecorder(store, source, origin, rig, session.Live);
        await session.RunAsync(store, stopping =>
        {
            using var limited = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            limited.CancelAfterSeconds(durationS);
            recorder.Run(limited.Token);
        }, stop);

        var recordings = recorder.Recordings.Select(store.Recordings.Get).ToList();
        var cuts = recordings.SelectMany(recording => store.Cuts.List(recording.Id)).ToList();
        settings.Out.Result(new { Recordings = recordings, Cuts = cuts }, () => recordings.ForEach(
            recording => settings.Out.Line(RecordingLines.Stored(recording, cuts.Count(cut => cut.Recording == recording.Id)))));
        if (recordings.Count == 0)
            settings.Out.Warn("No samples arrived, so nothing was stored.");
    }
}
