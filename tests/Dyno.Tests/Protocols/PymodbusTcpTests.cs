using System.Diagnostics;
using Dyno.Acquisition.Ports;
using Dyno.Tests.Api;
using Dyno.Tests.Ports;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Protocols;

public sealed class PymodbusTcpTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task A_restart_of_the_server_leaves_one_recording_with_a_counted_gap_and_no_value_in_another_channel()
    {
        using var first = new TcpServer(unit: 255);
        string[] modbus = ["--modbus-address", "255", "--modbus-registers", "0,10"];
        using var dyno = new RunningDyno(
            store.Start(["run", "--port", first.Url, "--protocol", "modbus-tcp", .. modbus])
        );
        await dyno.Until("/api/status", status => status.Number("samples") > 40);
        first.Kill();
        var before = (await dyno.Until("/api/status", status => status.Text("state") == "disconnected")).Number(
            "samples"
        );
        await Task.Delay(500);
        using var second = new TcpServer(unit: 255, port: first.Port);
        await dyno.Until("/api/status", status => status.Number("samples") > before + 40);
        dyno.Process.Terminate().Succeeded();

        // The server was away for over 0.5 s, at 20 polls a second.
        Assert.True(Assert.Single(store.Recordings).Number("lost_samples") >= 9);
        var rows = StoreFolder.Numbers(store.Written("export", "--recording", "1", "--raw")).ToList();
        var whole = rows.FindAll(row => !double.IsNaN(row[1]));
        Assert.True(whole.Count > 80);
        Assert.All(whole, row => Assert.Equal([812, 300], row[1..3]));
    }

    [SkippableTheory]
    [InlineData(1, "socket", "modbus-tcp", null)]
    [InlineData(255, "socket", "modbus-tcp", "255")]
    [InlineData(9, "socket", "modbus-tcp", "9")]
    [InlineData(1, "rtu", "modbus", null)]
    public void A_probe_finds_the_framing_and_the_unit(int unit, string framing, string protocol, string? address)
    {
        using var server = new TcpServer(unit, framing);
        var found = DynoProcess.Call("probe", "--port", server.Url, "-o", store.Files["rig.jsonc"], "--json").Json;
        Assert.Equal(protocol, found.Text("protocol"));
        Assert.Equal(
            address,
            found.At("settings").EnumerateObject().Select(pair => pair.Value.GetString()).SingleOrDefault()
        );
        Assert.Equal([812, -40], found.At("channels").EnumerateArray().Select(channel => channel.Number("reading")));
    }

    [SkippableTheory]
    [InlineData("socket", "modbus", "modbus-address=1", "set --protocol to modbus-tcp.")]
    [InlineData("rtu", "modbus-tcp", "modbus-address=1", "set --protocol to modbus.")]
    [InlineData("socket", "modbus-tcp", "modbus-registers=50", "exception 2")]
    public void The_wrong_framing_or_register_is_explained(
        string framing,
        string protocol,
        string options,
        string words
    )
    {
        using var server = new TcpServer(framing: framing);
        using var run = Read(server, protocol, options);
        RunningSource.Until(() =>
            run
                .Changes.Select(change => change.Message)
                .Append(run.Seen.Warnings)
                .Any(told => told.Contains(words, StringComparison.Ordinal))
        );
        Assert.Empty(run.Stop().Rows);
    }

    [SkippableFact]
    public void Unit_0_is_read()
    {
        using var server = new TcpServer(unit: 0);
        using var run = Read(server, "modbus-tcp", "modbus-address=0");
        RunningSource.Until(() => run.Seen.WholeRows.Count > 0);
        Assert.Equal([812, -40], run.Stop().WholeRows[0][..2]);
    }

    private static RunningSource Read(TcpServer server, string protocol, string options)
    {
        var port = new PortSettings
        {
            Name = server.Url,
            Protocol = protocol,
            Device = Bench.Options(options),
        };
        return new(PortSource.Of(port, TimeProvider.System));
    }

    /// <summary>pymodbus on loopback. Registers 0, 2 and 10 hold the floats 812, −40 and 300.</summary>
    private sealed class TcpServer : IDisposable
    {
        private const string Script = """
            import asyncio, logging, struct, sys
            from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
            from pymodbus.server.async_io import ModbusTcpServer
            from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

            unit, framing, port = sys.argv[1:]
            logging.disable()

            async def serve():
                words = struct.unpack(">12H", struct.pack(">6f", 812, -40, 0, 0, 0, 300))
                device = ModbusSlaveContext(zero_mode=True, hr=ModbusSequentialDataBlock(0, list(words)))
                server = ModbusTcpServer(
                    ModbusServerContext({int(unit): device}, single=False),
                    ModbusRtuFramer if framing == "rtu" else ModbusSocketFramer,
                    address=("127.0.0.1", int(port)), allow_reuse_address=True)
                serving = asyncio.create_task(server.serve_forever())
                await server.serving
                print(server.server.sockets[0].getsockname()[1], flush=True)
                await serving

            asyncio.run(serve())
            """;

        private readonly Process process;

        public TcpServer(int unit = 1, string framing = "socket", int port = 0)
        {
            Skip.IfNot(OperatingSystem.IsLinux(), "pymodbus comes from a Linux package.");
            string[] arguments = ["-c", Script, Invariant($"{unit}"), framing, Invariant($"{port}")];
            process = Process.Start(
                new ProcessStartInfo("/usr/bin/python3", arguments) { RedirectStandardOutput = true }
            )!;
            var line = process.StandardOutput.ReadLine();
            Assert.True(line is not null, "pymodbus did not start. Install python3-pymodbus.");
            Port = int.Parse(line, CultureInfo.InvariantCulture);
        }

        public int Port { get; }

        public string Url => Invariant($"tcp://127.0.0.1:{Port}");

        public void Kill()
        {
            process.Kill();
            process.WaitForExit();
        }

        public void Dispose()
        {
            Kill();
            process.Dispose();
        }
    }
}
