namespace Dyno.Benchmarks;

/// <summary><c>dyno import</c> into a new store, from start to exit. The store is read back afterwards.</summary>
internal static class ImportBenchmark
{
    private const int SmallFiles = 100;

    public static async Task LargeAsync()
    {
        var file = MadeFile.Large();
        var storeBytes = 0L;
        async Task<Cost> ImportAsync()
        {
            using var store = new RunFolder();
            var cost = await RunAsync(Build.Current, store, [file]);
            storeBytes = store.StoreBytes;
            return cost;
        }

        var turns = await Turns.TakeAsync(5, ImportAsync, "`analyze`", () =>
            AnalyzeBenchmark.RunAsync(Build.Current, file)
        );
        turns.Compare("`import`: 10 million rows", Figure.Seconds, Aim.AtMost(2.5));
        turns.Compare("`import`: peak memory", Figure.Memory);
        Figure PerSample(double bytes) => Figure.Of(bytes / file.Truth.Samples, "bytes");
        Row.Compare("`import`: stored for a sample", PerSample(storeBytes), "the CSV", PerSample(file.Csv.Length));
    }

    public static async Task BatchAsync()
    {
        var files = Enumerable.Range(1, SmallFiles).Select(MadeFile.Small).ToList();
        var turns = await Turns.WithFirstReleaseAsync(3, async build =>
        {
            using var store = new RunFolder();
            return await RunAsync(build, store, files);
        });
        turns.Compare("`batch`: one `import` of 100 small files", Figure.Seconds, Aim.AtMost(1 / 3.0));
    }

    private static async Task<Cost> RunAsync(Build build, RunFolder store, List<MadeFile> files)
    {
        var paths = files.Select(file => file.Csv.FullName);
        var run = await build.RunAsync(["import", .. paths, "--data", store.Path, .. MadeSignal.Conditions]);

        var recordings = await build.ListAsync("recordings", store.Path);
        var cuts = (await build.ListAsync("cuts", store.Path)).ToLookup(cut => cut.GetProperty("recording").GetInt64());
        foreach (var file in files)
        {
            var recording = recordings.Single(stored => stored.GetProperty("source").GetString() == file.Csv.Name);
            file.Truth.Require(recording, cuts[recording.GetProperty("id").GetInt64()]);
        }

        return run.Cost;
    }
}
