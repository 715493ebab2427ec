using static Dyno.Analysis.Mechanics.Dimension;
using static Dyno.Analysis.Mechanics.Needs;

namespace Dyno.Analysis.Mechanics;

/// <summary>The inputs that a result rests on.</summary>
[Flags]
internal enum Needs
{
    Fc = 1,
    Ft = 2,
    Rake = 4,
    Phi = 8,
    T0 = 16,
    W = 32,
    V = 64,
    N = 128,
    Diameter = 256,
    Efficiency = 512,
    Pass = 1024,
    Nose = 2048,
    Zone = 4096,
    Fl = 8192,
    Circle = Fc | Ft | Rake,
}

/// <summary>One number in <see cref="CutResults"/>, under the key that it has in JSON, exports and InfluxDB.</summary>
internal sealed record ResultField(
    string Key,
    string Symbol,
    string Label,
    Dimension Dimension,
    Needs Needs,
    Func<CutResults, double?> Get
)
{
    public const string ShearAngleSourceKey = "shear_angle_source";

    /// <summary>In turning, the results that exist for every sample, in the order of <c>SampleResult</c>.</summary>
    public static IReadOnlyList<ResultField> PerSample { get; } =
    [
        new("cutting_force_n", "Fc", "Cutting force", Force, Fc, r => r.CuttingForceN),
        new("thrust_force_n", "Ft", "Thrust force", Force, Ft, r => r.ThrustForceN),
        new("resultant_n", "R", "Resultant", Force, Fc | Ft, r => r.ResultantN),
        new("friction_force_n", "F", "Friction force", Force, Circle, r => r.FrictionForceN),
        new("rake_normal_force_n", "N", "Normal to the rake face", Force, Circle, r => r.RakeNormalForceN),
        new("shear_force_n", "Fs", "Shear force", Force, Fc | Ft | Phi, r => r.ShearForceN),
        new("shear_normal_force_n", "Fn", "Normal to the shear plane", Force, Fc | Ft | Phi, r => r.ShearNormalForceN),
        new("mu", "μ", "Friction coefficient", Ratio, Circle, r => r.Mu),
        new("power_w", "P", "Cutting power", Power, Fc | V, r => r.PowerW),
    ];

    public static IReadOnlyList<ResultField> OfTurning { get; } =
    [
        .. PerSample,
        new("friction_angle_deg", "β", "Friction angle", Dimension.Angle, Circle, r => r.FrictionAngleDeg),
        new("shear_angle_deg", "φ", "Shear angle", Dimension.Angle, Phi, r => r.ShearAngleDeg),
        new("chip_flow_angle_deg", "η", "Chip flow angle", Dimension.Angle, Circle | Fl, r => r.ChipFlowAngleDeg),
        new("chip_ratio", "r", "Chip ratio", Ratio, Phi | Rake, r => r.ChipRatio),
        new("chip_reduction", "ξ", "Chip reduction", Ratio, Phi | Rake, r => r.ChipReduction),
        new("shear_strain", "γ", "Shear strain", Ratio, Phi | Rake, r => r.ShearStrain),
        new("shear_strain_rate_per_s", "dγ/dt", "Shear strain rate", StrainRate, Phi | Rake | V | Zone, r =>
            r.ShearStrainRatePerS
        ),
        new("uncut_mm", "t0", "Uncut thickness", Length, T0, r => r.UncutMm),
        new("width_mm", "w", "Width of cut", Length, W, r => r.WidthMm),
        new("chip_mm", "tc", "Chip thickness", Length, Phi | Rake | T0, r => r.ChipMm),
        new("shear_area_mm2", "As", "Shear area", Area, Phi | T0 | W, r => r.ShearAreaMm2),
        new("shear_stress_mpa", "τ", "Shear stress", Stress, Fc | Ft | Phi | T0 | W, r => r.ShearStressMpa),
        new("normal_stress_mpa", "σ", "Normal stress", Stress, Fc | Ft | Phi | T0 | W, r => r.NormalStressMpa),
        new("speed_m_min", "V", "Cutting speed", Speed, V, r => r.SpeedMMin),
        new("chip_speed_m_min", "Vf", "Chip speed", Speed, Phi | Rake | V, r => r.ChipSpeedMMin),
        new("shear_speed_m_min", "Vs", "Shear speed", Speed, Phi | Rake | V, r => r.ShearSpeedMMin),
        new("rpm", "n", "Spindle speed", Rotation, N, r => r.Rpm),
        new("shear_power_w", "Ps", "Shear power", Power, Circle | Phi | V, r => r.ShearPowerW),
        new("friction_power_w", "Pf", "Friction power", Power, Circle | Phi | V, r => r.FrictionPowerW),
        new("gross_power_w", "Pg", "Motor power", Power, Fc | V | Efficiency, r => r.GrossPowerW),
        new("torque_n_m", "M", "Spindle torque", Torque, Fc | Diameter, r => r.TorqueNM),
        new("removal_rate_mm3_s", "Q", "Removal rate", RemovalRate, T0 | W | V, r => r.RemovalRateMm3S),
        new("specific_energy_j_mm3", "u", "Specific energy", SpecificEnergy, Fc | T0 | W, r => r.SpecificEnergyJMm3),
        new("shear_energy_j_mm3", "us", "Specific energy in shear", SpecificEnergy, Circle | Phi | T0 | W, r =>
            r.ShearEnergyJMm3
        ),
        new("friction_energy_j_mm3", "uf", "Specific energy in friction", SpecificEnergy, Circle | Phi | T0 | W, r =>
            r.FrictionEnergyJMm3
        ),
        new("cutting_time_s", "tm", "Time of a pass", Time, Pass | T0 | N, r => r.CuttingTimeS),
        new("roughness_rt_um", "Rt", "Ideal roughness", Roughness, Nose | T0, r => r.RoughnessRtUm),
    ];

    /// <summary>The results of every process, each key once. Those of turning come first.</summary>
    public static IReadOnlyList<ResultField> All { get; } =
    [
        .. OfTurning,
        new("feed_force_n", "Ff", "Feed force", Force, 0, r => r.FeedForceN),
        new("feed_normal_force_n", "Ffn", "Feed-normal force", Force, 0, r => r.FeedNormalForceN),
        new("axial_force_n", "Fp", "Axial force", Force, 0, r => r.AxialForceN),
        new("tangential_force_n", "Ftan", "Mean tangential force", Force, 0, r => r.TangentialForceN),
        new("feed_rate_mm_min", "vf", "Feed rate", FeedRate, 0, r => r.FeedRateMmMin),
        new("tooth_passing_hz", "ftp", "Tooth passing", Frequency, 0, r => r.ToothPassingHz),
    ];

    public static ResultField Named(string key) => All.Single(result => result.Key == key);
}
