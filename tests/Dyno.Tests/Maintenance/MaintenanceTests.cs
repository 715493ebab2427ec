using System.Text.Json;
using CsCheck;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Maintenance;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;

namespace Dyno.Tests.Maintenance;

public sealed class MaintenanceTests : IDisposable
{
    /// <summary>Two cuts, ten minutes apart, on a zero that drifts by 30 N between them.</summary>
    private static readonly string FarApart = new Signal(640, t =>
        500 * Signal.Pass(t, 10, 15) + 800 * Signal.Pass(t, 620, 625)
    )
    {
        RateHz = 400,
        Zero = t => t / 20,
    }.Csv();

    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void Pruning_needs_confirming_and_leaves_a_smaller_store_that_checks_plots_replays_and_analyses_again()
    {
        lab.Import(FarApart);
        var size = new FileInfo(Path.Combine(lab.Data, Store.FileName)).Length;
        var cut = lab.Export("--cut", "2");
        var planned = Pruned();
        Assert.InRange(planned, 480 * 400, 545 * 400);
        Assert.Equal(640 * 400, lab.Export("--recording", "1").Count);

        Assert.Equal(planned, Pruned("--force"));

        Assert.Equal(0, Pruned());
        Assert.Equal(planned, lab.Call("recordings", "--json").Json[0].GetProperty("pruned_samples").GetInt64());
        Assert.True(new FileInfo(Path.Combine(lab.Data, Store.FileName)).Length < 0.7 * size);
        Assert.Equal(640 * 400 - planned, lab.Call("check", "--json").Json.GetProperty("samples").GetInt64());
        Assert.Equal(cut, lab.Export("--cut", "2"));
        AssertBothCuts(
            lab.Call("replay", "--recording", "1", "--pace", "max", "--urls", "http://127.0.0.1:0", "--json")
                .Json.GetProperty("cuts")
        );
        AssertBothCuts(lab.Call("recordings", "edit", "1", "--rake", "5", "--json").Json);
        using var store = Store.Open(lab.Data);
        var plot = new AnalysedRecording(store, 1).Plot(new TimeWindow(0, 640), 200).Columns[0]!;
        Assert.Equal(800, plot.Max.Max()!.Value, 5.0);
        Assert.Contains(null, plot.Mean);
    }

    [Fact]
    public void Pruning_keeps_loads_that_nobody_marked_as_cuts()
    {
        lab.Import(new Signal(400, t => 500 * Signal.Pass(t, 200, 205)) { RateHz = 400 }.Csv(), "--detect", "manual");
        Assert.True(Pruned("--force") > 0);
        Assert.Equal(1, lab.Call("recordings", "edit", "1", "--detect", "auto", "--json").Json.GetArrayLength());
    }

    [SkippableFact]
    public void Pruning_keeps_what_a_server_lacks_and_does_not_block_another()
    {
        using var server = RealServer.InfluxDb();
        lab.Import(FarApart);
        Assert.Equal(0, Pruned("--influx", server.Url));
        Assert.Equal(1, lab.Sync(server.Url, "--influx-bucket", "dyno/no-such-policy").Status);
        Assert.Equal(0, Pruned("--force"));
        lab.Sync(server.Url, "--influx-bucket", "dyno/no-such-policy", "--forget").Succeeded();
        lab.Sync(server.Url, "--influx-bucket", "first").Succeeded();

        var removed = Pruned("--force");
        lab.Sync(server.Url).Succeeded();

        Assert.True(removed > 0);
        Assert.Equal(640 * 400 - removed, server.Number("SELECT sum(samples) FROM force"));
    }

    [Fact]
    public void A_check_names_each_damaged_place_and_the_rest_stays_readable()
    {
        lab.Import(FarApart);
        lab.Call("backup", lab.Folder["copy"]).Succeeded();
        lab.Change(sql =>
            sql.Execute(
                "UPDATE chunks SET data = zeroblob(9) WHERE first_sample = 0; "
                    + "DELETE FROM chunks WHERE 300 BETWEEN first_time_s "
                    + "AND last_time_s"
            )
        );

        var check = lab.Call("check");

        Assert.Equal(1, check.Status);
        Assert.Matches("from 0 to .* checksum.*\n.*are missing.*\n.*2 damaged places", check.Output);
        Assert.InRange(lab.Export("--cut", "2").Count, 1950, 2050);
        Assert.Equal(1, lab.Call("backup", lab.Folder["copy"], "--force").Status);
        DynoProcess.Call("check", "--data", lab.Folder["copy"]).Succeeded();
    }

    [Fact]
    public void A_check_finds_a_broken_page_of_the_file_and_reads_on_past_it()
    {
        lab.Import(FarApart);
        using (var file = File.OpenHandle(Path.Combine(lab.Data, Store.FileName), FileMode.Open, FileAccess.Write))
            RandomAccess.Write(file, new byte[16 * 4096], RandomAccess.GetLength(file) / 8192 * 4096);

        var check = lab.Call("check");

        Assert.Equal(1, check.Status);
        Assert.Matches(@"damaged places; \d{5,} samples are intact", check.Output);
    }

    [Fact]
    public void A_backup_made_while_recording_opens_as_a_store_and_overwrites_nothing_unasked()
    {
        lab.Call("check").Refused("There is no store");
        using var dyno = lab.Run("--pace", "5");
        dyno.WaitFor("Cut 1");

        lab.Call("backup", lab.Folder["copy"]).Succeeded();

        Assert.Equal([Store.FileName], Directory.GetFileSystemEntries(lab.Folder["copy"]).Select(Path.GetFileName));
        Assert.Contains("still being written", lab.Call("prune", "--force").Output, StringComparison.Ordinal);
        lab.Call("backup", lab.Folder["copy"]).Refused("--force");
        lab.Call("backup", lab.Data, "--force").Refused("in use");
        lab.Call("backup", lab.Folder["copy"], "--force").Succeeded();
        Assert.Equal(
            lab.Call("cuts", "show", "1").Output,
            DynoProcess.Call("cuts", "show", "1", "--data", lab.Folder["copy"]).Output
        );
    }

    [Theory]
    [InlineData(36_000_000_000, null)]
    [InlineData(7_200_000_000, "7.2 GB free, enough for about 20 hours")]
    public void A_disk_that_fills_within_a_day_is_warned_of(long freeBytes, string? words)
    {
        var watch = new DiskWatch();
        Assert.Null(watch.Judge(freeBytes, 0, TimeSpan.Zero).Warning);

        var warning = watch.Judge(freeBytes, 1_000_000, TimeSpan.FromSeconds(10)).Warning;

        Assert.Equal(words is null, warning is null);
        Assert.Contains(words ?? "", warning ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void Taking_ranges_out_of_a_range_leaves_exactly_the_other_samples()
    {
        var ranges = Gen.Select(Gen.Int[0, 60], Gen.Int[0, 60], (first, end) => new SampleRange(first, end));
        static IEnumerable<int> Samples(SampleRange range) => Enumerable.Range((int)range.First, (int)range.Count);
        ranges
            .Array[1, 6]
            .Check(all =>
                Assert.Equal(
                    Samples(all[0]).Except(all[1..].SelectMany(Samples)),
                    all[0].Without(all[1..]).SelectMany(Samples)
                )
            );
    }

    private static void AssertBothCuts(JsonElement cuts) =>
        Assert.Equal(
            [500, 800],
            cuts.EnumerateArray()
                .Select(cut => Math.Round(cut.GetProperty("results").GetProperty("cutting_force_n").GetDouble()))
        );

    private long Pruned(params string[] options) =>
        lab.Call(["prune", "--json", .. options]).Json.GetProperty("samples").GetInt64();
}
