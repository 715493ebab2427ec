using System.Diagnostics;
using System.Text.Json;
using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks;

/// <summary>What Dyno takes from the PC in ordinary use. These figures have no target.</summary>
internal static class FootprintBenchmark
{
    private const int Starts = 5;

    public static async Task<bool> CpuAsync(string folder)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var port = PseudoTerminal.Open();
        using var dyno = await RunningDyno.StartAsync([
            "run",
            "--data",
            folder,
            "--port",
            port.Name,
            "--rate",
            "10000",
            "--duration",
            "200",
            .. MadeSignal.Conditions,
        ]);
        static string Share(Cost cost) => Invariant($"{100 * cost.CpuS / cost.WallS:0.0} % of one core; {cost}");
        port.WaitForReader(stop.Token);

        // The first cut lets the JIT compiler finish.
        var lines = MadeSignal.Lines(MadeSignal.RowsPerCut);
        port.Write("fc,ft\n"u8, stop.Token);
        SendInRealTime(port, lines, stop.Token);
        var streaming = dyno.Watch();
        SendInRealTime(port, lines, stop.Token);
        var cost = streaming();

        await Task.Delay(3000);
        var idle = dyno.Watch();
        await Task.Delay(10_000);
        var idleCost = idle();
        var status = JsonElement.Parse(await dyno.Http.GetStringAsync("/api/status"));
        if (status.GetProperty("samples").GetInt64() != 2 * MadeSignal.RowsPerCut)
            throw new InvalidOperationException($"Not every sample arrived: {status}");
        Row.Report("`cpu`: recording two channels at 10 kHz", Share(cost));
        Row.Report("`cpu`: idle, with a silent port open", Share(idleCost));
        return true;
    }

    public static async Task<bool> StartAsync(string folder)
    {
        var calc = new List<Cost>();
        var servingS = new List<double>();
        for (var start = 0; start < Starts; start++)
        {
            calc.Add(
                (await Finished.DynoAsync(["calc", "--fc", "1000", "--ft", "450", .. MadeSignal.Conditions])).Cost
            );
            var clock = Stopwatch.StartNew();
            using var dyno = await RunningDyno.StartAsync("run", "--data", folder, "--duration", "60");
            await dyno.Http.GetStringAsync("/healthz");
            servingS.Add(clock.Elapsed.TotalSeconds);
        }

        Row.Report("`start`: `dyno calc`, to its end", $"{Cost.Median(calc)}");
        Row.Report("`start`: `dyno run`, to its first HTTP answer", Invariant($"{servingS.Percentile(50):0.00} s"));
        return true;
    }

    public static async Task<bool> ImportAsync(string folder)
    {
        const int Samples = AnalyzeBenchmark.UsualCuts * MadeSignal.RowsPerCut;
        var csv = MadeSignal.Csv(AnalyzeBenchmark.UsualCuts);
        var run = await Finished.DynoAsync(["import", csv, "--data", folder, .. MadeSignal.Conditions]);
        Row.Report("`import`: 10 million rows, 50 cuts", $"{run.Cost}");
        Row.Report(
            "`import`: stored",
            BytesPerSample(folder, Samples),
            Invariant($"the CSV: {(double)new FileInfo(csv).Length / Samples:0.0} bytes")
        );
        return true;
    }

    /// <summary>Of the whole store: raw samples, levels and cuts.</summary>
    public static string BytesPerSample(string folder, long samples) =>
        Invariant(
            $"{(double)new DirectoryInfo(folder).EnumerateFiles("dyno.db*").Sum(file => file.Length) / samples:0.0}"
        ) + " bytes a sample";

    /// <summary>About a millisecond's bytes at a time, as a USB adapter delivers them.</summary>
    private static void SendInRealTime(PseudoTerminal port, byte[] period, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        for (int sent = 0, lines = 0; sent < period.Length; Thread.Sleep(1))
        {
            var from = sent;
            for (; sent < period.Length && lines < clock.Elapsed.TotalSeconds * MadeSignal.RateHz; lines++)
                sent = Array.IndexOf(period, (byte)'\n', sent) + 1;
            port.Write(period.AsSpan(from..sent), stop);
        }
    }
}
