using System.Diagnostics;

namespace Dyno.Benchmarks;

/// <summary>Start-up, for a command that reads no file and for the server.</summary>
internal static class StartBenchmark
{
    private const int Runs = 5;

    public static async Task RunAsync()
    {
        var calc = await Turns.WithFirstReleaseAsync(Runs, CalculateAsync);
        calc.Compare("`start`: `dyno calc`, to its end", Figure.Seconds);
        var serving = await Turns.WithFirstReleaseAsync(Runs, SecondsToServeAsync);
        serving.Compare("`start`: `dyno run`, to its first HTTP answer", seconds => seconds, "s");
    }

    private static async Task<Cost> CalculateAsync(Build build) =>
        (await build.RunAsync(["calc", "--fc", "1000", "--ft", "450", .. MadeSignal.Conditions])).Cost;

    private static async Task<double> SecondsToServeAsync(Build build)
    {
        using var store = new RunFolder();
        var clock = Stopwatch.StartNew();
        using var dyno = await RunningDyno.StartAsync(build, "run", "--data", store.Path, "--duration", "60");
        await dyno.Http.GetStringAsync("/healthz");
        return clock.Elapsed.TotalSeconds;
    }
}
