using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Cutting;

/// <summary>What a perfect analysis of milling or drilling would find. Times count from the first sample.</summary>
/// <param name="StartS">First contact.</param>
/// <param name="EndS">Last contact.</param>
/// <param name="Engagements">The stretches of full engagement: one, or one for each peck.</param>
/// <param name="Means">Each channel's mean over them, wear included and breakage not, in N or N·m.</param>
/// <param name="TorqueNM">Likewise for the spindle's torque.</param>
/// <param name="Rpm">The true spindle speed.</param>
/// <param name="Conditions">The planned conditions, completed.</param>
internal sealed record ToolTruth(
    double StartS,
    double EndS,
    IReadOnlyList<(double StartS, double EndS)> Engagements,
    IReadOnlyList<double> Means,
    double TorqueNM,
    double Rpm,
    Conditions Conditions
);
