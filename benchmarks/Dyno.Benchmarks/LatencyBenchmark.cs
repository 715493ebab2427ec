using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json;
using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks;

/// <summary>
/// Sends a staircase of forces at 10 kHz, and times each step from when it was due on the port to the first live event
/// that shows it. A second client never reads.
/// </summary>
internal static class LatencyBenchmark
{
    private const int RateHz = 10_000;
    private const int Steps = 200;
    private const int StepN = 10;
    private const int IdleSamples = 2 * RateHz;

    /// <summary>A prime, so that the steps fall on every phase of the buckets and the frames.</summary>
    private const int StepSamples = 521;

    public static async Task RunAsync()
    {
        var turns = await Turns.WithFirstReleaseAsync(3, DelaysMsAsync);
        turns.Compare("`latency`: port to screen, 99th percentile", ms => ms.Percentile(99), "ms", Aim.AtMost(0.6));
        turns.Compare("`latency`: median", ms => ms.Percentile(50), "ms");
    }

    private static async Task<List<double>> DelaysMsAsync(Build build)
    {
        using var store = new RunFolder();
        using var port = PseudoTerminal.Open();
        using var dyno = await RunningDyno.StartAsync(
            build,
            "run",
            "--data",
            store.Path,
            "--port",
            port.Name,
            "--zero",
            "none",
            "--rake",
            "6",
            "--speed",
            "100"
        );
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        await using var stalled = await dyno.Http.GetStreamAsync("/api/live", stop.Token);
        await using var stream = await dyno.Http.GetStreamAsync("/api/live", stop.Token);
        port.WaitUntilRead(stop.Token);

        var clock = Stopwatch.StartNew();
        var delays = new List<double>();
        var sending = Task.Factory.StartNew(
            () => Send(port, clock, stop.Token),
            stop.Token,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(stop.Token))
        {
            var nowMs = clock.Elapsed.TotalMilliseconds;
            var shown = item.EventType == "plot" ? Math.Min(Steps, Peak(item.Data) / StepN) : 0;
            while (delays.Count + 1 <= shown)
                delays.Add(nowMs - (IdleSamples + delays.Count * StepSamples) * 1000.0 / RateHz);
            if (delays.Count == Steps)
                break;
        }

        await sending;
        var status = JsonElement.Parse(await dyno.Http.GetStringAsync("/api/status", stop.Token));
        if (status.GetProperty("lost_samples").GetInt64() != 0 || delays.Count != Steps || delays.Min() < 0)
            throw new InvalidOperationException($"Samples were lost, or steps were not shown as sent: {status}");
        return delays;
    }

    private static double Peak(string frame) =>
        JsonElement.Parse(frame).GetProperty("columns").TryGetProperty("cutting_force_n", out var force)
            ? force.GetProperty("max").Deserialize<double?[]>()!.Max() ?? 0
            : 0;

    private static void Send(PseudoTerminal port, Stopwatch clock, CancellationToken stop)
    {
        port.Write("time,fc,ft\n"u8, stop);
        var lines = new StringBuilder();
        for (var sample = 0; sample < IdleSamples + (Steps + 2) * StepSamples; Thread.Sleep(1))
        {
            for (var due = clock.Elapsed.TotalSeconds * RateHz; sample <= due; sample++)
            {
                var fc = sample < IdleSamples ? 0 : ((sample - IdleSamples) / StepSamples + 1) * StepN;
                lines.Append(CultureInfo.InvariantCulture, $"{(double)sample / RateHz:0.0000},{fc},{fc / 2}\n");
            }

            port.Write(Encoding.ASCII.GetBytes(lines.ToString()), stop);
            lines.Clear();
        }
    }
}
