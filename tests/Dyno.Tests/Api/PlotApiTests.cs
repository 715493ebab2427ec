using System.Text.Json;

namespace Dyno.Tests.Api;

public class PlotApiTests
{
    [Theory]
    [InlineData(7)]
    [InlineData(30)]
    [InlineData(1000)]
    public async Task A_peak_of_one_sample_shows_at_every_width_and_raw_lies_one_offset_above(int pixels)
    {
        await using var server = new Server();
        server.Import();
        var plot = await server.Get(Invariant($"/api/recordings/1/plot?pixels={pixels}&keys=cutting_force_n"));
        var raw = await server.Get(Invariant($"/api/recordings/1/plot?pixels={pixels}&raw=true"));

        Assert.Single(plot.At("columns").EnumerateObject());
        Assert.InRange(plot.Numbers("time_s").Length, 1, pixels + 1);
        Near.Equal(1300, plot.Numbers("columns.cutting_force_n.max").Max(), 1e-3);
        Near.Equal(1340, raw.Numbers("columns.cutting_force_n.max").Max(), 1e-3);
        Near.Equal(-15, raw.Numbers("columns.thrust_force_n.min").Min(), 0.02);
        Assert.Equal(pixels * 512 < 9800, raw.Text("approximate") is not null);
    }

    [Fact]
    public async Task Zoomed_in_each_sample_is_a_point_and_no_line_crosses_the_gap()
    {
        await using var server = new Server();
        server.Import();
        var plot = await server.Get("/api/recordings/1/plot?from=8.498&to=8.702");
        Assert.True(plot.At("single_samples").GetBoolean());
        Assert.Equal([8.498, 8.499, 8.5995, 8.7, 8.701], plot.Numbers("time_s"));
        Assert.Equal([false, false, true, false, false], plot.At("gap").Deserialize<bool[]>()!);
        Assert.Null(plot.Numbers("columns.cutting_force_n.mean")[2]);

        var recording = await server.Get("/api/recordings/1");
        Assert.Equal(200, recording.At("gaps")[0].Number("lost_samples"));
        Assert.Equal("1", recording.At("cuts").Ids());
        Assert.Equal("1", (await server.Get("/api/recordings")).Ids());
    }

    [Fact]
    public async Task Raw_has_the_peak_that_a_low_pass_removed_or_says_that_it_lacks_it()
    {
        await using var server = new Server();
        server.Import(rig: Server.Rig with { LowpassHz = 10 });
        Assert.InRange(
            (await server.Get("/api/recordings/1/plot?from=4&to=6"))
                .Numbers("columns.cutting_force_n.max")
                .Max()!
                .Value,
            1000,
            1020
        );
        Near.Equal(
            1340,
            (await server.Get("/api/recordings/1/plot?from=4&to=6&raw=true"))
                .Numbers("columns.cutting_force_n.max")
                .Max(),
            1e-3
        );
        Assert.Contains(
            "low-pass",
            (await server.Get("/api/recordings/1/plot?pixels=5&raw=true")).Text("approximate"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Far_out_the_raw_thrust_of_two_components_has_the_zero_added_to_each()
    {
        await using var server = new Server();
        server.Import(Server.Pass("time,fc,ff,fp", (fc, ft) => [fc, 0.6 * ft + 30, 0.8 * ft - 40]));
        var raw = await server.Get("/api/recordings/1/plot?pixels=15&raw=true");
        Assert.NotNull(raw.Text("approximate"));
        Near.Equal(50, raw.Numbers("columns.thrust_force_n.mean")[0], 0.01);
        Near.Equal(double.Hypot(240 + 30, 320 - 40), raw.Numbers("columns.thrust_force_n.mean")[7], 0.002);
    }
}
