using Dyno.Storage;

namespace Dyno.Benchmarks;

/// <summary>A plot's cost must follow the screen's width, not the recording's length.</summary>
internal static class PlotBenchmark
{
    private const double MostRatio = 1.5;

    /// <summary>A plot reads one to two buckets a pixel, so the ratio depends on the width.</summary>
    private static readonly int[] Widths = [600, 1280, 1920, 2400];

    public static async Task RunAsync()
    {
        using var folder = new RunFolder();
        long?[] ids;
        using (var store = Store.Open(folder.Path))
            ids = [MadeRecording.Add(store, 360).Recording, MadeRecording.Add(store, 3600).Recording];
        using var dyno = await RunningDyno.StartAsync(Build.Current, "serve", "--data", folder.Path);
        foreach (var pixels in Widths)
        {
            var ms = await dyno.TimeAsync(
                60,
                Array.ConvertAll(ids, id => Invariant($"/api/recordings/{id}/plot?pixels={pixels}"))
            );
            Row.Compare(
                Invariant($"`plot`: one hour on {pixels} pixels"),
                Figure.Of(ms[1], "ms"),
                "six minutes",
                Figure.Of(ms[0], "ms"),
                Aim.AtMost(MostRatio)
            );
        }
    }
}
