using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>The units of force and time that columns carry, as a unit or at the end of a name such as <c>time_ms</c>.</summary>
internal static class ColumnUnits
{
    private const double StandardGravity = 9.80665;
    private const double PoundKg = 0.45359237;

    public static double? Newtons(Channel column) =>
        UnitOf(column) switch
        {
            "mN" => 1e-3,
            "MN" => 1e6,
            var unit => Newtons(unit),
        };

    public static double? TicksPerSecond(Channel column) =>
        TicksPerSecond(UnitOf(column)) ?? TicksPerSecond(column.Name);

    public static double? TicksPerSecond(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "ms" or "msec" or "millis" or "milliseconds" => 1e3,
            "us" or "µs" or "μs" or "usec" or "micros" or "microseconds" => 1e6,
            "ns" => 1e9,
            "min" => 1.0 / 60,
            _ => null,
        };

    public static string WithoutSuffix(string name) => Suffix(name) is { } suffix ? name[..^(suffix.Length + 1)] : name;

    private static string? UnitOf(Channel column) =>
        string.IsNullOrEmpty(column.Unit) ? Suffix(column.Name) : column.Unit;

    private static string? Suffix(string name) =>
        name.LastIndexOfAny(['_', ' ']) is > 0 and var at
        && name[(at + 1)..] is var end
        && (Newtons(end) ?? TicksPerSecond(end)) is not null
            ? end
            : null;

    private static double? Newtons(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            "n" or "newton" or "newtons" => 1,
            "dan" => 10,
            "kn" => 1e3,
            "kgf" or "kg" or "kp" => StandardGravity,
            "gf" => StandardGravity / 1e3,
            "lbf" or "lb" or "lbs" or "pounds" => StandardGravity * PoundKg,
            "kip" or "kips" => StandardGravity * PoundKg * 1e3,
            _ => null,
        };
}
