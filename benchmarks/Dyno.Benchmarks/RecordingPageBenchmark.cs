using Dyno.Storage;

namespace Dyno.Benchmarks;

/// <summary>The requests of the Recordings page, each made once to a server that has just started.</summary>
internal static class RecordingPageBenchmark
{
    private const int Seconds = 3600;
    private const int Pixels = 1400;
    private const double MostMs = 1000;

    public static async Task RunAsync()
    {
        using var folder = new RunFolder();
        string path;
        using (var store = Store.Open(folder.Path))
            path = Invariant($"/api/recordings/{MadeRecording.Add(store, Seconds).Recording}");
        using var dyno = await RunningDyno.StartAsync(Build.Current, "serve", "--data", folder.Path);
        var plot = Invariant($"{path}/channels?pixels={Pixels}");
        var openMs = await dyno.TimeOnceAsync(path, $"{path}/overview", plot);

        var zoomsMs = new List<double>();
        for (var lengthS = Seconds / 2.0; lengthS > 0.001; lengthS /= 2)
        {
            var zoomed = Invariant($"{plot}&from=1000&to={1000 + lengthS}");
            zoomsMs.Add(await dyno.TimeOnceAsync(zoomed));
            zoomsMs.Add(await dyno.TimeOnceAsync($"{zoomed}&raw=true"));
        }

        Row.Within("`recording`: open one hour at 10 kHz", openMs, MostMs);
        Row.Within(
            "`recording`: the slowest zoom, from half an hour to single samples",
            zoomsMs.Max(),
            MostMs,
            Invariant($"; median {zoomsMs.Percentile(50):0} ms")
        );
    }
}
