using Dyno.Analysis.Mechanics;
using UnitsNet;
using UnitsNet.Units;

namespace Dyno.Files.Units;

/// <summary>What a unit's name is worth in Dyno's own unit. UnitsNet is slow to load, so it is asked last.</summary>
internal static class UnitNames
{
    public static double? Factor(string unit, Dimension dimension)
    {
        var name = unit.Replace("^", "", StringComparison.Ordinal)
            .Replace('2', '²')
            .Replace('3', '³')
            .Replace('μ', 'µ')
            .Replace('*', '·')
            .Replace('.', '·')
            .Replace(' ', '·');
        var imperial = dimension.In(UnitSystem.Imperial);
        return name == dimension.Unit() ? 1
            : name == imperial.Name ? imperial.Size
            : ShopName(name, dimension)
                ?? FromUnitsNet(name, dimension)
                ?? (name.Equals(dimension.Unit(), StringComparison.OrdinalIgnoreCase) ? 1 : null);
    }

    public static Dimension? DimensionOf(string unit) =>
        Enum.GetValues<Dimension>()
            .Select(kind => (Dimension?)kind)
            .FirstOrDefault(kind => Factor(unit, kind!.Value) is not null);

    /// <summary>Names from the workshop that UnitsNet lacks, or reads as something else.</summary>
    private static double? ShopName(string name, Dimension dimension) =>
        (dimension, name.ToLowerInvariant()) switch
        {
            (Dimension.Ratio, "%") => 0.01,
            (Dimension.Length, "mm/rev" or "mm/r" or "mm/tooth") => 1,
            (Dimension.Length, "um") => 0.001,
            (Dimension.Length, "thou") => DisplayUnits.InchMm / 1000,
            (Dimension.Length, "inch" or "inches" or "in/rev" or "ipr" or "in/tooth" or "ipt") => DisplayUnits.InchMm,
            (Dimension.Force, "lb" or "lbs" or "pounds") => DisplayUnits.PoundForceN,
            (Dimension.Speed, "sfm" or "fpm" or "sfpm") => DisplayUnits.FootM,
            (Dimension.Angle, "deg" or "degrees" or "º") => 1,
            (Dimension.Rotation, "rev/min" or "1/min" or "/min") => 1,
            (Dimension.Power, "hp") => DisplayUnits.HorsepowerW,
            (Dimension.Torque, "nm") => 1,
            (Dimension.SpecificEnergy, "w·s/mm³") => 1,
            (Dimension.Time, "us") => 1e-6,
            _ => null,
        };

    private static double? FromUnitsNet(string name, Dimension dimension) =>
        dimension switch
        {
            Dimension.Force => Size(name, ForceUnit.Newton),
            Dimension.Length => Size(name, LengthUnit.Millimeter),
            Dimension.Roughness => Size(name, LengthUnit.Micrometer),
            Dimension.Area => Size(name, AreaUnit.SquareMillimeter),
            Dimension.Angle => Size(name, AngleUnit.Degree),
            Dimension.Speed => Size(name, SpeedUnit.MeterPerMinute),
            Dimension.Rotation => Size(name, RotationalSpeedUnit.RevolutionPerMinute),
            Dimension.Stress => Size(name, PressureUnit.Megapascal),
            Dimension.Power => Size(name, PowerUnit.Watt),
            Dimension.Energy => Size(name, EnergyUnit.Joule),
            // A joule per cubic millimetre is a gigapascal, so a specific cutting force in N/mm² serves as well.
            Dimension.SpecificEnergy => Size(name, PressureUnit.Gigapascal),
            Dimension.Torque => Size(name, TorqueUnit.NewtonMeter),
            Dimension.Time => Size(name, DurationUnit.Second),
            Dimension.Frequency => Size(name, FrequencyUnit.Hertz),
            _ => null,
        };

    private static double? Size<TUnit>(string name, TUnit own)
        where TUnit : struct, Enum =>
        UnitsNetSetup.Default.UnitParser.TryParse<TUnit>(name, CultureInfo.InvariantCulture, out var unit)
            ? Quantity.From(1, unit).As(own)
            : null;
}
