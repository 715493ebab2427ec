using Dyno.Analysis.Mechanics;
using static Dyno.Analysis.Mechanics.Dimension;

namespace Dyno.Analysis.Units;

/// <summary>
/// The one table of units: their sizes, and where each spelling is accepted. The places differ on purpose. A load
/// cell's column in kg means kgf, but a person who types kg is asked to write kgf.
/// </summary>
internal static class UnitTable
{
    // Exact by definition.
    private const double InchMm = 25.4;
    private const double FootM = 0.3048;
    private const double KilogramForceN = 9.80665;
    private const double PoundForceN = 0.45359237 * KilogramForceN;
    private const double HorsepowerW = 33_000 * FootM * PoundForceN / 60;
    private const double CubicInchMm3 = InchMm * InchMm * InchMm;

    private static readonly Unit[] Rows =
    [
        new(Ratio, "", 1) { IsOwn = true },
        new(Ratio, "%", 0.01) { Typed = ["%"] },
        new(Force, "N", 1)
        {
            IsOwn = true,
            InColumns = ["n", "newton", "newtons"],
            InCells = ["N"],
        },
        // Only their case tells mN from MN, so neither has a lower-case spelling.
        new(Force, "mN", 1e-3) { InCells = ["mN"] },
        new(Force, "MN", 1e6),
        new(Force, "daN", 10) { InColumns = ["dan"], InCells = ["daN"] },
        new(Force, "kN", 1e3) { InColumns = ["kn"], InCells = ["kN"] },
        new(Force, "kgf", KilogramForceN) { InColumns = ["kgf", "kg", "kgs", "kp"], InCells = ["kgf", "kg"] },
        new(Force, "gf", KilogramForceN / 1e3) { InColumns = ["gf", "grams"] },
        new(Force, "tf", KilogramForceN * 1e3),
        new(Force, "ozf", PoundForceN / 16) { InColumns = ["ozf", "oz"] },
        new(Force, "lbf", PoundForceN)
        {
            IsImperial = true,
            Typed = ["lb", "lbs", "pounds"],
            InColumns = ["lbf", "lb", "lbs", "pounds"],
            InCells = ["lbf", "lb"],
        },
        new(Force, "kip", PoundForceN * 1e3) { InColumns = ["kip", "kips"] },
        new(Length, "mm", 1) { IsOwn = true, Typed = ["mm/rev", "mm/r", "mm/u", "mm/tooth"] },
        new(Length, "µm", 0.001) { Typed = ["um"] },
        new(Length, "thou", InchMm / 1000) { Typed = ["thou"] },
        new(Length, "in", InchMm) { IsImperial = true, Typed = ["inch", "inches", "in/rev", "ipr", "in/tooth", "ipt"] },
        new(Roughness, "µm", 1) { IsOwn = true },
        new(Roughness, "µin", InchMm / 1000) { IsImperial = true },
        new(Area, "mm²", 1) { IsOwn = true },
        new(Area, "in²", InchMm * InchMm) { IsImperial = true },
        new(Dimension.Angle, "°", 1) { IsOwn = true, Typed = ["deg", "degrees", "º"] },
        new(Speed, "m/min", 1) { IsOwn = true },
        new(Speed, "ft/min", FootM) { IsImperial = true, Typed = ["sfm", "fpm", "sfpm"] },
        new(Rotation, "rpm", 1) { IsOwn = true, Typed = ["rev/min", "u/min", "1/min", "/min"] },
        new(Stress, "MPa", 1) { IsOwn = true },
        new(Stress, "psi", PoundForceN / (InchMm * InchMm)) { IsImperial = true },
        new(Power, "W", 1) { IsOwn = true },
        new(Power, "hp", HorsepowerW) { IsImperial = true, Typed = ["hp"] },
        new(Energy, "J", 1) { IsOwn = true },
        new(Energy, "ft·lbf", FootM * PoundForceN) { IsImperial = true },
        new(SpecificEnergy, "J/mm³", 1) { IsOwn = true, Typed = ["w·s/mm³"] },
        new(SpecificEnergy, "hp·min/in³", HorsepowerW * 60 / CubicInchMm3) { IsImperial = true },
        new(RemovalRate, "mm³/s", 1) { IsOwn = true },
        new(RemovalRate, "in³/min", CubicInchMm3 / 60) { IsImperial = true },
        new(Torque, "N·m", 1) { IsOwn = true, Typed = ["nm"] },
        new(Torque, "lbf·ft", FootM * PoundForceN) { IsImperial = true },
        new(Time, "s", 1)
        {
            IsOwn = true,
            InColumns = ["s", "sec", "secs", "second", "seconds", "sek", "sek.", "sekunde", "sekunden"],
            InCells = ["s"],
        },
        new(Time, "ms", 1, Per: 1e3)
        {
            InColumns = ["ms", "msec", "millis", "milliseconds", "millisekunden"],
            InCells = ["ms"],
        },
        // The micro sign and the Greek mu look alike, and files have both.
        new(Time, "µs", 1, Per: 1e6)
        {
            Typed = ["us"],
            InColumns = ["us", "µs", "μs", "usec", "micros", "microseconds"],
            InCells = ["us", "µs", "μs"],
        },
        new(Time, "ns", 1, Per: 1e9) { InColumns = ["ns", "nsec", "nanos", "nanoseconds"] },
        new(Time, "min", 60) { InColumns = ["min", "mins", "minute", "minutes", "minuten"] },
        new(Time, "h", 3600) { InColumns = ["h", "hr", "hrs", "hour", "hours", "std.", "stunde", "stunden"] },
        new(Frequency, "Hz", 1) { IsOwn = true },
        new(StrainRate, "1/s", 1) { IsOwn = true },
        new(FeedRate, "mm/min", 1) { IsOwn = true },
        new(FeedRate, "in/min", InchMm) { IsImperial = true },
        new(ToolLife, "min", 1) { IsOwn = true },
    ];

    public static IReadOnlyList<Unit> All => Rows;

    public static Unit Own(Dimension dimension) => Find(dimension, unit => unit.IsOwn)!;

    /// <summary>Dyno's own unit where there is no other, as for time.</summary>
    public static Unit Imperial(Dimension dimension) => Find(dimension, unit => unit.IsImperial) ?? Own(dimension);

    public static Unit? WithSymbol(Dimension dimension, string? symbol) =>
        Find(dimension, unit => unit.Symbol == symbol);

    public static Unit? Typed(Dimension dimension, string spelling)
    {
        var lower = spelling.ToLowerInvariant();
        return Find(dimension, unit => unit.Typed.Contains(lower));
    }

    public static Unit? InColumn(Dimension dimension, string? spelling)
    {
        var lower = spelling?.ToLowerInvariant();
        return Find(dimension, unit => unit.InColumns.Contains(lower));
    }

    private static Unit? Find(Dimension dimension, Predicate<Unit> matches)
    {
        foreach (var unit in Rows)
        {
            if (unit.Dimension == dimension && matches(unit))
                return unit;
        }

        return null;
    }
}
