namespace Dyno.Benchmarks;

/// <summary>
/// Prints the rows of the table in docs/performance.md. scripts/benchmark gathers them under its header.
/// </summary>
internal static class Row
{
    /// <returns>Whether the target was met.</returns>
    public static bool Judge(string work, string dyno, string beside, string target, string reached, bool met)
    {
        Console.WriteLine($"| {work} | {dyno} | {beside} | {target} | {reached} | {(met ? "met" : "**missed**")} |");
        return met;
    }

    public static bool AtLeast(string work, string dyno, string beside, double leastTimes, double times) =>
        Judge(
            work,
            dyno,
            beside,
            Invariant($"at least {leastTimes} × the speed"),
            Invariant($"{times:0.0#} ×"),
            times >= leastTimes
        );

    /// <summary>For a figure without a target.</summary>
    public static void Report(string work, string dyno, string beside = "") =>
        Console.WriteLine($"| {work} | {dyno} | {beside} | none | | |");
}
