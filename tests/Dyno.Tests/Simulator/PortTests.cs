using System.Diagnostics;
using System.IO.Ports;
using System.Text;
using Dyno.Analysis;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;
using Dyno.Simulator.Ports;

namespace Dyno.Tests.Simulator;

public sealed class PortTests : IDisposable
{
    private static readonly AmplifierOptions Unpaced = new() { Pace = double.PositiveInfinity };
    private static readonly Scenario TwoSeconds = new();

    private readonly CancellationTokenSource deadline = new(TimeSpan.FromSeconds(60));

    public void Dispose() => deadline.Dispose();

    [SkippableFact]
    public void Every_byte_value_passes_both_ways()
    {
        using var terminal = OpenTerminal();
        using var port = Attach(terminal);
        terminal.WaitForReader(deadline.Token);
        var all = Enumerable.Range(0, 256).Select(value => (byte)value).ToArray();
        terminal.Write(all, deadline.Token);
        Assert.Equal(all, Take(port, all.Length));

        Assert.Equal(0, terminal.Read(new byte[1], TimeSpan.FromMilliseconds(20)));
        port.Write(all, 0, all.Length);
        Assert.Equal(all, Take(terminal, all.Length));
    }

    [SkippableFact]
    public void Waiting_for_a_reader_or_for_room_can_be_cancelled()
    {
        using var terminal = OpenTerminal();
        using var nobodyCame = new CancellationTokenSource(100);
        Assert.Throws<OperationCanceledException>(() => terminal.WaitForReader(nobodyCame.Token));
        using var port = Attach(terminal);
        using var nobodyRead = new CancellationTokenSource(100);
        Assert.Throws<OperationCanceledException>(() => terminal.Write(new byte[1 << 20], nobodyRead.Token));
    }

    [SkippableFact]
    public void Disposing_unplugs_the_port_although_a_child_process_lives_on()
    {
        using var terminal = OpenTerminal();
        using var port = Attach(terminal);
        using var child = Process.Start(new ProcessStartInfo("cat") { RedirectStandardInput = true })!;
        terminal.Dispose();
        var failure = Record.Exception(() => port.ReadByte());
        child.StandardInput.Close();
        Assert.True(failure is IOException or InvalidOperationException, failure?.ToString());
    }

    [SkippableFact]
    public async Task A_slow_reader_gets_every_byte_before_the_hang_up()
    {
        var expected = VirtualAmplifierTests.Text(TwoSeconds.Play(), Unpaced);
        using var terminal = OpenTerminal();
        using var amplifier = new VirtualAmplifier(TwoSeconds.Play(), Unpaced, TimeProvider.System);
        var sending = OnThread(() =>
        {
            using (terminal)
                Transmitter.Send(amplifier, terminal, deadline.Token);
        });

        using var port = Attach(terminal);
        var most = Take(port, expected.Length - 100);
        await Task.Delay(300);
        Assert.False(sending.IsCompleted);
        Assert.Equal(expected, Encoding.ASCII.GetString([.. most, .. Take(port, 100)]));
        await sending;
    }

    [SkippableFact]
    public async Task Sending_pauses_without_a_reader_and_resumes_for_the_next()
    {
        using var terminal = OpenTerminal();
        using var amplifier = new VirtualAmplifier(
            (TwoSeconds with { Repeat = true }).Play(),
            new(),
            TimeProvider.System
        );
        var sending = OnThread(() => Transmitter.Send(amplifier, terminal, deadline.Token));
        using (var first = Attach(terminal))
            Assert.Equal("# Dyno simulator\r", first.ReadLine());

        await Task.Delay(300);
        var sent = amplifier.SamplesSent;
        await Task.Delay(200);
        Assert.Equal(sent, amplifier.SamplesSent);

        using var second = Attach(terminal);
        Take(second, 20_000);
        Assert.True(amplifier.SamplesSent > sent);
        await deadline.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => sending);
    }

    [SkippableFact]
    public async Task A_named_serial_port_carries_the_same_bytes()
    {
        var expected = VirtualAmplifierTests.Text(TwoSeconds.Play(), Unpaced);
        using var farEnd = OpenTerminal();
        using var amplifier = new VirtualAmplifier(TwoSeconds.Play(), Unpaced, TimeProvider.System);
        var sending = OnThread(() => Transmitter.Send(amplifier, farEnd.Name, 115_200, deadline.Token));
        Assert.Equal(expected, Encoding.ASCII.GetString(Take(farEnd, expected.Length)));
        await sending;
    }

    [SkippableFact]
    public async Task A_named_port_that_is_unplugged_is_reported()
    {
        using var farEnd = OpenTerminal();
        using var amplifier = new VirtualAmplifier(
            (TwoSeconds with { Repeat = true }).Play(),
            new(),
            TimeProvider.System
        );
        var sending = OnThread(() => Transmitter.Send(amplifier, farEnd.Name, 115_200, deadline.Token));
        Take(farEnd, 1000);
        farEnd.Dispose();
        Assert.Contains("was lost", (await Assert.ThrowsAsync<InputException>(() => sending)).Message);
    }

    [Fact]
    public void A_missing_port_is_refused_with_the_option_to_check()
    {
        using var folder = new TempFolder();
        using var amplifier = new VirtualAmplifier(TwoSeconds.Play(), Unpaced, TimeProvider.System);
        var failure = Assert.Throws<InputException>(() =>
            Transmitter.Send(amplifier, folder["absent"], 9600, deadline.Token)
        );
        Assert.Contains("--port", failure.Message);
    }

    private static PseudoTerminal OpenTerminal()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        return PseudoTerminal.Open();
    }

    private static SerialPort Attach(PseudoTerminal terminal)
    {
        var port = new SerialPort(terminal.Name) { ReadTimeout = 20_000 };
        port.Open();
        return port;
    }

    private static Task OnThread(Action work) => Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);

    private static byte[] Take(SerialPort port, int count)
    {
        var bytes = new byte[count];
        for (var taken = 0; taken < count; )
            taken += port.Read(bytes, taken, count - taken);
        return bytes;
    }

    private byte[] Take(PseudoTerminal terminal, int count)
    {
        var bytes = new byte[count];
        for (var taken = 0; taken < count; deadline.Token.ThrowIfCancellationRequested())
            taken += terminal.Read(bytes.AsSpan(taken), TimeSpan.FromSeconds(1));
        return bytes;
    }
}
