using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Units;
using UnitsNet;
using UnitsNet.Units;

namespace Dyno.Files.Units;

/// <summary>The size of a typed unit in Dyno's own. UnitsNet is slow to load, so it is asked last.</summary>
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
        var imperial = UnitTable.Imperial(dimension);
        return name == dimension.Unit() ? 1
            : name == imperial.Symbol ? imperial.Size
            : UnitTable.Typed(dimension, name)?.Size
                ?? FromUnitsNet(name, dimension)
                ?? (name.Equals(dimension.Unit(), StringComparison.OrdinalIgnoreCase) ? 1 : null);
    }

    public static Dimension? DimensionOf(string unit) =>
        Enum.GetValues<Dimension>()
            .Select(kind => (Dimension?)kind)
            .FirstOrDefault(kind => Factor(unit, kind!.Value) is not null);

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
            Dimension.Torque => TorqueUnits.InAnyCase(name) ?? Size(name, TorqueUnit.NewtonMeter),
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
