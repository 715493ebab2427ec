using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Simulator.Ports;
using Dyno.Tests.Recordings;
using static Dyno.Tests.Recordings.StoreFolder;

namespace Dyno.Tests.Acquire;

public sealed class RunTests : IDisposable
{
    private readonly StoreFolder store = new();
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromMinutes(3));
    private int sent;

    public void Dispose()
    {
        store.Dispose();
        deadline.Dispose();
    }

    [SkippableFact]
    public void A_real_cut_gives_its_published_mean_from_a_port_an_import_and_a_replay()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        var file = Checkout.LabRecording("turning/f416_a100.lvm");
        string[] rig = ["--map", "fc=Fz,ff=Fx,fp=Fy", "--zero", "none"];
        using (var amplifier = DynoProcess.Start("simulate", "--pty", "--from", file, "--pace", "10"))
        using (var run = store.Start(["run", "--port", amplifier.FirstLine(), .. rig]))
        {
            amplifier.WaitForExit().Succeeded();
            run.Terminate().Succeeded();
        }

        var csv = store.Written("export", "--recording", "1");
        Assert.Equal(65_000, Numbers(csv).Length);
        Assert.Equal(
            725.633,
            Numbers(csv).Where(row => row[0] is > 1.42295 and < 4.80695).Average(row => row[1]),
            0.0005
        );
        foreach (var command in new string[][] { ["import"], ["replay", "--pace", "20", .. AnyPort] })
        {
            using var other = new StoreFolder();
            other.Call([.. command, file, .. rig]).Succeeded();
            Assert.Equal(csv, other.Written("export", "--recording", "1"));
        }
    }

    [SkippableFact]
    public void A_replug_under_load_resumes_the_recording_with_a_gap_and_the_old_zero()
    {
        using var run = store.Start("run", "--port", store.Files["tty"]);
        run.WaitFor("There is no port");
        using (var first = Plug(run, forceN: 0))
        {
            Send(first, 300, 0);
            Send(first, 200, 800);
            first.Drain(deadline.Token);
            File.Delete(store.Files["tty"]);
        }

        run.WaitFor("was lost");
        sent += 50;
        using var second = Plug(run, forceN: 800);
        Send(second, 200, 800);
        Send(second, 300, 0);
        second.Drain(deadline.Token);
        run.Terminate().Succeeded();

        var recording = Assert.Single(store.Recordings);
        Assert.InRange(Count(recording, "lost_samples"), 50, sent);
        Assert.NotEmpty(store.Cuts);
        Assert.All(store.Cuts, cut => Near.Equal(800, Result(cut, "cutting_force_n"), 1e-3));
        Near.Equal(800, Numbers(store.Written("export", "--recording", "1"))[^350][1], 1e-3);
    }

    [Fact]
    public void A_killed_run_keeps_what_others_had_read_and_the_store_takes_the_next()
    {
        string[] simulator = ["run", "--rate", "500", "--feed", "0.2"];
        using var run = store.Start([.. simulator, "--pace", "3"]);
        run.WaitFor("Cut 1,");
        store.Call(["run", .. AnyPort]).Refused("Another dyno run");
        var read = store.Written("export", "--recording", "1", "--raw");
        run.Kill();

        Assert.Contains("ended abruptly", store.Call("recordings").Succeeded().Error);
        var kept = store.Written("export", "--recording", "1", "--raw");
        Assert.StartsWith(read, kept);
        Near.Equal(1700 * 2 * Math.Pow(0.2, 0.75), Result(store.Cuts[0], "cutting_force_n"), 0.01);

        // The seed gives the same samples again, so a whole run shows that none of those kept is wrong.
        var seconds = Invariant($"{Numbers(kept)[^1][0] + 1}");
        var next = store.Call([.. simulator, "--pace", "max", "--duration", seconds, "--json", .. AnyPort]).Json;
        Assert.Equal(2, Count(next.GetProperty("recordings")[0], "id"));
        Assert.StartsWith(kept, store.Written("export", "--recording", "2", "--raw"));
    }

    [SkippableFact]
    public async Task A_terminated_run_stores_every_sample_that_it_had_counted()
    {
        using var run = store.Start("run", "--json");
        run.WaitFor("idle:");
        using var http = new HttpClient { BaseAddress = new Uri(Regex.Match(run.Error, @"http://[\d.:]+").Value) };
        (await http.GetAsync("/healthz")).EnsureSuccessStatusCode();
        var status = JsonSerializer.Deserialize<JsonElement>(await http.GetStringAsync("/api/status"));
        var recording = run.Terminate().Json.GetProperty("recordings")[0];
        Assert.InRange(Count(status, "samples"), 1, Count(recording, "samples"));
        Assert.Equal("complete", recording.GetProperty("state").GetString());
        Assert.Equal(Count(recording, "samples"), Numbers(store.Written("export", "--recording", "1")).Length);
    }

    [SkippableFact]
    public void Columns_that_fit_no_map_are_stored_and_can_be_analysed_later()
    {
        using var run = store.Start("run", "--port", store.Files["tty"], "--map", "fc=Fz");
        using var port = Plug(run, forceN: 0);
        Array.ForEach([0, 800, 0], forceN => Send(port, 300, forceN));
        port.Drain(deadline.Token);
        Assert.Contains("are still stored", run.Terminate().Succeeded().Error);
        store.Call("export", "--recording", "1").Refused("--raw");
        store.Call("recordings", "edit", "1", "--map", "fc=fc,ft=ft").Succeeded();
        Near.Equal(800, Result(Assert.Single(store.Cuts), "cutting_force_n"), 1e-3);
    }

    /// <summary>Opening a port discards what it holds, so this sends until Dyno says that samples arrive.</summary>
    private PseudoTerminal Plug(DynoProcess run, int forceN)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        var port = PseudoTerminal.Open();
        var before = Regex.Count(run.Output, "Receiving");
        File.CreateSymbolicLink(store.Files["tty"], port.Name);
        port.WaitForReader(deadline.Token);
        run.WaitUntil(() =>
        {
            Send(port, 2, forceN);
            return Regex.Count(run.Output, "Receiving") > before;
        });
        return port;
    }

    /// <summary>At 100 Hz, from an amplifier that idles at 12 and −7 N.</summary>
    private void Send(PseudoTerminal port, int count, int forceN)
    {
        var lines = Enumerable
            .Range(sent, count)
            .Select(i => Invariant($"time:{i / 100.0},fc:{12 + forceN + i % 3 / 10.0:0.0},ft:{forceN / 2 - 7}\n"));
        port.Write(Encoding.ASCII.GetBytes(string.Concat(lines)), deadline.Token);
        sent += count;
    }
}
