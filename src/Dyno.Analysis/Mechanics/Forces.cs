namespace Dyno.Analysis.Mechanics;

/// <summary>Measured forces in N, each optional. Give either the thrust force or its components, not both.</summary>
/// <param name="Fc">Cutting force, along the cutting speed.</param>
/// <param name="Ft">Thrust force, normal to the cut surface.</param>
public sealed record Forces(double? Fc = null, double? Ft = null)
{
    /// <summary>Feed force, along the axis of the work.</summary>
    public double? Ff { get; init; }

    /// <summary>Passive force, along its radius.</summary>
    public double? Fp { get; init; }

    /// <summary>Lateral force of an oblique cut, at right angles to both Fc and Ft.</summary>
    public double? Fl { get; init; }

    /// <summary>
    /// In milling, the force normal to the feed. Ff then lies along the feed, and Fp along the cutter.
    /// </summary>
    public double? Ffn { get; init; }

    /// <summary>In drilling, the torque in N·m. Ff is then the thrust.</summary>
    public double? Torque { get; init; }

    internal double? Thrust(double approach) => Ft ?? Turning.ThrustForce(Ff, Fp, approach);
}
