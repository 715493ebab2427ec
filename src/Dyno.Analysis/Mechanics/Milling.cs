namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Milling, as means over a revolution. Lengths are in mm. <see cref="Spindle"/> gives the power and torque.
/// </summary>
public static class Milling
{
    /// <summary>The table's feed rate, feed per tooth × teeth × n, in mm/min.</summary>
    public static double FeedRate(double toothFeed, int teeth, double rpm) => toothFeed * teeth * rpm;

    /// <summary>Q = depth × radial width × feed rate, in mm³/s.</summary>
    public static double RemovalRate(double depth, double radialWidth, double feedRate) =>
        depth * radialWidth * feedRate / 60;
}
