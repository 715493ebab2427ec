using Dyno.Analysis.Alarms;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Holes;

/// <summary>
/// Watches thrust and torque, each alone, for a jump and then a collapse. A drop without a jump is how a drill breaks
/// through or retracts.
/// </summary>
internal sealed class DrillBreakage(FrameClock clock, ForceMap map)
{
    /// <summary>The lips catch as they break through, and that raises the torque by less than this factor.</summary>
    private const double TorqueJump = 2;

    private readonly BreakageWatch[] watches = [.. map.Components.Select(_ => new BreakageWatch(clock))];

    public SuddenChange? Add(Frame frame)
    {
        SuddenChange? found = null;
        for (var i = 0; i < watches.Length; i++)
        {
            // The variance is that of all components, and serves only the first.
            var alone = frame with { Mean = new(frame.Mean[i], 0, 0), Variance = i == 0 ? frame.Variance : 0 };
            var isTorque = map.Components[i].Role == Role.Torque;
            if (watches[i].Add(alone) is { PeakN: { } peak } change && (!isTorque || peak >= TorqueJump * change.FromN))
            {
                found ??= change with { Component = i, IsTorque = isTorque };
            }
        }

        return found;
    }
}
