using Dyno.Storage;
using Dyno.Tests.Api;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;
using static Dyno.Tests.Verdicts.Judged;

namespace Dyno.Tests.Verdicts;

public sealed class DoubtfulLoadTests : IDisposable
{
    private readonly Lab lab = new();

    public DoubtfulLoadTests()
    {
        using var store = Store.Open(lab.Data);
        using var judged = new Judged(store, new Signal(200, t => 40 * Signal.Pass(t, 100, 102)));
        judged.Keep(0, 200, Zero(1), Zero(99), Load(100, 102), Zero(103), Zero(199));
        judged.Writer.Finish();
    }

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_recording_lists_its_doubtful_loads_and_warns_of_them()
    {
        var load = Assert.Single(lab.Call("recordings", "--json").Json[0].GetProperty("doubtful").EnumerateArray());
        var shown = Culture.With("de-DE", () => lab.Call("recordings", "show", "1"));

        Assert.Equal((100, 102, 40), (load.Number("start_s"), load.Number("end_s"), load.Number("peak_n")));
        Assert.Equal(("no-return", Load(0, 1).Reason), (load.Text("code"), load.Text("reason")));
        Assert.Contains("Doubtful load, 100.00 to 102.00 s, up to 40", shown.Output, StringComparison.Ordinal);
        Assert.Contains("warning: 1 load may be a cut", shown.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Pruning_keeps_the_samples_of_a_doubtful_load_and_a_backup_keeps_the_load()
    {
        lab.Call("prune", "--keep", "10", "--force").Succeeded();
        lab.Call("backup", lab.Folder["copy"]).Succeeded();

        using var copy = Store.Open(lab.Folder["copy"]);
        var recording = copy.Recordings.Get(1);
        Assert.InRange(recording.PrunedSamples, 100 * RateHz, 160 * RateHz);
        Assert.Equal([Load(100, 102)], recording.Doubtful);
        Assert.Equal(22_000, copy.Recordings.Open(1).Read(new(90_000, 112_000)).Sum(block => block.Count));
    }

    [Fact]
    public void A_check_finds_a_doubtful_load_that_cannot_be_read()
    {
        lab.Change(sql => sql.Execute("UPDATE doubtful_loads SET code = 'no such code'"));

        var check = lab.Call("check");

        Assert.Equal(1, check.Status);
        Assert.Contains("Recording 1", check.Output + check.Error, StringComparison.Ordinal);
    }
}
