using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Turning reduced to an orthogonal cut. Feed is in mm per revolution, lengths in mm, speeds in m/min, and the approach
/// angle κ, between the edge and the feed direction, in degrees.
/// </summary>
public static class Turning
{
    /// <summary>t0 = f sin κ.</summary>
    public static double UncutThickness(double feed, double approach) => feed * Sin(approach);

    /// <summary>w = depth / sin κ.</summary>
    public static double Width(double depth, double approach) => depth / Sin(approach);

    /// <summary>V = π D n.</summary>
    public static double Speed(double diameter, double rpm) => Math.PI * diameter * rpm / 1000;

    /// <summary>n = V / (π D), in revolutions a minute.</summary>
    public static double Rpm(double diameter, double speed) => speed * 1000 / (Math.PI * diameter);

    /// <summary>length / (f n), in seconds.</summary>
    public static double CuttingTime(double length, double feed, double rpm) => length / (feed * rpm) * 60;

    /// <summary>Spindle torque Fc D / 2, in N·m.</summary>
    public static double Torque(double fc, double diameter) => fc * diameter / 2000;

    /// <summary>
    /// Ft = √(Ff² + Fp²) from both components; from one, Ff / sin κ or Fp / cos κ. Null from Fp alone at κ = 90°.
    /// </summary>
    public static double? ThrustForce(double? ff, double? fp, double approach) =>
        (ff, fp) switch
        {
            ({ } feed, { } passive) => Math.Sqrt(feed * feed + passive * passive),
            ({ } feed, null) => feed / Sin(approach),
            (null, { } passive) when Cos(approach) != 0 => passive / Cos(approach),
            _ => null,
        };

    /// <summary>
    /// Ideal peak-to-valley roughness Rt = rn − √(rn² − f²/4), in µm. Null when the feed is wider than the nose.
    /// </summary>
    public static double? Roughness(double feed, double noseRadius) =>
        feed <= 2 * noseRadius ? (noseRadius - Math.Sqrt(noseRadius * noseRadius - feed * feed / 4)) * 1000 : null;
}
