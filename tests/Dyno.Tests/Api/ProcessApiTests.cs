using System.Text.Json;
using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;

namespace Dyno.Tests.Api;

public sealed class ProcessApiTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    public async Task Plots_give_each_process_its_own_keys_and_raw_ones_keep_the_offset_at_any_zoom(int pixels)
    {
        await using var server = new Server();
        var slot = server.Import(RotatingCuts.Slot(), RotatingCuts.Mill).Recording;
        var hole = server.Import(RotatingCuts.Hole(), RotatingCuts.Drill).Recording;
        Task<JsonElement> Plot(long? id, string more = "") =>
            server.Get(Invariant($"/api/recordings/{id}/plot?from=4&to=6&pixels={pixels}{more}"));
        static double? Mean(JsonElement plot, string key) => plot.Numbers($"columns.{key}.mean").Average();

        Assert.Equal("feed_force_n,feed_normal_force_n,axial_force_n,resultant_n", Keys(await Plot(slot)));
        var raw = await Plot(slot, "&raw=true");
        Assert.Equal("feed_force_n,feed_normal_force_n,axial_force_n", Keys(raw));
        Near.Equal(-190, Mean(raw, "feed_force_n"), 0.005);
        Near.Equal(90, Mean(raw, "axial_force_n"), 0.005);
        Near.Equal(6.2 * Math.Tau * 800 / 60, Mean(await Plot(hole), "power_w"), 0.005);
        Near.Equal(16.2, Mean(await Plot(hole, "&raw=true"), "torque_n_m"), 0.005);
        await Server.Refused(
            server.Send("GET", Invariant($"/api/recordings/{slot}/plot?keys=cutting_force_n")),
            400,
            "feed_force_n"
        );
    }

    [Fact]
    public async Task A_milling_spectrum_names_its_forces_and_marks_tooth_passing()
    {
        await using var server = new Server();
        server.Import(RotatingCuts.Slot(), RotatingCuts.Mill);

        var spectrum = await server.Get("/api/cuts/1/spectrum");

        Assert.Equal("feed_force_n,feed_normal_force_n", Keys(spectrum));
        Assert.Equal(JsonValueKind.Null, spectrum.At("fc").ValueKind);
        Near.Equal(2 * 1200 / 60.0, spectrum.Numbers("tooth_passing_hz")[0], 0.002);
    }

    [Fact]
    public async Task Neither_the_next_cut_nor_a_plan_changes_the_process_of_a_running_recording()
    {
        await using var server = new Server(RigMode.Simulator);
        var milled = new PlanRow(new Dictionary<string, string?>(), details =>
            details with
            {
                Conditions = new() { Process = CuttingProcess.Milling },
            }
        );

        await Server.Refused(
            server.Send("PATCH", "/api/live/details", """{ "process": "milling" }"""),
            400,
            "cannot change within a recording"
        );
        Assert.Throws<InputException>(() =>
            server.Live.Plan.Follow(new Plan([milled with { Apply = same => same }, milled]))
        );

        Assert.Equal("turning", (await server.Get("/api/status")).Text("process"));
        Assert.Null(server.Live.Commands.Next.Plan);
    }

    private static string Keys(JsonElement answer) =>
        string.Join(',', answer.At("columns").EnumerateObject().Select(column => column.Name));
}
