using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Probing;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Tests.Protocols;

namespace Dyno.Tests.Ports;

public sealed class ProbeTests
{
    private readonly List<string> log = [];

    [Theory]
    [InlineData("text")]
    [InlineData("gsv")]
    public void A_sending_device_is_found_at_its_baud_rate_and_nothing_is_sent_at_any_other(string protocol)
    {
        using var bench = new Bench(protocol, Bench.Ramp(200_000), new());
        var report = Probe(bench, 57_600);
        Assert.Equal((protocol, 57_600), (report.Protocol, report.Baud));
        Assert.DoesNotContain(log, entry => entry is "write 115200" or "write 9600");
        Assert.Subset(new HashSet<string> { "AA908A85", "AA91010085" }, bench.Sent.ToHashSet());
    }

    [Fact]
    public void A_silent_device_is_asked_only_after_listening_at_every_baud_rate()
    {
        using var bench = new Bench("modbus", Bench.Source(200_000, _ => 12, _ => 34), new());
        var report = Probe(bench, 9600);
        Assert.Equal(("modbus", 9600), (report.Protocol, report.Baud));
        Assert.Equal([12, 34], report.Channels.Select(channel => channel.Reading));
        Assert.Equal(["open 115200", "open 9600", "open 57600", "open 115200", "write 115200"], log[..5]);
    }

    [Fact]
    public void A_stopped_gsv_is_found_and_left_stopped()
    {
        using var bench = new Bench("gsv", Bench.Ramp(200_000), new());
        bench.Write(Bench.Hex("AA 90 23 85"));
        Assert.Equal(("gsv", 2000), Probe(bench, 115_200) is var report ? (report.Protocol, report.RateHz) : default);
        Assert.Equal(0, bench.Read(new byte[64], TimeSpan.FromMilliseconds(100)));
    }

    [Fact]
    public void A_device_that_sends_something_unknown_is_sent_nothing()
    {
        using var bench = new Bench("gsv", Bench.Ramp(200_000), new());
        Assert.Contains("sends bytes, but no samples", Assert.Throws<InputException>(() => Probe(bench, 300)).Message);
        Assert.Empty(bench.Sent);
    }

    [Fact]
    public void A_missing_port_is_refused() =>
        DynoProcess.Call("probe", "--port", "absent-port").Refused("absent-port");

    /// <summary>A frame of 36 bytes takes 360 bits, so 115200 baud carries 320 a second.</summary>
    [Theory]
    [InlineData(1000.0, 320, "at most 320 of these samples a second, not 1000")]
    [InlineData(null, 315, "about as many arrive")]
    [InlineData(300.0, 300, null)]
    [InlineData(12_000.0, 12_000, null)]
    public void A_baud_rate_is_too_low_if_the_rate_needs_more_and_the_port_heeds_it(
        double? rateHz,
        int arriving,
        string? words
    )
    {
        var check = new BaudCheck(new() { Device = new() { RateHz = rateHz } });
        for (var second = 0; second < 5; second++)
            check.Count(second, 36 * arriving, [new Rows([new double[arriving]])]);
        if (words is null)
            Assert.Empty(check.Verdict());
        else
            Assert.Contains(words, Assert.Single(check.Verdict()).Message);
    }

    [Fact]
    public void A_stated_rate_that_the_devices_clock_overrules_says_nothing_of_the_baud_rate()
    {
        var check = new BaudCheck(new() { Device = new() { RateHz = 500 } });
        check.Count(0, 10, [new SourceLayout([new("time"), new("fc")])]);
        for (var second = 0; second < 5; second++)
            check.Count(second, 36 * 200, [new Rows([new double[200]])]);
        Assert.Empty(check.Verdict());
    }

    [Fact]
    public void Ports_are_listed_once_in_order_without_what_windows_appends()
    {
        using var root = new TempFolder();
        Assert.Equal(
            ["COM3", "COM10"],
            PortList.Describe(["COM10", "COM3\0c", "COM3"], root.Path).Select(port => port.Name)
        );
        Assert.Equal(System.Text.Json.JsonValueKind.Array, DynoProcess.Call("ports", "--json").Json.ValueKind);
    }

    [SkippableFact]
    public void A_linux_port_has_its_product_and_stable_name_and_absent_uarts_are_left_out()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need privileges on Windows.");
        using var root = new TempFolder();
        Array.ForEach(["sys/usb/1.0/ttyUSB0", "sys/class/tty/ttyS1", "dev/serial/by-id"], path =>
            Directory.CreateDirectory(root[path])
        );
        foreach (
            var (file, text) in new[]
            {
                ("usb/idVendor", "0683"),
                ("usb/idProduct", "2108"),
                ("usb/product", "Box"),
                ("class/tty/ttyS1/type", "0"),
            }
        )
        {
            root.Write("sys/" + file, text + "\n");
        }
        Directory.CreateSymbolicLink(root["sys/class/tty/ttyUSB0"], "../../usb/1.0/ttyUSB0");
        var link = File.CreateSymbolicLink(root["dev/serial/by-id/usb-Box"], "../../ttyUSB0");
        Assert.Equal(
            [new("/dev/ttyUSB0", "Box (0683:2108)", link.FullName)],
            PortList.Describe(["/dev/ttyS1", "/dev/ttyUSB0"], root.Path)
        );
    }

    private ProbeReport Probe(Bench bench, int trueBaud) =>
        new Prober(
            new() { Name = "bench" },
            new(),
            settings => new Line(bench, settings.Baud, trueBaud, log),
            TimeProvider.System
        )
        {
            Bauds = [115_200, 9600, 57_600],
        }.Probe(CancellationToken.None);

    /// <summary>At the wrong baud rate, what the device sends is noise and what it is sent is lost.</summary>
    private sealed class Line : IPort
    {
        private readonly Random noise = new(1);
        private readonly (Bench Bench, int Baud, bool Matches, List<string> Log) line;

        public Line(Bench bench, int baud, int trueBaud, List<string> log)
        {
            line = (bench, baud, baud == trueBaud, log);
            log.Add(Invariant($"open {baud}"));
        }

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            var count = line.Bench.Read(buffer, timeout);
            noise.NextBytes(buffer[..(line.Matches ? 0 : Math.Max(0, count))]);
            return count;
        }

        public void Write(ReadOnlySpan<byte> bytes)
        {
            line.Log.Add(Invariant($"write {line.Baud}"));
            if (line.Matches)
                line.Bench.Write(bytes);
        }

        public void Dispose() { }
    }
}
