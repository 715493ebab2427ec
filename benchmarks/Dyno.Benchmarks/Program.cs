using System.CommandLine;

namespace Dyno.Benchmarks;

internal static class Program
{
    private static Task<int> Main(string[] args) =>
        new RootCommand("Measures the built dyno as a whole process. Exit status 1: a target was missed.")
        {
            Benchmark("analyze", "dyno analyze of 10 million rows, against pandas.", _ =>
                AnalyzeBenchmark.BesidePandasAsync()
            ),
            Benchmark(
                "serial",
                "Text lines from a pseudo-terminal into the store, against a bare loop and pyserial.",
                SerialBenchmark.RunAsync
            ),
            Benchmark("pipeline", "Eight channels from memory into the store, in this process.", folder =>
                Task.FromResult(PipelineBenchmark.Run(folder))
            ),
            Benchmark(
                "derive",
                "The derive kernel, against numpy and a per-sample Rx chain.",
                DeriveBenchmark.RunAsync
            ),
            Benchmark("scale", "dyno analyze of 100 million rows, against 10 million.", _ =>
                AnalyzeBenchmark.TenTimesAsync()
            ),
            Benchmark("cpu", "CPU use at 10 kHz and at idle.", FootprintBenchmark.CpuAsync),
            Benchmark("start", "Start-up time.", FootprintBenchmark.StartAsync),
            Benchmark(
                "import",
                "dyno import of 10 million rows, and the bytes stored for a sample.",
                FootprintBenchmark.ImportAsync
            ),
            Benchmark(
                "plot",
                "A plot request on one hour at 10 kHz, against one on six minutes.",
                PlotBenchmark.RunAsync
            ),
            Benchmark(
                "recording",
                "Opening and zooming one hour at 10 kHz on the Recordings page.",
                RecordingPageBenchmark.RunAsync
            ),
            Benchmark(
                "latency",
                "From a force step on a pseudo-terminal to a live client. Linux only.",
                LatencyBenchmark.RunAsync
            ),
            Benchmark("cuts", "Searching, sorting and paging 10,000 cuts.", CutListBenchmark.RunAsync),
            Benchmark(
                "correct",
                "Correcting a cut in one hour at 10 kHz, and undoing it.",
                CorrectionBenchmark.RunAsync
            ),
            Benchmark("gsv", "Decoding GSV frames of eight floats, in this process.", _ =>
                Task.FromResult(GsvBenchmark.Run())
            ),
            Endurance.EnduranceCommand.Create(),
        }
            .Parse(args)
            .InvokeAsync();

    /// <param name="name">The subcommand.</param>
    /// <param name="description">Its help.</param>
    /// <param name="run">
    /// Gets an empty folder for the store, prints its figures, and says whether they meet the target.
    /// </param>
    private static Command Benchmark(string name, string description, Func<string, Task<bool>> run)
    {
        var command = new Command(name, description);
        command.SetAction(
            async (_, _) =>
            {
                var folder = Directory.CreateTempSubdirectory("dyno-benchmark-");
                try
                {
                    return await run(folder.FullName) ? 0 : 1;
                }
                finally
                {
                    folder.Delete(recursive: true);
                }
            }
        );
        return command;
    }
}
