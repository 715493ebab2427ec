using System.CommandLine;

namespace Dyno.Benchmarks;

internal static class Program
{
    private static Task<int> Main(string[] args) =>
        new RootCommand(
            "Measures dyno; scripts/benchmark runs this. Exit status 1: an aim was missed, or a run failed."
        )
        {
            Benchmark("analyze", "analyze of 10 million rows, beside polars.", AnalyzeBenchmark.LargeAsync),
            Benchmark("import", "import of 10 million rows, beside analyze.", ImportBenchmark.LargeAsync),
            Benchmark("small", "analyze of a small file, beside the first release.", AnalyzeBenchmark.SmallAsync),
            Benchmark("batch", "import of 100 small files, beside the first release.", ImportBenchmark.BatchAsync),
            Benchmark("pipeline", "Bytes into the store, beside the first release.", PipelineBenchmark.RunAsync),
            Benchmark("latency", "From port to live client, beside the first release.", LatencyBenchmark.RunAsync),
            Benchmark("cpu", "CPU use at 10 kHz, beside the first release.", CpuBenchmark.RecordingAsync),
            Benchmark("scale", "analyze of 100 million rows, beside 10 million.", AnalyzeBenchmark.TenTimesAsync),
            Benchmark("idle", "CPU use on a silent port, beside the first release.", CpuBenchmark.IdleAsync),
            Benchmark("start", "Start-up, beside the first release.", StartBenchmark.RunAsync),
            Benchmark(
                "serial",
                "Text lines into the store, beside a bare loop and pyserial.",
                SerialBenchmark.RunAsync
            ),
            Benchmark("derive", "The derive kernel, beside numpy and Rx.", DeriveBenchmark.RunAsync),
            Benchmark("gsv", "Decoding GSV frames of eight floats.", GsvBenchmark.Run),
            Benchmark("plot", "A plot of one hour at 10 kHz, beside one of six minutes.", PlotBenchmark.RunAsync),
            Benchmark("recording", "Opening and zooming one hour at 10 kHz.", RecordingPageBenchmark.RunAsync),
            Benchmark("cuts", "Searching, sorting and paging 10,000 cuts.", CutListBenchmark.RunAsync),
            Benchmark("correct", "Correcting a cut in one hour at 10 kHz.", CorrectionBenchmark.RunAsync),
            Benchmark(PipelineRun.Command, "One run of pipeline, in this process.", PipelineRun.Print),
            Endurance.EnduranceCommand.Create(),
        }
            .Parse(args)
            .InvokeAsync();

    private static Command Benchmark(string name, string description, Action run) => Benchmark(name, description, () =>
        {
            run();
            return Task.CompletedTask;
        });

    private static Command Benchmark(string name, string description, Func<Task> run)
    {
        var command = new Command(name, description);
        command.SetAction(
            async (_, _) =>
            {
                await run();
                return Row.AnyMissed ? 1 : 0;
            }
        );
        return command;
    }
}
