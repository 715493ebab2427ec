using Dyno.Storage;

namespace Dyno.Benchmarks;

/// <summary>The requests of the Recordings page, each made once to a server that has just started.</summary>
internal static class RecordingPageBenchmark
{
    private const int Seconds = 3600;
    private const int Pixels = 1400;
    private const double MostMs = 1000;

    public static async Task<bool> RunAsync(string folder)
    {
        string path;
        using (var store = Store.Open(folder))
            path = Invariant($"/api/recordings/{MadeRecording.Add(store, Seconds).Recording}");
        using var dyno = await RunningDyno.StartAsync("serve", "--data", folder);
        var plot = Invariant($"{path}/channels?pixels={Pixels}");
        var openMs = await dyno.TimeOnceAsync(path, $"{path}/overview", plot);

        var zoomsMs = new List<double>();
        for (var lengthS = Seconds / 2.0; lengthS > 0.001; lengthS /= 2)
        {
            var zoomed = Invariant($"{plot}&from=1000&to={1000 + lengthS}");
            zoomsMs.Add(await dyno.TimeOnceAsync(zoomed));
            zoomsMs.Add(await dyno.TimeOnceAsync($"{zoomed}&raw=true"));
        }

        var opens = Judge("open one hour at 10 kHz", openMs, "");
        var median = Invariant($"median: {zoomsMs.Percentile(50):0} ms");
        return opens & Judge("the slowest zoom, from half an hour to single samples", zoomsMs.Max(), median);
    }

    private static bool Judge(string work, double ms, string beside) =>
        Row.Judge(
            $"`recording`: {work}",
            Invariant($"{ms:0} ms"),
            beside,
            "under 1 s",
            Invariant($"{ms / 1000:0.00} s"),
            ms < MostMs
        );
}
