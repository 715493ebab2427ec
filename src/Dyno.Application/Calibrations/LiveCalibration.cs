using Dyno.Acquisition.Live;
using Dyno.Acquisition.Switching;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Application.Rigs;

namespace Dyno.Application.Calibrations;

/// <summary>
/// Calibrates the rig that is being recorded. From its start to its end the samples go into recordings of their own,
/// in which no cuts are looked for, so that a weight is never taken for a cut or for the zero.
/// </summary>
internal sealed class LiveCalibration(LiveRig live, RigSwitch rig)
{
    /// <summary>Above this share of the largest load, a weight is taken to be still hanging.</summary>
    private const double LoadedShare = 0.02;

    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(0.3);

    private readonly Lock gate = new();
    private LoadPoints points = new();
    private CalibrationKind kind;
    private bool saved;

    public CuttingProcess Process => rig.Choice.Rig.Process;

    public CalibrationState State
    {
        get
        {
            lock (gate)
                return CalibrationState.Of(points, kind, rig.IsCalibrating, saved);
        }
    }

    /// <summary>Does nothing if a calibration is under way, so that a second page loses no points.</summary>
    public void Start(bool interrupt)
    {
        lock (gate)
        {
            if (rig.IsCalibrating)
                return;
            rig.SetCalibrating(true, interrupt);
            live.Feed.Tell("Calibrating: cuts are not detected until it is finished.");
        }
    }

    public async Task TakePointAsync(Role force, double loadN, TimeSpan hold, CancellationToken stop)
    {
        RequireActive();
        var reading = await live.AverageAsync(hold, stop);
        Change(() => points.Add(new Dictionary<Role, double> { [force] = loadN }, reading));
    }

    public void RemovePoint(int number) => Change(() => points.Remove(number));

    public void Choose(CalibrationKind chosen) => Change(() => kind = chosen);

    /// <summary>The calibration goes on, since a weight may still hang, and can now be read in N as a check.</summary>
    public void ApplyAndSave()
    {
        lock (gate)
        {
            RequireActive();
            var calibrated = RigCalibration.Applied(points.Fit(kind), WithPresentRoles(rig.Choice.Rig));
            rig.Calibrate(calibrated.Calibration, calibrated.Map);
            rig.Save(live);
            if (!saved)
                KeepPoints();
            saved = true;
        }
    }

    /// <param name="force">Even if a weight seems to hang.</param>
    /// <param name="stop">Leaves the calibration under way.</param>
    public async Task FinishAsync(bool force, CancellationToken stop)
    {
        RequireActive();
        if (!force)
            await RequireUnloadedAsync(stop);
        lock (gate)
        {
            RequireActive();
            rig.SetCalibrating(false, interrupt: false);
            live.Feed.Tell("The calibration is finished, and cuts are detected again.");
            try
            {
                if (!saved && points.Count > 0)
                    KeepPoints();
            }
            finally
            {
                points = new();
                saved = false;
            }
        }
    }

    /// <summary>The next recording would take a hanging weight for its zero, and its removal for a cut.</summary>
    private async Task RequireUnloadedAsync(CancellationToken stop)
    {
        if (State.Forces.Count == 0 || live.Monitor.Status.State != Acquisition.Ports.PortState.Streaming)
            return;
        var now = await live.AverageAsync(Glance, stop);
        lock (gate)
        {
            foreach (var fit in now.Channels.SequenceEqual(points.Channels) ? points.TryFit(kind).Forces : [])
            {
                var forceN = points.ForceN(fit.Force, now.Means);
                if (Math.Abs(forceN) > LoadedShare * fit.FullScaleN)
                {
                    throw new RigBusyException(
                        "still-loaded",
                        $"{fit.Force.Name} still reads {forceN:0.#} {fit.Unit}. Take the weight off first, or its "
                            + $"removal may be taken for a cut."
                    );
                }
            }
        }
    }

    /// <summary>Two unnamed columns are Fc and Ft only while there is no map, so their roles are written out.</summary>
    private RigSettings WithPresentRoles(RigSettings settings)
    {
        if (settings.Map is not null || live.Monitor.Setup is not { Forces: { } forces } setup)
            return settings;
        var unnamed = forces.UsedChannels.All(c => setup.Columns.All[setup.Columns.ChannelColumns[c]].Name == "");
        var roles = forces.Components.Select(force => $"{force.Role.Name()}={force.Choice!.Column}");
        return unnamed ? settings with { Map = string.Join(',', roles) } : settings;
    }

    private void KeepPoints() =>
        live.Feed.Tell($"The points are in {RigCalibration.KeepPoints(points.Table, rig.File.Path)}.");

    private void Change(Action change)
    {
        lock (gate)
        {
            RequireActive();
            change();
            saved = false;
        }
    }

    private void RequireActive()
    {
        if (!rig.IsCalibrating)
            throw new RigBusyException("not-calibrating", $"No calibration is in progress. Start one first.");
    }
}
