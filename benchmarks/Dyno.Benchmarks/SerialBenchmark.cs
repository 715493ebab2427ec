using System.Diagnostics;
using System.IO.Ports;
using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks;

/// <summary>Text lines go to a pseudo-terminal as fast as its reader takes them.</summary>
internal static class SerialBenchmark
{
    private const int Cuts = 10;

    /// <summary>pyserial would need minutes for them all.</summary>
    private const int PythonLines = 100_000;

    private static readonly MadeSignal Signal = MadeSignal.Usual;
    private static readonly Truth Sent = new(Cuts * Signal.RowsPerCut, Cuts, Signal.FcN, ToleranceN: 1);

    public static async Task RunAsync()
    {
        using var folder = new RunFolder();
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        var bytes = Signal.Lines((int)Sent.Samples);
        var dyno = await IntoStoreAsync(folder.Path, bytes, stop.Token);
        var bareS = await BareLoopAsync(bytes, stop.Token);
        var python = await PyserialAsync(folder.Path, stop.Token);

        Figure Speed(double seconds) => Figure.Of(bytes.Length / seconds / 1e6, "MB/s");
        Row.Compare("`serial`: 2 million lines into the store", Speed(dyno.WallS), "a bare read loop", Speed(bareS));
        Row.Compare(
            "`serial`: the same run",
            Figure.Of(Sent.Samples / dyno.WallS, "lines/s"),
            "pyserial and sqlite3",
            Figure.Of(PythonLines / python.Number, "lines/s")
        );
    }

    private static async Task<Cost> IntoStoreAsync(string folder, byte[] bytes, CancellationToken stop)
    {
        using var port = PseudoTerminal.Open();
        using var dyno = await RunningDyno.StartAsync(
            Build.Current,
            [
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
            ]
        );
        await Task.WhenAll(dyno.ListAsync("/api/recordings"), dyno.ListAsync("/api/cuts"));
        port.WaitUntilRead(stop);
        var watch = dyno.Watch();
        port.Write("fc,ft\n"u8, stop);
        port.Write(bytes, stop);
        while (!await dyno.HasStoredAsync(Sent))
            await Task.Delay(50, stop);
        var cost = watch();
        await dyno.RequireStoredAsync(Sent);
        return cost;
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
                    port.WaitUntilRead(stop);
                    port.Write(Signal.Lines(PythonLines), stop);
                },
                stop
            )
        );
        return await python;
    }
}
