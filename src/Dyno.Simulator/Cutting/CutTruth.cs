using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Cutting;

/// <summary>What a perfect analysis would find. Times count from the first sample.</summary>
/// <param name="StartS">First contact.</param>
/// <param name="EndS">Last contact.</param>
/// <param name="SteadyStartS">The end of the entry ramp.</param>
/// <param name="SteadyEndS">The start of the exit ramp, or the moment the tool breaks.</param>
/// <param name="Fc">The process mean over the steady stretch, wear included, in N.</param>
/// <param name="Ft">Likewise for the thrust force.</param>
/// <param name="ShearAngleDeg">The true shear angle.</param>
/// <param name="ChipMm">The chip thickness that a micrometer would show.</param>
/// <param name="Conditions">The planned conditions, completed.</param>
internal sealed record CutTruth(
    double StartS,
    double EndS,
    double SteadyStartS,
    double SteadyEndS,
    double Fc,
    double Ft,
    double ShearAngleDeg,
    double ChipMm,
    Conditions Conditions
);
