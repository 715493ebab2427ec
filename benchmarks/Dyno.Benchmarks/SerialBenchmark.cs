using System.Diagnostics;
using System.IO.Ports;
using System.Text.Json;
using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks;

/// <summary>Text lines go to a pseudo-terminal as fast as its reader takes them.</summary>
internal static class SerialBenchmark
{
    private const int Cuts = 10;
    private const int Lines = Cuts * MadeSignal.RowsPerCut;

    /// <summary>pyserial would need minutes for them all.</summary>
    private const int PythonLines = 100_000;

    public static async Task<bool> RunAsync(string folder)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        var bytes = MadeSignal.Lines(Lines);
        var dyno = await IntoStoreAsync(folder, bytes, stop.Token);
        var bareS = await BareLoopAsync(bytes, stop.Token);
        var python = await PyserialAsync(folder, stop.Token);

        string Speed(double seconds) => Invariant($"{bytes.Length / seconds / 1e6:0.0} MB/s");
        var ours = Lines / dyno.WallS;
        var theirs = PythonLines / python.Number;
        return Row.AtLeast(
                "`serial`: 2 million text lines into the store",
                $"{Speed(dyno.WallS)}; {dyno}",
                $"a bare read loop: {Speed(bareS)}",
                0.9,
                bareS / dyno.WallS
            )
            & Row.AtLeast(
                "`serial`: the same run",
                Invariant($"{ours:N0} lines/s"),
                Invariant($"pyserial, sqlite3: {theirs:N0} lines/s; {python.Cost}"),
                30,
                ours / theirs
            );
    }

    private static async Task<Cost> IntoStoreAsync(string folder, byte[] bytes, CancellationToken stop)
    {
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
            "300",
            .. MadeSignal.Conditions,
        ]);
        async Task<List<JsonElement>> List(string path) =>
            [.. JsonElement.Parse(await dyno.Http.GetStringAsync(path, stop)).EnumerateArray()];
        async Task<bool> IsStored() =>
            (await List("/api/recordings")).Sum(recording => recording.GetProperty("samples").GetInt64()) == Lines
            && (await List("/api/cuts")).Count == Cuts;

        await Task.WhenAll(List("/api/recordings"), List("/api/cuts"));
        AwaitReader(port, stop);
        var cost = dyno.Watch();
        port.Write("fc,ft\n"u8, stop);
        port.Write(bytes, stop);
        while (!await IsStored())
            await Task.Delay(50, stop);
        return cost();
    }

    private static async Task<double> BareLoopAsync(byte[] bytes, CancellationToken stop)
    {
        using var port = PseudoTerminal.Open();
        using var serial = new SerialPort(port.Name) { ReadTimeout = 60_000 };
        serial.Open();
        var buffer = new byte[1 << 16];
        var clock = Stopwatch.StartNew();
        var sending = Task.Run(() => port.Write(bytes, stop), stop);
        for (var received = 0; received < bytes.Length; )
            received += serial.Read(buffer, 0, buffer.Length);
        await sending;
        return clock.Elapsed.TotalSeconds;
    }

    private static async Task<Finished> PyserialAsync(string folder, CancellationToken stop)
    {
        using var port = PseudoTerminal.Open();
        var python = Finished.PythonAsync(
            "log_port.py",
            port.Name,
            Path.Combine(folder, "python.db"),
            Invariant($"{PythonLines}")
        );
        await await Task.WhenAny(
            python,
            Task.Run(
                () =>
                {
                    AwaitReader(port, stop);
                    port.Write(MadeSignal.Lines(PythonLines), stop);
                },
                stop
            )
        );
        return await python;
    }

    /// <summary>A reader may discard what came while it was opening the port.</summary>
    private static void AwaitReader(PseudoTerminal port, CancellationToken stop)
    {
        port.WaitForReader(stop);
        Thread.Sleep(500);
    }
}
