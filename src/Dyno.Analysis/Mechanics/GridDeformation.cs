using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>A circle of radius r0, marked on the work, becomes an ellipse with the semi-axes r1 > r2.</summary>
public static class GridDeformation
{
    /// <summary>The true strain ε = ln(r / r0) along one axis.</summary>
    public static double Strain(double radius, double semiAxis) => Math.Log(semiAxis / radius);

    /// <summary>
    /// The state angle e, in degrees, from tan(30° − e) / tan 30° = 3 ln(r1 r2 / r0²) / ln(r1 / r2). It is 0° in
    /// tension, 30° in shear and 60° in compression.
    /// </summary>
    public static double StateAngle(double radius, double major, double minor) =>
        30 - Atan(Tan(30) * 3 * Math.Log(major * minor / (radius * radius)) / Math.Log(major / minor));
}
