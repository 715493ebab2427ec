using Dyno.Analysis.Units;

namespace Dyno.Analysis.Mechanics;

/// <summary>A kind of quantity. Each has one unit inside Dyno, given by <see cref="Dimensions.Unit"/>.</summary>
internal enum Dimension
{
    Ratio,
    Force,
    Length,
    Roughness,
    Area,
    Angle,
    Speed,
    Rotation,
    Stress,
    Power,
    Energy,
    SpecificEnergy,
    RemovalRate,
    Torque,
    Time,
    Frequency,
    StrainRate,
    FeedRate,
    ToolLife,
}

internal static class Dimensions
{
    public static string Unit(this Dimension dimension) => UnitTable.Own(dimension).Symbol;
}
