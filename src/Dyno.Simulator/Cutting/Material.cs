using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Simulator.Cutting;

/// <summary>A work material. The constants are typical of its class, not measurements of an alloy.</summary>
/// <param name="Name">The value of <c>--material</c>.</param>
/// <param name="Kc11">Kienzle's kc1.1 in N/mm², at the reference rake and speed.</param>
/// <param name="Mc">Kienzle's exponent for Fc.</param>
/// <param name="Kf11">Kienzle's kf1.1 in N/mm², at the reference rake and speed.</param>
/// <param name="Mf">Kienzle's exponent for Ft.</param>
/// <param name="MerchantConstantDeg">C in φ = (C + α − β)/2. Below 90°, so the chip differs from Merchant's.</param>
/// <param name="ChipType">The chip that it usually makes.</param>
/// <param name="Milling">Its coefficients under an end mill.</param>
internal sealed record Material(
    string Name,
    double Kc11,
    double Mc,
    double Kf11,
    double Mf,
    double MerchantConstantDeg,
    ChipType ChipType,
    EdgeCoefficients Milling
)
{
    public const double ReferenceRakeDeg = 6;
    public const double ReferenceSpeedMMin = 100;

    public static Material Steel { get; } =
        new("steel", 1700, 0.25, 550, 0.55, 83, ChipType.Continuous, new(1800, 28, 720, 34, 400, 6));

    public static IReadOnlyList<Material> All { get; } =
    [
        Steel,
        new("aluminium", 650, 0.25, 220, 0.50, 84, ChipType.BuiltUpEdge, new(750, 18, 220, 16, 190, 3)),
        new("cast-iron", 1100, 0.27, 330, 0.60, 82, ChipType.Discontinuous, new(1250, 24, 520, 30, 260, 5)),
        new("titanium", 1400, 0.23, 430, 0.55, 87, ChipType.Serrated, new(1650, 24, 480, 42, 450, 5)),
        new("stainless", 2000, 0.21, 700, 0.50, 81, ChipType.Serrated, new(2150, 34, 900, 42, 500, 8)),
        new("brass", 700, 0.20, 170, 0.50, 85, ChipType.Discontinuous, new(800, 12, 200, 10, 160, 2)),
    ];

    public static Material Find(string name) =>
        All.FirstOrDefault(material => material.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            "unknown-material",
            $"{Say.Setting("material")} is '{name}', but the simulator knows only "
                + $"{string.Join(", ", All.Select(material => material.Name))}."
        );

    /// <summary>
    /// Kienzle's law. The factors for rake and speed do not depend on t0, so a feed series obeys it exactly.
    /// </summary>
    public (double Fc, double Ft) Forces(double rakeDeg, double uncutMm, double widthMm, double speedMMin)
    {
        var extraRake = rakeDeg - ReferenceRakeDeg;
        var speedRatio = speedMMin / ReferenceSpeedMMin;
        return (
            Kc11 * widthMm * Math.Pow(uncutMm, 1 - Mc) * Math.Exp(-0.015 * extraRake) * Math.Pow(speedRatio, -0.1),
            Kf11 * widthMm * Math.Pow(uncutMm, 1 - Mf) * Math.Exp(-0.04 * extraRake) * Math.Pow(speedRatio, -0.2)
        );
    }
}
