using System.Text;
using CsCheck;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Tests.Api;
using Dyno.Tests.Ports;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Protocols;

public sealed class StartTextTests : IDisposable
{
    private static readonly DeviceOptions Commands = new() { Start = Parse(@"7\r"), Stop = Parse(@"\eQ\r") };

    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void Escapes_give_their_bytes() =>
        Assert.Equal(Bench.Hex("41 0D 0A 09 5C FF 31 1B 00 20 C2 B5"), Parse(@"A\r\n\t\\\xfF1\e\0 µ").Bytes);

    [Fact]
    public void Any_bytes_are_spelt_so_that_they_read_back() =>
        Gen
            .Byte.Array[1, 256]
            .Check(bytes =>
            {
                var command = Parse(string.Concat(bytes.Select(code => Invariant($@"\x{code:X2}"))));
                Assert.Equal(bytes, Parse(command.Text).Bytes);
            });

    [Theory]
    [InlineData(@"go\q", @"'\q'")]
    [InlineData(@"\x4", @"'\x4'")]
    [InlineData(@"\xZZ1", @"'\xZZ'")]
    [InlineData(@"go\", @"'\'")]
    public void A_bad_escape_is_named(string text, string named) =>
        DynoProcess.Call("probe", "--port", "COM99", "--send-on-stop", text).Refused("--send-on-stop", named);

    [Fact]
    public void The_limit_is_stated() =>
        Assert.Contains("at most 256", Assert.Throws<InputException>(() => Parse(new string('a', 257))).Message);

    [Theory]
    [InlineData("7\r", "7\r\n71\n7\n", "71|7")]
    [InlineData("7\r", "Ready\n7\r\n12\n", "Ready|12")]
    [InlineData("1\r2\r", "1\rOK\r2\rOK\r12\r", "OK|OK|12")]
    [InlineData("1", "1812\n813\n114\n", "813|114")]
    [InlineData("1", "812\n113\n", "812|113")]
    [InlineData("s", "seconds,fc\n1,2\n", "seconds,fc|1,2")]
    public void An_echo_is_taken_out_in_any_split_and_never_leaves_part_of_a_line(
        string sent,
        string heard,
        string left
    )
    {
        foreach (var size in Enumerable.Range(1, heard.Length))
        {
            var filter = new EchoFilter(_ => { });
            var kept = new ByteBuffer();
            filter.Expect(Encoding.ASCII.GetBytes(sent));
            foreach (var part in Encoding.ASCII.GetBytes(heard).Chunk(size))
                filter.Pass(part, kept);
            var lines = Encoding.ASCII.GetString(kept.Span).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
            Assert.Equal(left, string.Join('|', lines));
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(5)]
    public void A_toggled_device_ends_up_streaming_however_slow_it_is(double periodS)
    {
        var schedule = new StartSchedule(null);
        schedule.Opened(0);
        var nextS = double.PositiveInfinity;
        var lastSentS = 0.0;
        var lines = 0;
        for (var nowS = 0.0; nowS < 300; nowS += 0.1)
        {
            if (nowS >= nextS)
            {
                schedule.Heard(nowS, samples: ++lines >= 3);
                nextS += periodS;
            }
            if (!schedule.IsDue(nowS))
                continue;
            schedule.Sent(nowS);
            lastSentS = nowS;
            nextS = double.IsFinite(nextS) ? double.PositiveInfinity : nowS + periodS;
        }

        Assert.InRange(lastSentS, 1, 10);
        Assert.True(lines > 280 / periodS);
    }

    [SkippableFact]
    public void A_board_that_misses_the_text_or_falls_silent_is_sent_it_again_and_no_echo_is_a_sample()
    {
        using var device = Plug(missed: 1);
        using var run = Read(device.Port);
        RunningSource.Until(() => run.Seen.Rows.Count > 20);
        Assert.Equal(["7", "7"], device.Heard);
        device.Streaming = false;
        RunningSource.Until(() => device.Heard.Count == 3);
        var before = run.Seen.Rows.Count;
        RunningSource.Until(() => run.Seen.Rows.Count > before + 20);

        var seen = run.Stop();
        RunningSource.Until(() => device.Heard.Count > 3);
        Assert.Equal(["7", "7", "7", "\eQ"], device.Heard);
        Assert.Equal(Enumerable.Range(100, seen.Rows.Count), seen.Rows.Select(row => (int)row[0]));
    }

    [SkippableFact]
    public void A_streaming_device_is_not_toggled_and_a_replugged_one_is_started()
    {
        var link = store.Files["tty"];
        using var first = Plug();
        first.Streaming = true;
        File.CreateSymbolicLink(link, first.Port);
        using var run = Read(link);
        RunningSource.Until(() => run.Seen.Rows.Count > 150);
        Assert.Empty(first.Heard);
        Assert.Contains("already sends", run.Seen.Warnings);

        using var second = Plug();
        File.Delete(link);
        File.CreateSymbolicLink(link, second.Port);
        first.Streaming = false;
        RunningSource.Until(() => second.Streaming);
        Assert.Equal(["7"], second.Heard);
    }

    [Fact]
    public void A_write_that_hangs_does_not_hold_up_the_stop()
    {
        using var port = new Stuck();
        new Prompter(Commands, TimeProvider.System).Connect(port).Dispose();
        RunningSource.Until(() => port.Writing);
    }

    [SkippableFact]
    public async Task A_probe_saves_the_texts_and_the_page_and_a_signal_each_stop_the_device()
    {
        using var first = Plug();
        using var second = Plug();
        var config = store.Files["rig.jsonc"];
        string[] texts = ["--send-on-start", "7\r", "--send-on-stop", @"\eQ\r"];
        DynoProcess.Call(["probe", "--port", first.Port, "-o", config, .. texts]).Succeeded();
        using var dyno = new RunningDyno(store.Start("run", "--config", config, "--map", "fc=1"));
        await dyno.Until("/api/status", status => status.Number("samples") > 0);

        await Server.Refused(dyno.Send("/api/rig/connect", new { port = second.Port, send_on_stop = @"\q" }), 400, "q");
        var wish = new
        {
            port = second.Port,
            baud = 9600,
            protocol = "text",
            send_on_stop = @"bye\r",
            interrupt = true,
        };
        var rig = await dyno.Post("/api/rig/connect", wish);
        Assert.Equal((@"7\r", @"bye\r"), (rig.Text("send_on_start"), rig.Text("send_on_stop")));
        RunningSource.Until(() => second.Streaming);
        Assert.Equal(["7", "\eQ", "7", "\eQ"], first.Heard);
        await dyno.Post("/api/rig/save");
        Assert.Contains(@"bye\\r", await File.ReadAllTextAsync(config));
        dyno.Process.Terminate().Succeeded();
        RunningSource.Until(() => second.Heard.Contains("bye"));
    }

    [Fact]
    public void A_protocol_that_starts_its_device_itself_has_no_use_for_the_text()
    {
        using var run = store.Start("run", "--port", "COM99", "--protocol", "gsv", "--send-on-start", "go");
        run.WaitFor("--send-on-start has no effect");
        run.Kill();
    }

    private static DeviceCommand Parse(string text) => DeviceCommand.Parse(text, DeviceCommand.StartSetting)!;

    private static Indicator Plug(int missed = 0)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are Linux's.");
        return new Indicator(missed);
    }

    private static RunningSource Read(string port) =>
        new(PortSource.Of(new PortSettings { Name = port, Device = Commands }, TimeProvider.System));

    private sealed class Stuck : IPort
    {
        private readonly TaskCompletionSource closed = new();
        private volatile bool writing;

        public bool Writing => writing;

        public int Read(Span<byte> buffer, TimeSpan timeout) => 0;

        public void Write(ReadOnlySpan<byte> bytes)
        {
            writing = true;
            closed.Task.Wait();
        }

        public void Dispose() => closed.TrySetResult();
    }
}
