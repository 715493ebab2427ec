using Dyno.Analysis.Detection;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.MilledCuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Alarms;

internal enum AlarmKind
{
    Force,
    Power,
    Breakage,
    Wear,
}

/// <summary>An indicator for the operator. It is no safety device.</summary>
internal sealed record Alarm(AlarmKind Kind, double TimeS, string Message);

/// <summary>Limits for the resultant and the cutting power, each averaged over about 20 ms.</summary>
internal sealed record AlarmLimits(double? ForceN = null, double? PowerW = null);

/// <summary>Raises each alarm once, and again only after a second of calm.</summary>
internal sealed class AlarmWatch(AlarmLimits limits) : IStage<ForceBlock, Alarm>
{
    private const double CalmS = 1;
    private readonly Dictionary<AlarmKind, double> lastSeenS = [];
    private Framer? framer;
    private Func<Frame, SuddenChange?>? breakage;
    private TurnBreakageWatch? byTurns;
    private (double TimeS, double AirUpToN) lastCutting = (double.MinValue, 0);

    public void Push(ForceBlock input, Action<Alarm> emit)
    {
        var clock = new FrameClock(input.Setup.RateHz);
        framer ??= new Framer(clock.Samples, input.Forces.Length);

        // The detector knows of a cut only some time after it began, so the watch must see the air too.
        var drill = input.Setup.Settings.Process == CuttingProcess.Drilling ? input.Setup.RequireForces() : null;
        if (breakage is null || input.AfterGap)
            breakage = drill is null ? new BreakageWatch(clock).Add : new DrillBreakage(clock, drill).Add;
        if (input.Setup.Settings.Process == CuttingProcess.Milling)
            byTurns = TurnBreakageWatch.For(input, byTurns);
        var geometry = new CutGeometry(input.Conditions);
        for (var at = 0; at < input.Count; )
        {
            if (framer.Take(input, ref at) is not { } frame)
                continue;
            var (force, power) = drill is null ? Load(frame.Mean, geometry) : DrillLoad(frame.Mean, geometry, drill);
            if (force > limits.ForceN)
            {
                Raise(
                    AlarmKind.Force,
                    Invariant($"The force is {force:0} N, above the limit of {limits.ForceN:G6} N.")
                );
            }
            if (power > limits.PowerW)
            {
                Raise(
                    AlarmKind.Power,
                    Invariant($"The power is {power:0} W, above the limit of {limits.PowerW:G6} W.")
                );
            }
            if (input.Cutting)
                lastCutting = (frame.TimeS, input.AirUpToN);
            if ((byTurns is null ? breakage(frame) : byTurns.Add(frame)) is { } change && WasInCut(change))
                Raise(AlarmKind.Breakage, change.ToString());

            void Raise(AlarmKind kind, string message)
            {
                if (
                    frame.TimeS - lastSeenS.GetValueOrDefault(kind, double.MinValue)
                    > Math.Max(CalmS, 2 * clock.FrameS)
                )
                {
                    emit(new Alarm(kind, frame.TimeS, message));
                }
                lastSeenS[kind] = frame.TimeS;
            }
        }
    }

    /// <summary>In milling the power is known only from whole revolutions, after the cut.</summary>
    private static (double ForceN, double PowerW) Load(ForceVector mean, CutGeometry geometry) =>
        (
            mean.Length,
            geometry is { Process: CuttingProcess.Turning, Speed: { } speed }
                ? Math.Abs(Orthogonal.Power(mean.X, speed))
                : 0
        );

    private static (double ForceN, double PowerW) DrillLoad(ForceVector mean, CutGeometry geometry, ForceMap map)
    {
        var forces = map.ToForces(mean.ToArray());
        return (Math.Abs(forces.Ff ?? 0), Math.Abs(Spindle.Power(forces.Torque ?? 0, geometry.Rpm ?? 0)));
    }

    /// <summary>The collapse itself may have ended the cut. A drop that leaves only air is an exit.</summary>
    private bool WasInCut(SuddenChange change) =>
        lastCutting.TimeS >= change.At.TimeS
        && (change.Component > 0 || (change.PeakN is null ? change.ToN : change.FromN) > lastCutting.AirUpToN);
}
