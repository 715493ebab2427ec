namespace Dyno.Benchmarks.Measuring;

/// <summary>Prints the rows that scripts/benchmark gathers under its header.</summary>
internal static class Row
{
    /// <summary>Whether any row so far missed its aim.</summary>
    public static bool AnyMissed { get; private set; }

    public static void Compare(string work, Figure dyno, string baselineName, Figure baseline, Aim? aim = null)
    {
        var ratio = dyno.Value / baseline.Value;
        var verdict = aim is null ? "" : Judge(aim.IsMetBy(ratio));
        Print(work, dyno.Text, $"{baselineName}: {baseline.Text}", Invariant($"{ratio:0.00} ×"), $"{aim}", verdict);
    }

    /// <summary>For a wait that a person sits through, which has a limit and no baseline.</summary>
    public static void Within(string work, double ms, double mostMs, string remark = "") =>
        Print(work, Invariant($"{ms:0} ms{remark}"), "", "", Invariant($"at most {mostMs} ms"), Judge(ms <= mostMs));

    public static void Report(string work, Figure dyno) => Print(work, dyno.Text, "", "", "", "");

    private static string Judge(bool met)
    {
        AnyMissed |= !met;
        return met ? "met" : "**missed**";
    }

    private static void Print(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
