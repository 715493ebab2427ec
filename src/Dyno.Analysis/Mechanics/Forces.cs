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

    internal double? Thrust(double approach) => Ft ?? Turning.ThrustForce(Ff, Fp, approach);
}
