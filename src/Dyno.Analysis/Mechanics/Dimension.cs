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
    public static string Unit(this Dimension dimension) =>
        dimension switch
        {
            Dimension.Force => "N",
            Dimension.Length => "mm",
            Dimension.Roughness => "µm",
            Dimension.Area => "mm²",
            Dimension.Angle => "°",
            Dimension.Speed => "m/min",
            Dimension.Rotation => "rpm",
            Dimension.Stress => "MPa",
            Dimension.Power => "W",
            Dimension.Energy => "J",
            Dimension.SpecificEnergy => "J/mm³",
            Dimension.RemovalRate => "mm³/s",
            Dimension.Torque => "N·m",
            Dimension.Time => "s",
            Dimension.Frequency => "Hz",
            Dimension.StrainRate => "1/s",
            Dimension.FeedRate => "mm/min",
            Dimension.ToolLife => "min",
            _ => "",
        };
}
