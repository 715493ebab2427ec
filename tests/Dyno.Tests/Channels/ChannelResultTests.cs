using System.Text.Json;
using Dyno.Tests.Api;
using Dyno.Tests.Influx;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Channels;

public sealed class ChannelResultTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void Each_channel_keeps_its_unit_and_sign_and_only_forces_and_torques_are_zeroed()
    {
        var cut = Analyse(ManyChannels.Csv())[0];

        Assert.Equal("many.csv", cut.Text("source"));
        Assert.Equal(["kN", "N", "N", "Nm", "°C", "nm"], Channels(cut).Select(channel => channel.Text("unit")));
        double[] means = [-1, 400, 120, 2.5, 320, 900];
        Assert.All(Channels(cut).Zip(means), pair => Near.Equal(pair.Second, pair.First.Number("mean"), 0.002));
        Assert.Equal(-0.04, Channel(cut, "Fz").Number("zero"), 1e-4);
        Assert.Equal(-1.0005, Channel(cut, "Fz").Number("min"), 1e-4);
        Assert.Equal(JsonValueKind.Null, Channel(cut, "Gap").At("zero").ValueKind);
    }

    [Fact]
    public void A_spike_and_empty_cells_reach_no_statistic()
    {
        var cut = Analyse(ManyChannels.Csv())[0];

        var fy = Channel(cut, "Fy");
        Assert.Equal(1, fy.Number("spikes"));
        Assert.Equal(150, fy.Number("max"), 1.0);
        Assert.Equal(90, fy.Number("min"), 1.0);
        Near.Equal(30 / Math.Sqrt(2), fy.Number("deviation"), 0.01);

        // Uniform noise of width 1, in some 70 rows.
        var temperature = Channel(cut, ManyChannels.Temperature);
        Near.Equal(1 / Math.Sqrt(12), temperature.Number("deviation"), 0.2);
        Assert.InRange(temperature.Number("u95"), 0.02, 0.2);
    }

    [Fact]
    public void Without_a_zero_every_channel_is_as_sent()
    {
        var cut = Analyse(ManyChannels.Csv(), "--zero", "none", "--window", "4:6")[0];

        Near.Equal(-1.04, Channel(cut, "Fz").Number("mean"), 1e-3);
        Near.Equal(120 + 2 * 5, Channel(cut, "Fy").Number("mean"), 1e-3);
        Near.Equal(3, Channel(cut, "Mz").Number("mean"), 1e-3);
    }

    [Fact]
    public void An_empty_or_absurd_channel_has_no_numbers_and_a_repeated_name_is_numbered()
    {
        var csv = Server.Pass("time,fc,ft,T,T", (fc, ft) => [fc, ft, ft > 200 ? double.NaN : 20, fc * 1e300]);
        store.Call("import", store.Files.Write("odd.csv", csv)).Succeeded();

        var cut = store.Cuts[0];

        Assert.Equal(JsonValueKind.Null, Channel(cut, "T").At("mean").ValueKind);
        Assert.Equal(JsonValueKind.Null, Channel(cut, "T (2)").At("deviation").ValueKind);
    }

    [Fact]
    public void A_long_file_gives_the_same_channels_whether_it_is_stored_or_not()
    {
        var analysed = Analyse(ManyChannels.Csv(cuts: 20));
        store.Call(["import", store.Files["many.csv"], .. ManyChannels.Map]).Succeeded();

        Assert.Equal(20, analysed.Length);
        Assert.All(analysed, cut => Near.Equal(120, Channel(cut, "Fy").Number("mean"), 0.005));
        Assert.Equal(analysed.Select(Raw), store.Cuts.Select(Raw));
        static string Raw(JsonElement cut) => JsonSerializer.Serialize(cut.At("channels"));
    }

    [Fact]
    public void Lists_reports_and_exports_have_the_channels_after_the_released_columns()
    {
        store.Call(["import", store.Files.Write("=many.csv", ManyChannels.Csv()), .. ManyChannels.Map]).Succeeded();

        Assert.Matches(@"Mz Nm +Source.*\n.* 2\.50\d +=many\.csv", store.Call("cuts", "--channels", "mz").Output);
        store.Call("cuts", "--channels", "Mx").Refused("Mx", "Mz");
        Assert.Matches(@"Gap +900 .* nm", store.Call("cuts", "show", "1").Output);
        Assert.Contains("=T, &quot;tip&quot;", store.Written("report", "--cut", "1"), StringComparison.Ordinal);
        var rows = store.Written("export", "--cuts").TrimEnd().Split('\n');
        Assert.Contains(",revision,notes,source,channel_Fz_mean,channel_Fz_u95,", rows[0], StringComparison.Ordinal);
        Assert.Contains(",'=many.csv,", rows[1], StringComparison.Ordinal);
        Assert.EndsWith(",900,0,900,900,0,nm", rows[1], StringComparison.Ordinal);
    }

    [SkippableFact]
    public void InfluxDB_has_each_channel_under_its_exported_name()
    {
        using var server = RealServer.InfluxDb();
        store.Call(["import", store.Files.Write("many.csv", ManyChannels.Csv()), .. ManyChannels.Map]).Succeeded();

        store.Call("sync", "--influx", server.Url).Succeeded();

        var point = Assert.Single(server.Query("SELECT * FROM cut"));
        Assert.Equal("many.csv", point["source"].GetString());
        Near.Equal(2.5, point["channel_Mz_mean"].GetDouble(), 0.002);
        Near.Equal(320, point[$"channel_{ManyChannels.Temperature}_mean"].GetDouble(), 0.002);
    }

    [Fact]
    public void A_report_labels_both_averages_of_a_thrust_force_that_swings()
    {
        store.Call("import", store.Files.Write("swing.csv", ManyChannels.Swinging())).Succeeded();

        var report = store.Written("report", "--cut", "1");

        Assert.Matches(@"Two averages.*Thrust force\D*30(\.0\d)?<\D*50(\.0\d)?<", report);
    }

    [Fact]
    public void The_feed_and_passive_forces_are_fitted_from_a_series_and_from_its_export()
    {
        foreach (var feed in (double[])[0.1, 0.2, 0.4])
        {
            var ff = 2 * 500 * Math.Pow(feed, 0.5);
            var fp = 2 * (300 * feed + 25);
            var csv = Server.Pass("time,fc,ff,fp", (fc, ft) => [fc * feed * 4, ft / 400 * ff, ft / 400 * fp]);
            var file = store.Files.Write("feed.csv", csv);
            store.Call("import", file, "--feed", Invariant($"{feed}"), "--depth", "2", "--series", "A").Succeeded();
        }

        var kienzle = store.Call("fit", "kienzle", "--series", "A", "--json").Json;
        store.Call("export", "--cuts", "-o", store.Files["cuts.csv"]).Succeeded();
        var edge = store.Call("fit", "edge", store.Files["cuts.csv"], "--json").Json;

        Near.Equal(500, kienzle.Number("kff11_n_mm2"), 0.001);
        Near.Equal(0.5, kienzle.Number("mff"), 0.001);
        Near.Equal(300, edge.Number("kpc_n_mm2"), 0.001);
        Near.Equal(25, edge.Number("kpe_n_mm"), 0.001);
        Assert.Matches(@"kff1\.1\D*(500|499\.9)", store.Written("report", "--series", "A"));
    }

    [Theory]
    [InlineData("0.2", "0.15", "thinner than the uncut")]
    [InlineData("0.2", "480", "micrometres")]
    [InlineData("none", "480", "micrometres")]
    public void A_chip_that_can_hardly_be_is_kept_and_questioned(string uncut, string chip, string words)
    {
        store.Call("import", store.Files.Write("pass.csv", Server.Pass()), "--rake", "6").Succeeded();

        var doubted = store.Call("cuts", "edit", "1", "--uncut", uncut, "--chip", chip, "--json").Succeeded();
        var fixedChip = store.Call("cuts", "edit", "1", "--chip", "480um", "--json").Succeeded();

        Assert.Contains(words, doubted.Error, StringComparison.Ordinal);
        Assert.Empty(fixedChip.Error);
    }

    private static JsonElement[] Channels(JsonElement cut) => [.. cut.At("channels").EnumerateArray()];

    private static JsonElement Channel(JsonElement cut, string name) =>
        Channels(cut).Single(channel => channel.Text("name") == name);

    private JsonElement[] Analyse(string csv, params string[] options)
    {
        var result = store.Call([
            "analyze",
            store.Files.Write("many.csv", csv),
            "--json",
            .. ManyChannels.Map,
            .. options,
        ]);
        return [.. result.Json.At("cuts").EnumerateArray()];
    }
}
