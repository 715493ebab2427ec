using Dyno.Analysis.Alarms;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Live;

/// <summary>The ends of a running rig, where the pipeline meets the terminal and the dashboard.</summary>
internal sealed class LiveRig
{
    public LiveRig(RigMode mode, string source, RigSettings settings)
    {
        Commands = new RigCommands(settings.Details);
        Monitor = new RigMonitor(mode, source, settings.Name, Commands, Feed);
        Plan = new LivePlan(Commands, Feed);
    }

    /// <summary>What goes in.</summary>
    public RigCommands Commands { get; }

    /// <summary>What comes out, as it happens.</summary>
    public RigFeed Feed { get; } = new();

    /// <summary>What comes out, as it stands now.</summary>
    public RigMonitor Monitor { get; }

    public LivePlan Plan { get; }

    public AlarmLimits Limits { get; init; } = new();
}
