namespace Dyno.Analysis.Mechanics;

/// <summary>What a tool is made of.</summary>
public enum ToolMaterial
{
    /// <summary>Cemented carbide.</summary>
    Carbide,

    /// <summary>High-speed steel.</summary>
    Hss,
}

/// <summary>
/// The mean temperature of a cut goes as Vᵃ fᵇ. That gives a ratio between two cuts, never a temperature.
/// </summary>
public static class CuttingTemperature
{
    /// <summary>The exponents a of the speed and b of the feed.</summary>
    public static (double A, double B) Exponents(ToolMaterial tool) =>
        tool switch
        {
            ToolMaterial.Carbide => (0.2, 0.125),
            ToolMaterial.Hss => (0.5, 0.375),
            _ => throw new ArgumentOutOfRangeException(nameof(tool)),
        };

    /// <summary>(V/V1)ᵃ (f/f1)ᵇ, from the ratios of speed and feed to those of a reference cut.</summary>
    public static double Ratio(ToolMaterial tool, double speedRatio, double feedRatio)
    {
        var (a, b) = Exponents(tool);
        return Math.Pow(speedRatio, a) * Math.Pow(feedRatio, b);
    }
}
