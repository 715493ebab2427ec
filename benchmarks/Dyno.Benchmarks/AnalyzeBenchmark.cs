using System.Text.Json;

namespace Dyno.Benchmarks;

/// <summary><c>dyno analyze</c> as a whole process, from start to exit.</summary>
internal static class AnalyzeBenchmark
{
    public static async Task LargeAsync()
    {
        var file = MadeFile.Large();
        var turns = await Turns.TakeAsync(5, () => RunAsync(Build.Current, file), "polars", () => PolarsAsync(file));
        turns.Compare("`analyze`: 10 million rows", Figure.Seconds, Aim.AtMost(0.5));
        turns.Compare("`analyze`: peak memory", Figure.Memory, Aim.AtMost(0.25));
        turns.Compare("`analyze`: CPU time", cost => cost.CpuS, "s");
    }

    public static async Task SmallAsync()
    {
        var file = MadeFile.Small(1);
        var turns = await Turns.WithFirstReleaseAsync(11, build => RunAsync(build, file));
        turns.Compare("`small`: `analyze` of 11,200 rows", Figure.Seconds, Aim.AtMost(0.5));
    }

    public static async Task TenTimesAsync()
    {
        var longer = MadeFile.TenTimesLarge();
        var usual = MadeFile.Large();
        var turns = await Turns.TakeAsync(
            3,
            () => RunAsync(Build.Current, longer),
            "10 million",
            () => RunAsync(Build.Current, usual)
        );
        turns.Compare("`scale`: peak memory of `analyze`, 100 million rows", Figure.Memory, Aim.AtMost(1.1));
        turns.Compare("`scale`: time", Figure.Seconds);
    }

    public static async Task<Cost> RunAsync(Build build, MadeFile file)
    {
        var run = await build.RunAsync(["analyze", file.Csv.FullName, "--json", .. MadeSignal.Conditions]);
        var analysis = JsonElement.Parse(run.Output);
        file.Truth.Require(analysis, analysis.GetProperty("cuts").EnumerateArray());
        return run.Cost;
    }

    private static async Task<Cost> PolarsAsync(MadeFile file)
    {
        var run = await Finished.PolarsAsync("analyse.py", file.Csv.FullName);
        var lines = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        file.Truth.RequireForces(
            Array.ConvertAll(lines, line => double.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture))
        );
        return run.Cost;
    }
}
