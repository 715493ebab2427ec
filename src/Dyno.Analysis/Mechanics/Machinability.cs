namespace Dyno.Analysis.Mechanics;

/// <summary>
/// The machinability rating: the speed for a tool life of 60 min, as a percentage of that for AISI 1112 steel.
/// </summary>
public static class Machinability
{
    /// <summary>The tool life at which speeds are compared, in minutes.</summary>
    public const double Life = 60;

    /// <summary>The speed at which AISI 1112 gives that life: 100 ft/min, in m/min.</summary>
    public const double StandardSpeed = 30.48;

    /// <summary>Rough ratings of common materials, the easiest first.</summary>
    public static IReadOnlyList<(string Material, double Rating)> Typical { get; } =
    [
        ("Free-cutting brass", 300),
        ("2011 aluminium", 200),
        ("Nickel", 200),
        ("AISI 1112 steel", 100),
        ("Pearlitic grey iron", 70),
        ("3140 steel", 55),
        ("Inconel", 30),
        ("17-7 PH steel", 20),
    ];

    /// <summary>100 V60 / (100 ft/min), with V60 in m/min.</summary>
    public static double Rating(double speed) => 100 * speed / StandardSpeed;

    /// <summary>The speed V60 that a rating stands for, in m/min.</summary>
    public static double Speed(double rating) => StandardSpeed * rating / 100;
}
