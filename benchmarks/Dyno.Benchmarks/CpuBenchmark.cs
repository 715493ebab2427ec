using System.Diagnostics;
using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks;

/// <summary>What <c>dyno run</c> takes from the PC with no browser open.</summary>
internal static class CpuBenchmark
{
    private const int Runs = 3;
    private const string Share = "% of a core";

    /// <summary>What is not measured is mostly sent this much faster, to save time.</summary>
    private const int Haste = 10;

    private static readonly MadeSignal Signal = new(RateHz: 10_000, PeriodS: 10);

    public static async Task RecordingAsync()
    {
        var turns = await Turns.WithFirstReleaseAsync(Runs, build => MeasureAsync(build, RecordAsync));
        turns.Compare("`cpu`: recording two channels at 10 kHz", Percent, Share, Aim.AtMost(0.5));
        turns.Compare("`cpu`: peak memory", Figure.Memory);
    }

    public static async Task IdleAsync()
    {
        var turns = await Turns.WithFirstReleaseAsync(Runs, build => MeasureAsync(build, WaitAsync));
        turns.Compare("`idle`: with a silent port open", Percent, Share);
    }

    private static double Percent(Cost cost) => 100 * cost.CpuS / cost.WallS;

    private static async Task<Cost> MeasureAsync(
        Build build,
        Func<RunningDyno, PseudoTerminal, CancellationToken, Task<Cost>> measure
    )
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var store = new RunFolder();
        using var port = PseudoTerminal.Open();
        using var dyno = await RunningDyno.StartAsync(
            build,
            [
                "run",
                "--data",
                store.Path,
                "--port",
                port.Name,
                "--rate",
                Invariant($"{Signal.RateHz}"),
                "--duration",
                "200",
                .. MadeSignal.Conditions,
            ]
        );
        port.WaitUntilRead(stop.Token);
        return await measure(dyno, port, stop.Token);
    }

    private static async Task<Cost> RecordAsync(RunningDyno dyno, PseudoTerminal port, CancellationToken stop)
    {
        const int Cuts = 4;
        var period = Signal.Lines(Signal.RowsPerCut);
        var firstHalf = Signal.Lines(Signal.RowsPerCut / 2);
        var secondHalf = period[firstHalf.Length..];
        void Play(byte[] text, int pace = 1) => Send(port, text, pace * Signal.RateHz, stop);

        // Two cuts give the JIT compiler its work, and half a period at the true pace lets it finish.
        port.Write("fc,ft\n"u8, stop);
        Play([.. period, .. period], Haste);
        Play(firstHalf);

        var watch = dyno.Watch();
        Play([.. secondHalf, .. firstHalf]);
        var cost = watch();

        Play(secondHalf, Haste);
        await dyno.RequireStoredAsync(new Truth(Cuts * Signal.RowsPerCut, Cuts, Signal.FcN, ToleranceN: 1));
        return cost;
    }

    private static async Task<Cost> WaitAsync(RunningDyno dyno, PseudoTerminal port, CancellationToken stop)
    {
        await Task.Delay(3000, stop);
        var watch = dyno.Watch();
        await Task.Delay(10_000, stop);
        return watch();
    }

    /// <summary>About a millisecond's bytes at a time, as a USB adapter delivers them.</summary>
    private static void Send(PseudoTerminal port, byte[] text, int linesPerS, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        for (int sent = 0, lines = 0; sent < text.Length; Thread.Sleep(1))
        {
            var from = sent;
            for (; sent < text.Length && lines < clock.Elapsed.TotalSeconds * linesPerS; lines++)
                sent = Array.IndexOf(text, (byte)'\n', sent) + 1;
            port.Write(text.AsSpan(from..sent), stop);
        }
    }
}
