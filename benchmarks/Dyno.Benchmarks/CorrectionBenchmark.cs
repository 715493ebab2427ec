using System.Diagnostics;
using System.Text;
using Dyno.Storage;

namespace Dyno.Benchmarks;

/// <summary>Each correction of a cut, and its undo, made once on a server that has just started.</summary>
internal static class CorrectionBenchmark
{
    private const double MostMs = 1000;

    /// <summary>Cut 61 runs from 1805 to 1825 s.</summary>
    private static readonly (string Name, string Method, string Path, string Body)[] Steps =
    [
        ("note", "PATCH", "/api/cuts/61", """{"notes": "dry"}"""),
        ("chip", "PATCH", "/api/cuts/61", """{"chip": 0.5}"""),
        ("window", "PATCH", "/api/cuts/61", """{"window": {"from_s": 1810, "to_s": 1820}}"""),
        ("edges", "PATCH", "/api/cuts/61", """{"span": {"from_s": 1806, "to_s": 1824}}"""),
        ("zero", "PATCH", "/api/cuts/61", """{"zero_span": {"from_s": 1801, "to_s": 1804}}"""),
        ("split", "POST", "/api/cuts/62/split", """{"at_s": 1845}"""),
        ("merge", "POST", "/api/cuts/merge", """{"ids": [63, 64]}"""),
        ("delete", "POST", "/api/cuts/delete", """{"ids": [61]}"""),
        ("add", "POST", "/api/recordings/1/cuts", """{"span": {"from_s": 1805, "to_s": 1825}}"""),
    ];

    public static async Task RunAsync()
    {
        using var folder = new RunFolder();
        using (var store = Store.Open(folder.Path))
            MadeRecording.Add(store, 3600);
        using var dyno = await RunningDyno.StartAsync(Build.Current, "serve", "--data", folder.Path);
        var times = new List<(string Name, double Ms)>();
        foreach (var (name, method, path, body) in Steps)
            times.Add((name, await TimeAsync(dyno, method, path, body)));
        foreach (var step in Steps.AsEnumerable().Reverse())
            times.Add(($"undo of {step.Name}", await TimeAsync(dyno, "POST", "/api/undo", "")));

        var slowest = times.MaxBy(time => time.Ms);
        Row.Within(
            "`correct`: the slowest correction or undo of a 20 s cut in one hour at 10 kHz",
            slowest.Ms,
            MostMs,
            Invariant($" ({slowest.Name}); median {times.ConvertAll(time => time.Ms).Percentile(50):0} ms")
        );
    }

    private static async Task<double> TimeAsync(RunningDyno dyno, string method, string path, string body)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        request.Content = new StringContent(body, Encoding.UTF8, "application/json");
        var start = Stopwatch.GetTimestamp();
        using var response = await dyno.Http.SendAsync(request);
        response.EnsureSuccessStatusCode();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
