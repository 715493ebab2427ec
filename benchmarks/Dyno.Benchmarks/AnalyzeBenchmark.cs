using System.Text.Json;

namespace Dyno.Benchmarks;

/// <summary>
/// <c>dyno analyze</c> as a whole process. A run counts only if it finds every cut at its known force.
/// </summary>
internal static class AnalyzeBenchmark
{
    public const int UsualCuts = 50;
    private const int Runs = 3;

    /// <summary>The collector's timing moves the peak by some per cent from run to run.</summary>
    private const double SameMemory = 1.1;

    public static async Task<bool> BesidePandasAsync()
    {
        var ours = new List<Cost>();
        var theirs = new List<Cost>();
        for (var run = 0; run < Runs; run++)
        {
            ours.Add(await AnalyseAsync(UsualCuts));
            var python = await Finished.PythonAsync("analyse.py", MadeSignal.Csv(UsualCuts));
            RequireCuts(
                UsualCuts,
                [
                    .. python
                        .Output.TrimEnd()
                        .Split('\n')
                        .Select(line => double.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture)),
                ]
            );
            theirs.Add(python.Cost);
        }

        var dyno = Cost.Median(ours);
        var pandas = Cost.Median(theirs);
        var memory = dyno.PeakMb / pandas.PeakMb;
        return Row.AtLeast(
                "`analyze`: 10 million rows, 50 cuts",
                $"{dyno}",
                $"pandas: {pandas}",
                4,
                pandas.WallS / dyno.WallS
            )
            & Row.Judge(
                "`analyze`: memory",
                Mb(dyno),
                $"pandas: {Mb(pandas)}",
                "at most 0.33 ×",
                Invariant($"{memory:0.00} ×"),
                memory <= 1 / 3.0
            );
    }

    public static async Task<bool> TenTimesAsync()
    {
        var runs = new List<Cost>();
        while (runs.Count < Runs)
            runs.Add(await AnalyseAsync(UsualCuts));
        var usual = Cost.Median(runs);
        var large = await AnalyseAsync(10 * UsualCuts);
        var time = large.WallS / usual.WallS;
        var memory = large.PeakMb / usual.PeakMb;
        return Row.Judge(
                "`scale`: 100 million rows, 500 cuts",
                $"{large}",
                $"10 million: {usual}",
                "at most 11 × the time",
                Invariant($"{time:0.0} ×"),
                time <= 11
            )
            & Row.Judge(
                "`scale`: memory",
                Mb(large),
                $"10 million: {Mb(usual)}",
                Invariant($"at most {SameMemory} ×"),
                Invariant($"{memory:0.00} ×"),
                memory <= SameMemory
            );
    }

    private static string Mb(Cost cost) => Invariant($"{cost.PeakMb:0} MB");

    private static async Task<Cost> AnalyseAsync(int cuts)
    {
        var run = await Finished.DynoAsync(["analyze", MadeSignal.Csv(cuts), "--json", .. MadeSignal.Conditions]);
        var found = JsonElement.Parse(run.Output).GetProperty("cuts").EnumerateArray();
        RequireCuts(
            cuts,
            [.. found.Select(cut => cut.GetProperty("results").GetProperty("cutting_force_n").GetDouble())]
        );
        return run.Cost;
    }

    private static void RequireCuts(int cuts, double[] forcesN)
    {
        if (forcesN.Length != cuts || Array.Exists(forcesN, force => Math.Abs(force - MadeSignal.FcN) > 1))
        {
            throw new InvalidOperationException(
                Invariant($"Expected {cuts} cuts of {MadeSignal.FcN} N: {string.Join(' ', forcesN)}")
            );
        }
    }
}
