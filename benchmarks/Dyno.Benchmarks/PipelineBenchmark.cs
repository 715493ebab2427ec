using System.Text.RegularExpressions;

namespace Dyno.Benchmarks;

/// <summary>Each version's own benchmark program does a <see cref="PipelineRun"/>, in a new process.</summary>
internal static partial class PipelineBenchmark
{
    private const string Speed = "million frames/s";

    public static async Task RunAsync()
    {
        var turns = await Turns.TakeAsync(
            3,
            () => MeasureAsync([.. Build.Current.Benchmarks, PipelineRun.Command]),
            "first release",
            () => MeasureAsync([.. Build.FirstRelease.Benchmarks, "pipeline"])
        );
        static double Rate(Outcome run) => PipelineRun.Frames / run.WallS / 1e6;
        Row.Compare(
            "`pipeline`: eight channels, from bytes to the store",
            Figure.Median(turns.Dyno.Select(Rate), Speed),
            "a GSV-8",
            Figure.Of(PipelineRun.RateHz / 1e6, Speed),
            Aim.AtLeast(60)
        );
        turns.Compare("`pipeline`: the same runs", Rate, Speed);
        turns.Compare("`pipeline`: stored for a sample", run => run.BytesPerSample, "bytes");
    }

    private static async Task<Outcome> MeasureAsync(string[] command)
    {
        // The first release ends with status 1 when it misses its own aim. It prints figures only for right results.
        var run = await Finished.RunAsync(command, highestStatus: 1);
        var figures = Figures().Match(run.Output);
        if (!figures.Success)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {run.Errors}");
        double Number(string name) => double.Parse(figures.Groups[name].Value, CultureInfo.InvariantCulture);
        return new(Number("wall"), Number("bytes"));
    }

    [GeneratedRegex(@"(?<wall>[\d.]+) s, CPU.*?(?<bytes>[\d.]+) bytes a sample", RegexOptions.Singleline)]
    private static partial Regex Figures();

    private sealed record Outcome(double WallS, double BytesPerSample);
}
