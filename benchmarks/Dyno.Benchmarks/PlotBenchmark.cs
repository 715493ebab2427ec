using Dyno.Storage;

namespace Dyno.Benchmarks;

/// <summary>A plot's cost must follow the screen's width, not the recording's length.</summary>
internal static class PlotBenchmark
{
    private const double MostRatio = 1.5;

    /// <summary>A plot reads one to two buckets a pixel, so the ratio depends on the width.</summary>
    private static readonly int[] Widths = [600, 1280, 1920, 2400];

    public static async Task<bool> RunAsync(string folder)
    {
        long?[] ids;
        using (var store = Store.Open(folder))
            ids = [MadeRecording.Add(store, 360).Recording, MadeRecording.Add(store, 3600).Recording];
        using var dyno = await RunningDyno.StartAsync("serve", "--data", folder);
        var met = true;
        foreach (var pixels in Widths)
        {
            var ms = await dyno.TimeAsync(
                60,
                Array.ConvertAll(ids, id => Invariant($"/api/recordings/{id}/plot?pixels={pixels}"))
            );
            met &= Row.Judge(
                Invariant($"`plot`: one hour on {pixels} pixels"),
                Invariant($"{ms[1]:0.0} ms"),
                Invariant($"six minutes: {ms[0]:0.0} ms"),
                Invariant($"at most {MostRatio} × the time"),
                Invariant($"{ms[1] / ms[0]:0.00} ×"),
                ms[1] / ms[0] <= MostRatio
            );
        }

        return met;
    }
}
