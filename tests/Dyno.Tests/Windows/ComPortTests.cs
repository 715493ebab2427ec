using System.Text;
using Dyno.Simulator.Ports;
using Dyno.Tests.Browser;
using static Dyno.Tests.Recordings.StoreFolder;

namespace Dyno.Tests.Windows;

[Trait("Needs", "Wine")]
[Collection(nameof(Chromium))]
public sealed class ComPortTests : IDisposable
{
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromMinutes(5));
    private int sent;

    public void Dispose() => deadline.Dispose();

    [SkippableFact]
    public void Known_values_reach_the_store_and_a_silent_port_is_noticed_and_does_not_hold_up_a_stop()
    {
        using var pc = new WinePc();
        using var port = PseudoTerminal.Open();
        using var run = Connect(pc, port);
        SendCut(port, 800);
        run.WaitFor("Cut 1,");
        run.WaitUntil(() => (run.Output + run.Error).Split("Receiving")[^1].Contains("sends nothing"));
        run.Interrupt().Succeeded();

        var rows = Numbers(pc.Run("export", "--recording", "1", "--raw").Succeeded().Output);
        var expected = Enumerable
            .Range(0, 1100)
            .Select(i => Row(sent - 1100 + i, i is >= 300 and < 600 ? 800 : 0)[1..]);
        Assert.Equal(expected, rows[^1100..].Select(row => row[1..]));
        Near.Equal(800, Result(Assert.Single(pc.Run("cuts", "--json").Json.EnumerateArray()), "cutting_force_n"), 1e-3);
    }

    [SkippableFact]
    public void A_killed_run_keeps_its_cut_and_the_next_takes_the_same_port_and_store()
    {
        using var pc = new WinePc();
        using var port = PseudoTerminal.Open();
        using (var killed = Connect(pc, port))
        {
            SendCut(port, 800);
            killed.WaitFor("Cut 1,");
            pc.Run(["run", .. AnyPort]).Refused("Another dyno run");
            pc.Run("backup", WinePc.PathOf("während der Fahrt")).Succeeded();
            killed.Kill();
        }

        using var next = Connect(pc, port);
        next.WaitFor("ended abruptly");
        SendCut(port, 400);
        next.WaitFor("Cut 2,");
        next.Interrupt().Succeeded();

        var forces = pc.Run("cuts", "--json").Json.EnumerateArray().Select(cut => Result(cut, "cutting_force_n"));
        Assert.Equal([400, 800], forces.Select(force => Math.Round(force)).Order());
        pc.Run("check").Succeeded();
    }

    /// <summary>At 100 Hz, from an amplifier that idles at 12 and −7 N.</summary>
    private static double[] Row(int i, int forceN) => [i / 100.0, 12 + forceN + i % 3 / 8.0, forceN / 2 - 7];

    /// <summary>Opening a port discards what it holds, so this sends until Dyno says that samples arrive.</summary>
    private DynoProcess Connect(WinePc pc, PseudoTerminal port)
    {
        pc.Plug("COM7", port.Name);
        var run = pc.Start(["run", "--port", "COM7", .. AnyPort]);
        run.WaitUntil(() =>
        {
            port.Offer(Lines(2, 0));
            return run.Output.Contains("Receiving");
        });
        return run;
    }

    private void SendCut(PseudoTerminal port, int forceN)
    {
        port.Write(Lines(300, 0), deadline.Token);
        port.Write(Lines(300, forceN), deadline.Token);
        port.Write(Lines(500, 0), deadline.Token);
    }

    private byte[] Lines(int count, int forceN)
    {
        var rows = Enumerable.Range(sent, count).Select(i => Row(i, forceN));
        sent += count;
        return Encoding.ASCII.GetBytes(
            string.Concat(rows.Select(row => Invariant($"time:{row[0]},fc:{row[1]},ft:{row[2]}\r\n")))
        );
    }
}
