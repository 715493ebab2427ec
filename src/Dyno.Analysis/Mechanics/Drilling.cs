namespace Dyno.Analysis.Mechanics;

/// <summary>Drilling into solid work. Lengths are in mm. <see cref="Spindle"/> gives the power and torque.</summary>
public static class Drilling
{
    /// <summary>Q = π D² f n / 4, in mm³/s, for a feed f per revolution.</summary>
    public static double RemovalRate(double diameter, double feed, double rpm) =>
        Math.PI * diameter * diameter / 4 * feed * rpm / 60;
}
