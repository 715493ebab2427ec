namespace Dyno.Simulator.Cutting;

/// <summary>How the chip forms, which decides how the forces fluctuate about their means.</summary>
internal enum ChipType
{
    Continuous,
    BuiltUpEdge,
    Discontinuous,
    Serrated,
}
