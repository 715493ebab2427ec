using System.Text.Json.Serialization;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// All that follows from a cut's conditions and forces. A value that cannot be known is null, never NaN.
/// </summary>
public sealed record CutResults
{
    /// <summary>Fc.</summary>
    public double? CuttingForceN { get; init; }

    /// <summary>Ft.</summary>
    public double? ThrustForceN { get; init; }

    /// <summary>R.</summary>
    public double? ResultantN { get; init; }

    /// <summary>F, along the rake face.</summary>
    public double? FrictionForceN { get; init; }

    /// <summary>N, normal to the rake face.</summary>
    public double? RakeNormalForceN { get; init; }

    /// <summary>Fs, along the shear plane.</summary>
    public double? ShearForceN { get; init; }

    /// <summary>Fn, normal to the shear plane.</summary>
    public double? ShearNormalForceN { get; init; }

    /// <summary>The apparent friction coefficient μ = F/N.</summary>
    public double? Mu { get; init; }

    /// <summary>P = Fc V.</summary>
    public double? PowerW { get; init; }

    /// <summary>β.</summary>
    public double? FrictionAngleDeg { get; init; }

    /// <summary>φ; in an oblique cut, the normal shear angle.</summary>
    public double? ShearAngleDeg { get; init; }

    /// <summary>Where φ came from: <c>chip</c>, <c>given</c> or a model's name.</summary>
    public string? ShearAngleSource { get; init; }

    /// <summary>η, known only from a measured lateral force.</summary>
    public double? ChipFlowAngleDeg { get; init; }

    /// <summary>r = t0/tc.</summary>
    public double? ChipRatio { get; init; }

    /// <summary>ξ = 1/r.</summary>
    public double? ChipReduction { get; init; }

    /// <summary>γ.</summary>
    public double? ShearStrain { get; init; }

    /// <summary>Vs / Δy, in 1/s.</summary>
    public double? ShearStrainRatePerS { get; init; }

    /// <summary>t0.</summary>
    public double? UncutMm { get; init; }

    /// <summary>w.</summary>
    public double? WidthMm { get; init; }

    /// <summary>tc, as measured or as φ implies.</summary>
    public double? ChipMm { get; init; }

    /// <summary>As.</summary>
    public double? ShearAreaMm2 { get; init; }

    /// <summary>τ = Fs/As.</summary>
    public double? ShearStressMpa { get; init; }

    /// <summary>σ = Fn/As.</summary>
    public double? NormalStressMpa { get; init; }

    /// <summary>V, in m/min.</summary>
    public double? SpeedMMin { get; init; }

    /// <summary>Vf, in m/min.</summary>
    public double? ChipSpeedMMin { get; init; }

    /// <summary>Vs, in m/min.</summary>
    public double? ShearSpeedMMin { get; init; }

    /// <summary>n, in revolutions a minute.</summary>
    public double? Rpm { get; init; }

    /// <summary>Ps = Fs Vs.</summary>
    public double? ShearPowerW { get; init; }

    /// <summary>Pf = F Vf.</summary>
    public double? FrictionPowerW { get; init; }

    /// <summary>The motor's power, P / efficiency.</summary>
    public double? GrossPowerW { get; init; }

    /// <summary>Spindle torque, in N·m.</summary>
    [JsonPropertyName("torque_n_m")]
    public double? TorqueNM { get; init; }

    /// <summary>Q, in mm³/s.</summary>
    public double? RemovalRateMm3S { get; init; }

    /// <summary>u = P/Q, in J/mm³.</summary>
    public double? SpecificEnergyJMm3 { get; init; }

    /// <summary>The part of u spent in shear.</summary>
    public double? ShearEnergyJMm3 { get; init; }

    /// <summary>The part of u spent in friction.</summary>
    public double? FrictionEnergyJMm3 { get; init; }

    /// <summary>The time of one pass.</summary>
    public double? CuttingTimeS { get; init; }

    /// <summary>Ideal peak-to-valley roughness Rt.</summary>
    public double? RoughnessRtUm { get; init; }

    /// <summary>In milling, the mean force Ff along the feed.</summary>
    public double? FeedForceN { get; init; }

    /// <summary>In milling, the mean force Ffn normal to the feed.</summary>
    public double? FeedNormalForceN { get; init; }

    /// <summary>In milling, the mean force Fp along the cutter's axis.</summary>
    public double? AxialForceN { get; init; }

    /// <summary>In milling, the mean over a revolution of the tangential forces of all teeth.</summary>
    public double? TangentialForceN { get; init; }

    /// <summary>The feed rate of a cutter or a drill, in mm/min.</summary>
    public double? FeedRateMmMin { get; init; }

    /// <summary>In milling, teeth × n.</summary>
    public double? ToothPassingHz { get; init; }

    /// <summary>What is odd about the input, though possible.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
