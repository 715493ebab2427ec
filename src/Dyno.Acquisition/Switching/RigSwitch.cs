using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Recording;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Acquisition.Switching;

/// <summary>The simulator as a first source. The token asks it to end on a whole sample.</summary>
internal sealed record SimulatedStart(Func<CancellationToken, PortSource> Source, RigSettings Rig);

/// <summary>
/// Records one source after another, as the operator chooses. Each recording is whole before the next begins.
/// </summary>
internal sealed class RigSwitch(Store store, LiveRig live, RigChoice first, RigFileTarget file)
{
    private readonly Lock gate = new();
    private readonly List<long> recordings = [];
    private volatile RigChoice choice = first;
    private volatile string? progress;
    private (PortRecorder Recorder, CancellationTokenSource Ending)? running;
    private Handover? handover;
    private bool connecting;

    public RigChoice Choice => choice;

    public RigFileTarget File => file;

    public bool IsCalibrating => live.Monitor.Calibrating;

    /// <summary>True once the calibration is no longer the one that the run began with.</summary>
    public bool HasNewCalibration { get; private set; }

    /// <summary>The choice that the file holds, if it holds one of this run's.</summary>
    public RigChoice? Saved { get; set; }

    /// <summary>The present step of a connection that is being made.</summary>
    public string? Progress => progress;

    public IReadOnlyList<long> Recordings => recordings;

    /// <summary>Blocks until a source ends without another having been chosen.</summary>
    /// <param name="simulated">Null to begin with the port.</param>
    /// <param name="timeUp">Ends a port. The simulator counts its own seconds.</param>
    /// <param name="stop">Ends any source.</param>
    public void Run(SimulatedStart? simulated, CancellationToken timeUp, CancellationToken stop)
    {
        Handover? asked = null;
        try
        {
            for (; ; simulated = null)
            {
                Record(simulated, asked, simulated is null ? timeUp : default, stop);
                lock (gate)
                {
                    asked = handover;
                    handover = null;
                }
                if (asked is null || stop.IsCancellationRequested)
                    return;
                Take(asked, fromSimulator: simulated is not null, stop);
            }
        }
        finally
        {
            lock (gate)
                (handover ?? asked)?.Done.TrySetException(new RigBusyException("rig-busy", $"Dyno is stopping."));
        }
    }

    /// <summary>Ends once the port is the source. If detection fails, the source stays what it was.</summary>
    /// <exception cref="RigBusyException">
    /// A cut is under way and may not be interrupted, or another change is.
    /// </exception>
    public async Task ConnectAsync(PortWish wish, bool interrupt, CancellationToken cancel)
    {
        // A mistyped text must not end the present recording.
        wish.WithCommands(choice.Port.Device);
        lock (gate)
        {
            RequireFree(interrupt);
            if (IsCalibrating)
                throw new RigBusyException("rig-busy", $"A calibration is in progress. Finish it first.");
            connecting = true;
            progress = $"Connecting to {wish.Name}.";
        }

        try
        {
            RigChoice Settle(CancellationToken stop) => wish.Settle(choice, step => progress = step, stop);
            var onPort = live.Monitor.Mode == RigMode.Port;
            var mustLetGo =
                onPort && wish.NeedsDetection && PortName.DeviceOf(wish.Name) == PortName.DeviceOf(choice.Port.Name!);

            // Another port is examined while the present one is still recorded, so a cut may have begun meanwhile.
            var settled = mustLetGo
                ? null
                : await Task.Factory.StartNew(
                    () => Settle(cancel),
                    cancel,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            var asked = new Handover(settled is null ? Settle : _ => settled, cancel);
            lock (gate)
            {
                var ending = RequireRunning(interrupt || !onPort).Ending;
                handover = asked;
                ending.Cancel();
            }

            await asked.Done.Task;
        }
        finally
        {
            lock (gate)
            {
                connecting = false;
                progress = null;
            }
        }
    }

    /// <summary>
    /// A new recording begins with the next sample. The port stays open, so none is missed and no board restarts.
    /// </summary>
    public void Assign(string? map, string? timeUnit, CuttingProcess process, bool interrupt)
    {
        lock (gate)
        {
            var recorder = RequireFree(interrupt);
            if (process != choice.Rig.Process)
            {
                live.Plan.Follow(null);
                live.Commands.Reset(live.Commands.Next.Details.StartingOn(process));
                choice = choice with { Rig = choice.Rig with { Details = choice.Rig.Details.StartingOn(process) } };
            }

            choice = choice with { Rig = choice.Rig with { Map = map, TimeUnit = timeUnit } };
            recorder.Change(RecordedSettings());
        }
    }

    /// <summary>As <see cref="Assign"/>, with a calibration and the map that uses it.</summary>
    public void Calibrate(IReadOnlyList<CalibratedForce> calibration, string? map)
    {
        lock (gate)
        {
            var recorder = RequireFree(interrupt: false);
            choice = choice with { Rig = choice.Rig with { Calibration = calibration, Map = map } };
            HasNewCalibration = true;
            recorder.Change(RecordedSettings());
        }
    }

    /// <summary>A new recording begins with the next sample. While calibrating, no cuts are looked for in it.</summary>
    public void SetCalibrating(bool calibrating, bool interrupt)
    {
        lock (gate)
        {
            var recorder = RequireFree(interrupt);
            live.Monitor.Calibrating = calibrating;
            recorder.Change(RecordedSettings());
        }
    }

    private RigSettings RecordedSettings() =>
        IsCalibrating ? choice.Rig with { Detect = DetectMode.Manual, Window = null } : choice.Rig;

    private PortRecorder RequireFree(bool interrupt) =>
        connecting
            ? throw new RigBusyException("rig-busy", $"A port is being connected. Wait until that has finished.")
            : RequireRunning(interrupt).Recorder;

    private (PortRecorder Recorder, CancellationTokenSource Ending) RequireRunning(bool interrupt) =>
        running is not { } now ? throw new RigBusyException("rig-busy", $"Dyno is starting or stopping. Try again.")
        : live.Monitor.StoreProblem is { } problem
            ? throw new RigBusyException("store-failed", $"The recording cannot be ended safely. {problem}")
        : live.Monitor.Status.Cutting && !interrupt
            ? throw new RigBusyException(
                "cut-under-way",
                $"A cut is in progress, and this would end its recording. Wait for its end, or interrupt it."
            )
        : now;

    private void Record(SimulatedStart? simulated, Handover? asked, CancellationToken timeUp, CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(timeUp, stop);
        using var recorder = simulated is null
            ? new PortRecorder(
                store,
                PortSource.Of(choice.Port with { StoreFolder = store.Folder }, TimeProvider.System, store.Log),
                new(choice.Port.Name!, SourceKind.Port),
                choice.Rig,
                live
            )
            : new PortRecorder(
                store,
                simulated.Source(ending.Token),
                new("simulator", SourceKind.Simulator),
                simulated.Rig,
                live
            );
        lock (gate)
            running = (recorder, ending);
        asked?.Done.TrySetResult();
        try
        {
            recorder.Run(ending.Token);
        }
        finally
        {
            lock (gate)
                running = null;
        }

        recordings.AddRange(recorder.Recordings);
    }

    private void Take(Handover asked, bool fromSimulator, CancellationToken stop)
    {
        // While its port is examined, a rig must not seem to be streaming.
        if (!fromSimulator)
            ChangeSource(live.Commands.Next.Details);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(asked.Cancel, stop);
        try
        {
            choice = asked.Settle(either.Token);
        }
        catch (Exception failure) when (failure is InputException or OperationCanceledException)
        {
            asked.Done.SetException(failure);
        }

        // The simulator's conditions and material are made up, so a real rig starts from those that were given.
        ChangeSource(fromSimulator ? choice.Rig.Details : live.Commands.Next.Details);

        // Nor do simulated cuts count towards a plan.
        if (fromSimulator && live.Commands.Next.Plan is { } plan)
            live.Plan.Follow(plan);
    }

    private void ChangeSource(CutDetails details)
    {
        live.Commands.Reset(details);
        live.Feed.ShowSource(choice.Port.Name!);
    }

    private sealed record Handover(Func<CancellationToken, RigChoice> Settle, CancellationToken Cancel)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
