using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Ports;
using Dyno.Tests.Protocols;
using Dyno.Tests.Recordings;
using static Dyno.Tests.Recordings.StoreFolder;

namespace Dyno.Tests.Acquire;

/// <summary>The real process is stopped and continued, while its rig sends on and drops what does not fit.</summary>
public sealed class FreezeTests : IDisposable
{
    private const int TextHz = 50;

    private readonly StoreFolder store = new();
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromMinutes(2));
    private int sent;

    private delegate int Sender(PseudoTerminal port, Span<byte> bytes);

    public void Dispose()
    {
        store.Dispose();
        deadline.Dispose();
    }

    [SkippableFact]
    public void A_freeze_that_overflows_the_driver_is_a_counted_gap_and_later_times_are_right()
    {
        var outcome = Freeze(6, Text(padding: 30), "--rate", "50");
        var rows = Raw();
        var gap = Assert.Single(Gaps());
        Assert.Equal("paused", gap.GetProperty("cause").GetString());
        Assert.True(gap.GetProperty("estimated").GetBoolean());
        Assert.InRange(rows.Length + Count(gap, "lost_samples"), sent - 3, sent + 3);
        Assert.All(rows, row => Assert.Equal(row[1] / TextHz, row[0], 3.5 / TextHz));
        Assert.All(rows, row => Assert.All(row[2..], value => Assert.Equal(1_000_000 + row[1], value)));
        Assert.Contains("samples were lost", outcome.Error);
    }

    [SkippableFact]
    public void A_freeze_whose_samples_all_waited_is_no_gap_and_no_silence()
    {
        var outcome = Freeze(7, Text(padding: 1), "--rate", "50");
        Assert.Equal(Enumerable.Range(0, sent).Select(i => (double)i / TextHz), Raw().Select(row => row[0]));
        Assert.Empty(Gaps());
        Assert.DoesNotContain("sends nothing", outcome.Error.Split("Receiving")[^1]);
    }

    [SkippableTheory]
    [InlineData("gsv", "", 2)]
    [InlineData("dataq", "--dataq-scale 500 --dataq-channels 3 --rate 2000", 3)]
    [InlineData("modbus", "--rate 20", 2)]
    public void A_freeze_under_a_binary_protocol_is_a_gap_and_mixes_no_channels(
        string protocol,
        string options,
        int channels
    )
    {
        Func<int, double>[] forces = [i => i / 20.0, i => -i / 20.0, _ => 4000];
        var settings = new AmplifierOptions { Dialect = Dialect.Named(protocol) };
        using var amplifier = new VirtualAmplifier(
            Bench.Source(90_000, forces[..channels]),
            settings,
            TimeProvider.System
        );
        int Send(PseudoTerminal port, Span<byte> bytes)
        {
            amplifier.Write(bytes[..port.Read(bytes, TimeSpan.Zero)]);
            return amplifier.Read(bytes, TimeSpan.FromMilliseconds(2));
        }

        Freeze(4, Send, ["--protocol", protocol, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        var rows = Raw();
        var gap = Gaps().MaxBy(found => Count(found, "lost_samples"));
        Assert.Equal("paused", gap.GetProperty("cause").GetString());
        Assert.All(rows, row => Assert.Equal(row[1], -row[2], 0.5));

        // The ramp rises by 100 N a second. A digitiser's signal waits while its scan is started again.
        var lateS = rows[^1][0] - rows[0][0] - (rows[^1][1] - rows[0][1]) / 100;
        Assert.InRange(lateS, -0.3, protocol == "dataq" ? 3 : 0.3);
    }

    /// <summary>Sample i holds i, and then columns of 1,000,000 + i.</summary>
    private Sender Text(int padding)
    {
        var clock = new Stopwatch();
        return (_, bytes) =>
        {
            Thread.Sleep(2);
            var text = new StringBuilder();
            if (!clock.IsRunning)
                text.Append("#\nfc").AppendJoin("", Enumerable.Range(0, padding).Select(i => $",aux{i}")).Append('\n');
            for (clock.Start(); sent <= clock.Elapsed.TotalSeconds * TextHz; sent++)
            {
                text.Append(sent)
                    .Append(',')
                    .AppendJoin(',', Enumerable.Repeat(1_000_000 + sent, padding))
                    .Append('\n');
            }
            return Encoding.ASCII.GetBytes(text.ToString(), bytes);
        };
    }

    private Outcome Freeze(double seconds, Sender send, params string[] options)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        using var port = PseudoTerminal.Open();
        using var run = store.Start(["run", "--port", port.Name, .. options]);
        port.WaitForReader(deadline.Token);
        using var done = new CancellationTokenSource();
        var rig = new Thread(() =>
        {
            var bytes = new byte[1 << 20];
            while (!done.IsCancellationRequested)
                port.Offer(bytes.AsSpan(0, send(port, bytes)));
        });
        rig.Start();
        try
        {
            run.WaitFor("Receiving samples");
            Thread.Sleep(TimeSpan.FromSeconds(4));
            run.Send("STOP");
            Thread.Sleep(TimeSpan.FromSeconds(seconds));
            run.Send("CONT");
            Thread.Sleep(TimeSpan.FromSeconds(4));
        }
        finally
        {
            done.Cancel();
            rig.Join();
        }

        port.Drain(deadline.Token);
        return run.Terminate().Succeeded();
    }

    private double[][] Raw() => Numbers(store.Written("export", "--recording", "1", "--raw"));

    private JsonElement[] Gaps() =>
        [.. store.Call("recordings", "show", "1", "--json").Json.GetProperty("gaps").EnumerateArray()];
}
