using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Ports;
using static Dyno.Acquisition.Ports.PortState;

namespace Dyno.Tests.Ports;

public sealed class SerialDeviceTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromSeconds(60));
    private readonly SemaphoreSlim opened = new(0);

    private PortSettings Settings => new() { Name = folder["tty"] };

    public void Dispose()
    {
        folder.Dispose();
        deadline.Dispose();
        opened.Dispose();
    }

    [SkippableFact]
    public void A_missing_port_an_unplug_and_a_replug_each_change_the_state_once()
    {
        using var run = Run();
        run.UntilState(Disconnected);
        Thread.Sleep(600);
        using (var first = Plug())
        {
            Send(first, Lines(0, 50));
            RunningSource.Until(() => run.Seen.Rows.Count == 50);
            File.Delete(folder["tty"]);
        }

        run.UntilState(Disconnected);
        Thread.Sleep(600);
        using var second = Plug();
        Send(second, Lines(50, 50));
        var seen = run.Stop();

        // A loaded machine may pause the sender long enough for a silence.
        Assert.Equal(
            [Disconnected, Streaming, Disconnected, Streaming],
            run.Changes.Select(c => c.State).Where(state => state != Silent)
        );
        Assert.Contains("There is no port", run.Changes[0].Message);
        Assert.Equal(["counter|fc"], seen.Layouts);
        Assert.Equal(Enumerable.Range(0, 100), seen.Rows.Select(row => (int)row[0]));
        Assert.Single(seen.Events, sourceEvent => sourceEvent is Interrupted { Cause: GapCause.Disconnected });
    }

    [SkippableFact]
    public void An_indicator_with_frames_and_seven_bits_is_read_through_a_pseudo_terminal()
    {
        var settings = Settings with { DataBits = 7, StopBits = 2, Parity = System.IO.Ports.Parity.Even };
        using var run = Run(settings);
        using var terminal = Plug();
        var frames = Enumerable
            .Range(1, 50)
            .Select(i => Invariant($"\u0002{(i % 2 == 0 ? "ST" : "US")},-{i, 4}.5kg\u0003"));
        var bytes = ("\n" + string.Concat(frames)).Select(code => (byte)(code | (int.PopCount(code) % 2 << 7)));
        terminal.Write([.. bytes], deadline.Token);
        RunningSource.Until(() => run.Seen.Rows.Count == 50);

        var seen = run.Stop();
        Assert.Equal(["[kg]"], seen.Layouts);
        Assert.Equal(Enumerable.Range(1, 50).Select(i => -i - 0.5), seen.Rows.Select(row => row[0]));
        Assert.Equal(11, settings.BitsPerByte);
    }

    [SkippableFact]
    public void A_stall_in_the_middle_of_a_line_is_one_silence_and_loses_nothing()
    {
        using var run = Run();
        using var terminal = Plug();
        Send(terminal, Lines(0, 5) + "counter:5,fc:1");
        run.UntilState(Streaming);
        run.UntilState(Silent);
        Thread.Sleep(400);
        Send(terminal, "23\r\n");
        var seen = run.Stop();
        Assert.Equal(
            [Streaming, Silent, Streaming],
            run.Changes.Select(change => change.State).SkipWhile(state => state != Streaming)
        );
        Assert.Equal(["4 0.5", "Interrupted", "5 123"], seen.Story[^3..]);
        Assert.Equal(0, seen.Rejected);
    }

    [SkippableFact]
    public void Stopping_drains_what_the_driver_holds()
    {
        using var run = Run();
        using var terminal = Plug();
        Send(terminal, Lines(0, 100_000));
        Assert.Equal(Enumerable.Range(0, 100_000), run.Stop().Rows.Select(row => (int)row[0]));
    }

    [SkippableFact]
    public void A_port_carries_commands_and_keeps_failing_once_it_is_unplugged()
    {
        using var terminal = Link();
        using var port = SerialDevice.Open(Settings);
        var buffer = new byte[8];
        port.Write("D"u8);
        Assert.Equal("D"u8, buffer.AsSpan(0, terminal.Read(buffer, TimeSpan.FromSeconds(30))));
        Assert.Equal(0, port.Read(buffer, TimeSpan.FromMilliseconds(20)));
        terminal.Dispose();
        Assert.Throws<IOException>(() =>
            RunningSource.Until(() => port.Read(buffer, TimeSpan.FromMilliseconds(20)) > 0)
        );
        Assert.Throws<IOException>(() => port.Read(buffer, TimeSpan.FromMilliseconds(20)));
    }

    /// <summary>A new version of System.IO.Ports could hide its descriptor, and reading would quietly cost more.</summary>
    [SkippableFact]
    public void On_Linux_a_port_is_read_directly()
    {
        using var terminal = Link();
        using var port = new System.IO.Ports.SerialPort(terminal.Name);
        port.Open();
        var reads = LinuxReads.Of(port.BaseStream);
        Assert.NotNull(reads);
        var buffer = new byte[8];
        Send(terminal, "7");
        Assert.Equal("7"u8, buffer.AsSpan(0, reads.Read(buffer, TimeSpan.FromSeconds(30))));
    }

    [SkippableFact]
    public void A_busy_port_and_a_forbidden_one_are_told_apart()
    {
        using var terminal = Link();
        string? Refusal() => Record.Exception(() => SerialDevice.Open(Settings).Dispose())?.Message;
        using (SerialDevice.Open(Settings))
        {
            Assert.Contains("is in use", Refusal());
        }

        Assert.Null(Refusal());
        Skip.If(Environment.IsPrivilegedProcess, "Root may open any free port.");

        if (OperatingSystem.IsLinux())
            File.SetUnixFileMode(terminal.Name, UnixFileMode.None);
        Assert.Contains("no permission", Refusal());
    }

    [Fact]
    public void A_file_that_is_no_port_and_an_impossible_baud_rate_are_named()
    {
        folder.Write("tty", "1,2");
        Assert.Contains("--port", Assert.ThrowsAny<IOException>(() => SerialDevice.Open(Settings)).Message);
        Assert.Contains(
            "--baud",
            Assert.Throws<InputException>(() => PortSource.Of(Settings with { Baud = 0 }, TimeProvider.System)).Message
        );
    }

    private static string Lines(int first, int count) =>
        string.Concat(Enumerable.Range(first, count).Select(i => Invariant($"counter:{i},fc:0.5\r\n")));

    private RunningSource Run(PortSettings? settings = null)
    {
        IPort Open()
        {
            var port = SerialDevice.Open(settings ?? Settings);
            opened.Release();
            return port;
        }

        return new RunningSource(new PortSource("tty", Open, new TextDecoder(), TimeProvider.System));
    }

    private PseudoTerminal Link()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        var terminal = PseudoTerminal.Open();
        File.CreateSymbolicLink(folder["tty"], terminal.Name);
        return terminal;
    }

    private PseudoTerminal Plug()
    {
        var terminal = Link();
        opened.Wait(deadline.Token);
        return terminal;
    }

    private void Send(PseudoTerminal terminal, string text) =>
        terminal.Write(Encoding.ASCII.GetBytes(text), deadline.Token);
}
