using System.Diagnostics;
using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Simulator.Ports;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Ports.Network;

public sealed class DeviceServerTests : IDisposable
{
    private const int RateHz = 100;

    private readonly StoreFolder store = new();

    public DeviceServerTests() => Skip.IfNot(OperatingSystem.IsLinux(), "The servers need a pseudo-terminal.");

    public void Dispose() => store.Dispose();

    [SkippableTheory]
    [InlineData("raw", true)]
    [InlineData("raw", false)]
    [InlineData("rfc2217", true)]
    [InlineData("rfc2217", false)]
    [InlineData("socat", true)]
    [InlineData("socat", false)]
    public async Task Every_line_is_stored_or_counted_through_a_restart_of_the_server(string kind, bool hasCounter)
    {
        using var terminal = PseudoTerminal.Open();
        using var server = new DeviceServer(kind, terminal.Name);
        using var stop = new CancellationTokenSource();
        var sending = Task.CompletedTask;
        var map = hasCounter ? "counter=1,fc=2,ft=3" : "fc=2,ft=3";
        try
        {
            using var dyno = new RunningDyno(store.Start("run", "--port", server.Name, "--rate", "100", "--map", map));

            // Lines that overflow the terminal before the first connection could not be counted by anyone.
            await dyno.Until("/api/status", status => status.Text("state") == "silent");
            sending = Task.Factory.StartNew(() => Send(terminal, stop.Token), TaskCreationOptions.LongRunning);
            await dyno.Until("/api/status", status => status.Number("samples") > 2 * RateHz);
            server.Dispose();
            var lost = await dyno.Until("/api/status", status => status.Text("state") == "disconnected");
            await Task.Delay(1000);
            server.Start();
            await dyno.Until("/api/status", status => status.Number("samples") > lost.Number("samples") + 3 * RateHz);
            dyno.Process.Terminate().Succeeded();
        }
        finally
        {
            await stop.CancelAsync();
            await sending;
        }

        var recording = Assert.Single(store.Recordings);
        var rows = StoreFolder.Numbers(store.Written("export", "--recording", "1", "--raw")).ToList();
        Assert.All(rows, row => Assert.Equal(row[^2] + 500_000, row[^1]));
        var sent = Math.Floor(rows[^1][^2]) - Math.Floor(rows[0][^2]) + 1;

        // Without a counter the gap is measured by the PC's clock.
        Assert.Equal(sent, rows.Count + recording.Number("lost_samples"), hasCounter ? 0 : 0.3 * RateHz);
    }

    [SkippableFact]
    public void Rfc2217_sets_the_line_and_carries_every_byte_both_ways()
    {
        using var terminal = PseudoTerminal.Open();
        using var server = new DeviceServer("rfc2217", terminal.Name);
        using var port = AnyPort.Open(
            new()
            {
                Name = server.Name,
                Baud = 57_600,
                StopBits = 2,
            },
            default
        );
        using var stty = Process.Start(
            new ProcessStartInfo("stty", ["-a", "-F", terminal.Name]) { RedirectStandardOutput = true }
        )!;
        var line = stty.StandardOutput.ReadToEnd();
        Assert.Contains("speed 57600 baud", line);
        Assert.Contains(" cstopb", line);

        byte[] bytes = [.. Enumerable.Range(0, 256).Select(code => (byte)code), 255, 255, 13, 0, 13, 10, 255, 240];
        port.Write(bytes);
        Assert.Equal(bytes, Gather(buffer => terminal.Read(buffer, TimeSpan.FromMilliseconds(50)), bytes.Length));
        terminal.Write(bytes, default);
        Assert.Equal(bytes, Gather(buffer => port.Read(buffer, TimeSpan.FromMilliseconds(50)), bytes.Length));
    }

    [SkippableTheory]
    [InlineData("raw", "rfc2217", "does not answer as an RFC 2217 server")]
    [InlineData("telnet", "rfc2217", "refuses RFC 2217")]
    [InlineData("rfc2217", "tcp", "uses Telnet. Use rfc2217://127.0.0.1:")]
    public void A_server_of_another_kind_is_named_as_such(string kind, string scheme, string words)
    {
        using var terminal = PseudoTerminal.Open();
        using var server = new DeviceServer(kind, terminal.Name);
        Probe(Invariant($"{scheme}://127.0.0.1:{server.Number}")).Refused(words);
    }

    [SkippableTheory]
    [InlineData("raw", "text")]
    [InlineData("raw", "gsv")]
    [InlineData("raw", "dataq")]
    [InlineData("raw", "modbus")]
    [InlineData("rfc2217", "gsv")]
    [InlineData("rfc2217", "dataq")]
    public async Task A_probe_finds_the_protocol_and_its_rig_file_records(string kind, string protocol)
    {
        using var amplifier = DynoProcess.Start("simulate", "--pty", "--protocol", protocol);
        var terminal = amplifier.FirstLine();
        using var server = new DeviceServer(kind, terminal);
        var report = Probe(server.Name, "--json").Json;
        Assert.Equal(protocol, report.Text("protocol"));
        Assert.Equal(kind == "rfc2217", (await File.ReadAllTextAsync(store.Files["rig.jsonc"])).Contains("baud"));

        using var dyno = new RunningDyno(store.Start("run", "--config", store.Files["rig.jsonc"]));
        await dyno.Until("/api/status", status => status.Number("samples") > 50);
        Probe(Invariant($"tcp://localhost:{server.Number}")).Refused("is in use by another Dyno");
        dyno.Process.Terminate().Succeeded();
        Assert.Equal(server.Name, Assert.Single(store.Recordings).Text("source"));
    }

    [SkippableFact]
    public async Task A_probe_over_rfc2217_finds_the_baud_rate()
    {
        using var terminal = PseudoTerminal.Open();
        using var server = new DeviceServer("rfc2217", terminal.Name);
        var probe = Task.Factory.StartNew(() => Probe(server.Name, "--json"), TaskCreationOptions.LongRunning);
        var lines = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("812.5,300.1\n", 5)));
        var noise = Enumerable.Repeat((byte)0xF8, 1000).ToArray();
        for (; !probe.IsCompleted; await Task.Delay(50))
        {
            using var stty = Process.Start(
                new ProcessStartInfo("stty", ["-F", terminal.Name, "speed"])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            terminal.Offer((await stty.StandardOutput.ReadToEndAsync()).Trim() == "57600" ? lines : noise);
        }

        Assert.Equal(57_600, (await probe).Json.Number("baud"));
    }

    private static byte[] Gather(Func<byte[], int> read, int count)
    {
        var gathered = new List<byte>();
        var buffer = new byte[7];
        RunningSource.Until(() =>
        {
            gathered.AddRange(buffer[..read(buffer)]);
            return gathered.Count >= count;
        });
        return [.. gathered];
    }

    /// <summary>Tells the line's number, and does not look like a counter.</summary>
    private static double Force(int line) => 100_000 + line + (line % 2 == 0 ? 0.25 : 0.75);

    /// <summary>Like a UART, it does not wait for a listener.</summary>
    private static void Send(PseudoTerminal terminal, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        for (var i = 0; !stop.IsCancellationRequested; Thread.Sleep(5))
        {
            for (; i < clock.Elapsed.TotalSeconds * RateHz; i++)
                terminal.Offer(Encoding.ASCII.GetBytes(Invariant($"{i},{Force(i)},{Force(i) + 500_000}\n")));
        }
    }

    private Outcome Probe(string name, params string[] more) =>
        DynoProcess.Call(["probe", "--port", name, "-o", store.Files["rig.jsonc"], .. more]);
}
