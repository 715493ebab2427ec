using System.Text.Json;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;

namespace Dyno.Tests.Api;

/// <summary>Four pixels of <see cref="Server.Pass"/> come from the levels, and a thousand from the samples.</summary>
public sealed class ChannelPlotApiTests : IAsyncLifetime
{
    internal Server Served { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Served.DisposeAsync().AsTask();

    [Theory]
    [InlineData(4)]
    [InlineData(1000)]
    public async Task Forces_are_zeroed_in_newtons_and_raw_channels_keep_their_unit_and_show_their_zero(int pixels)
    {
        var text = Server.Pass("time,z (kN),x (N),edge (°C)", (fc, ft) => [-(fc + 40) / 1000, ft - 15, 20 + ft / 10]);
        Served.Import(text, Server.Rig with { Map = "fc=-z,ft=x" });

        var zeroed = await Channels($"pixels={pixels}");
        var raw = await Channels($"pixels={pixels}&raw=true");

        Assert.Equal(["z N fc", "x N ft", "edge °C "], zeroed.Select(Heading));
        Assert.Equal(1300, zeroed[0].Numbers("max").Max()!.Value, 1.0);
        Assert.Equal(0, zeroed[0].Numbers("min").Min()!.Value, 1.0);
        Assert.Equal(60, zeroed[2].Numbers("max").Max()!.Value, 0.1);
        Assert.Equal(["z kN fc", "x N ft", "edge °C "], raw.Select(Heading));
        Assert.Equal(-1.34, raw[0].Numbers("min").Min()!.Value, 0.001);
        Assert.Equal(-0.04, raw[0].Numbers("zero")[1]!.Value, 0.001);
        Assert.Equal(-15, raw[1].Numbers("zero")[1]!.Value, 0.1);
    }

    [Fact]
    public async Task A_force_of_several_channels_is_exact_from_near_and_says_that_its_band_is_wide_from_afar()
    {
        CalibratedForce fc = new("fc", new Dictionary<string, double> { ["a"] = 1, ["b"] = -1 });
        Served.Import(Server.Pass("time,a,b", (fc, ft) => [fc + ft, ft]), Server.Rig with { Calibration = [fc] });

        var near = await Served.Get("/api/recordings/1/channels?raw=true");
        var far = await Served.Get("/api/recordings/1/channels?pixels=4");

        Assert.Null(near.Text("approximate"));
        Assert.Equal(["a  ", "b  ", "fc N fc"], near.At("channels").EnumerateArray().Select(Heading));
        Assert.Equal(1300, near.At("channels")[2].Numbers("max").Max()!.Value, 1.0);
        Assert.Contains("too wide", far.Text("approximate"), StringComparison.Ordinal);
        Assert.InRange(far.At("channels")[0].Numbers("max").Max()!.Value, 1299, 1701);
    }

    [Fact]
    public async Task No_line_crosses_a_gap_and_the_air_lies_on_both_sides_of_the_cut()
    {
        Served.Import();

        var plot = await Served.Get("/api/recordings/1/channels?from=8.49&to=8.71&raw=true");
        var air = (await Served.Get("/api/recordings/1/overview")).At("air");

        Assert.True(plot.At("single_samples").GetBoolean());
        Assert.Equal(21, plot.Numbers("time_s").Length);
        Assert.Null(plot.At("channels")[0].Numbers("mean")[10]);
        Assert.Null(plot.At("channels")[0].Numbers("zero")[10]);
        Assert.Equal(2, air.GetArrayLength());
        Assert.Equal(3, air[0].Number("to_s"), 0.05);
        Assert.Equal(7, air[1].Number("from_s"), 0.05);
        Assert.Equal(1, (await Served.Get("/api/recordings/cut-counts")).Number("1"));
    }

    [Fact]
    public async Task A_growing_recording_without_roles_is_plotted_up_to_its_last_sample_and_says_why_it_has_no_cut()
    {
        var columns = new ColumnSet([new("a", "V"), new("b", "V"), new("c", "V")], null, null, 1);
        var setup = new RecordingSetup(columns, 1000, RateSource.Stated, new RigSettings());
        using var writer = Served.Store.Recordings.Begin(setup, new RecordingOrigin("port", SourceKind.Port), new());
        const int Count = 7001;
        for (var first = 0; first < 5 * Count; first += Count)
        {
            double[] ramp = [.. Enumerable.Range(first, Count).Select(i => (double)i)];
            writer.Append(new RawBlock(setup, first, Array.ConvertAll(ramp, i => i / 1000), [ramp, ramp, ramp]));
            writer.Flush();

            var last = first + Count - 1;
            var whole = (await Channels("pixels=1"))[2];
            Assert.Equal(
                [0, last / 2.0, last],
                [whole.Numbers("min")[0], whole.Numbers("mean")[0], whole.Numbers("max")[0]]
            );
        }

        var problems = (await Served.Get("/api/recordings/1/overview")).At("problems");
        Assert.Contains("no channel has the role", problems[0].Text("page_message"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_levels_follow_a_corrected_rate_and_its_undo()
    {
        Served.Import();
        var before = (await Served.Get("/api/recordings/1/channels?pixels=4")).Numbers("time_s");

        await Served.Json("PATCH", "/api/recordings/1", """{ "rate_hz": 500, "force": true }""");
        var slower = (await Served.Get("/api/recordings/1/channels?pixels=4")).Numbers("time_s");
        await Served.Json("POST", "/api/undo", "{}");

        Assert.Equal(
            before.Select(timeS => Math.Round(2 * timeS!.Value, 6)),
            slower.Select(timeS => Math.Round(timeS!.Value, 6))
        );
        Assert.Equal(before, (await Served.Get("/api/recordings/1/channels?pixels=4")).Numbers("time_s"));
    }

    [Fact]
    public async Task The_zero_line_under_a_cut_is_the_air_that_a_person_gave()
    {
        Served.Import(Server.Pass("time,fc,ft", (fc, ft) => [fc + 40, ft]));
        await Served.Json("PATCH", "/api/cuts/1", """{ "span": { "from_s": 5.5, "to_s": 7 } }""");
        await Served.Json("PATCH", "/api/cuts/1", """{ "zero_span": { "from_s": 3.5, "to_s": 4.5 } }""");

        Assert.Equal(1040, (await Channels("from=6&to=6.5&raw=true"))[0].Numbers("zero")[0]!.Value, 0.1);
        Assert.Equal(40, (await Channels("from=1&to=2&raw=true"))[0].Numbers("zero")[0]!.Value, 0.1);
    }

    [Theory]
    [InlineData("1/channels?pixels=0", 400, "pixels wide")]
    [InlineData("1/channels?from=5&to=4", 400, "time span")]
    [InlineData("2/channels", 404, "2")]
    [InlineData("2/overview", 404, "2")]
    public async Task An_impossible_plot_is_refused(string path, int status, string words)
    {
        Served.Import();
        await Server.Refused(Served.Send("GET", $"/api/recordings/{path}"), status, words);
    }

    private static string Heading(JsonElement line) => $"{line.Text("name")} {line.Text("unit")} {line.Text("role")}";

    private async Task<List<JsonElement>> Channels(string query) =>
        [.. (await Served.Get($"/api/recordings/1/channels?{query}")).At("channels").EnumerateArray()];
}
