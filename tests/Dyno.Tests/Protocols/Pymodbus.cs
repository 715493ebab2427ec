using System.Diagnostics;
using Dyno.Tests.Ports;

namespace Dyno.Tests.Protocols;

/// <summary>A pymodbus RTU server behind two pseudo-terminals that socat joins.</summary>
internal sealed class Pymodbus : IDisposable
{
    /// <summary>Registers 0, 2 and 10 hold 812, −40 and 300 with noise; as integers, in hundredths.</summary>
    private const string Script = """
        import asyncio, random, sys, time
        from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
        from pymodbus.payload import BinaryPayloadBuilder
        from pymodbus.server.async_io import ModbusSerialServer
        from pymodbus.transaction import ModbusRtuFramer

        port, unit, table, kind, order, late_every = sys.argv[1:]
        random.seed(1)

        class Cells(ModbusSparseDataBlock):
            reads = 0

            def getValues(self, address, count=1):
                self.reads += 1
                if self.reads % int(late_every) == 0:
                    time.sleep(0.13)
                words = BinaryPayloadBuilder(
                    byteorder=">" if order in ("abcd", "cdab") else "<",
                    wordorder=">" if order in ("abcd", "badc") else "<")
                for force in (812, -40, 0, 0, 0, 300):
                    force += random.uniform(-0.5, 0.5)
                    words.add_32bit_float(force) if kind == "float32" else words.add_32bit_int(round(100 * force))
                return words.to_registers()[address:address + count]

        async def serve():
            blocks = {name: ModbusSparseDataBlock({9000: 0}) for name in ("hr", "ir")}
            blocks[table] = Cells({register: 0 for register in range(12)})
            units = {int(unit): ModbusSlaveContext(zero_mode=True, **blocks)}
            server = ModbusSerialServer(ModbusServerContext(units, single=False), ModbusRtuFramer, port=port)
            await server.start()
            print("ready", flush=True)
            await asyncio.Event().wait()

        asyncio.run(serve())
        """;

    private readonly TempFolder folder = new();
    private readonly Process cable;
    private readonly Process server;

    public Pymodbus(
        int unit = 1,
        string table = "hr",
        string type = "float32",
        string order = "abcd",
        int lateEvery = int.MaxValue
    )
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are Linux's.");
        var far = folder["server"];
        cable = Process.Start("socat", [$"pty,raw,echo=0,link={Port}", $"pty,raw,echo=0,link={far}"]);
        RunningSource.Until(() => File.Exists(Port) && File.Exists(far));
        string[] arguments = ["-c", Script, far, Invariant($"{unit}"), table, type, order, Invariant($"{lateEvery}")];
        server = Process.Start(new ProcessStartInfo("/usr/bin/python3", arguments) { RedirectStandardOutput = true })!;
        if (server.StandardOutput.ReadLine() == "ready")
            return;
        Dispose();
        Assert.Fail("pymodbus did not start. Install python3-pymodbus and python3-serial-asyncio.");
    }

    public string Port => folder["port"];

    public void Dispose()
    {
        foreach (var process in new[] { server, cable })
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        folder.Dispose();
    }
}
