using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Dashboard.Hosting;
using Dyno.Tests.Api;

namespace Dyno.Tests.Cuts;

public sealed class CutJsonTests
{
    private const string DetailKeys = "series material tool flank_wear_mm chip_type notes excluded plan_row";

    private static readonly string[] ReleasedKeys = (
        "id recording revision started rig simulated start_s end_s steady_start_s steady_end_s window_given "
        + "steady_samples revolutions conditions results u95 flags flag_notes forces energy_j dominant_hz "
        + $"fluctuation_ratio {DetailKeys} uncertainty first_sample end_sample air_up_to_n"
    ).Split(' ');

    private static readonly CutDetails Details = new()
    {
        Conditions = new() { RakeDeg = 6 },
        Uncertainty = new Dictionary<string, Tolerance> { ["rake"] = new(0.5, Percent: false) },
        Series = "A",
        Material = "brass",
        Tool = "T1",
        FlankWearMm = 0.2,
        ChipType = ObservedChip.Serrated,
        Notes = "dry",
        Excluded = true,
        PlanRow = 3,
    };

    private static readonly Cut Cut = Cut.From(new CutSpan(new SampleRange(10, 20), Details));

    [Fact]
    public void A_cut_and_its_details_keep_the_released_keys_in_their_order()
    {
        Assert.Equal(ReleasedKeys, Keys(Cut).Where(ReleasedKeys.Contains));
        string[] released = ["conditions", "uncertainty", .. DetailKeys.Split(' ')];
        Assert.Equal(released, Keys(Cut.Details).Where(ReleasedKeys.Contains));
    }

    [Fact]
    public void A_cut_gives_back_the_details_that_it_was_made_from_also_after_it_was_stored()
    {
        Assert.Equal(Details, (Cut with { EndS = 5 }).Span.Details);

        var json = JsonSerializer.Serialize(Cut, DynoJson.Stored);
        var read = JsonSerializer.Deserialize<Cut>(json, DynoJson.Stored)!;

        Assert.Equal(Details.Uncertainty, read.Uncertainty);
        Assert.Equal(Details, read.Details with { Uncertainty = Details.Uncertainty });
    }

    [Fact]
    public async Task OpenApi_describes_every_key_of_a_cut()
    {
        await using var server = new Server();
        var schema = (await server.Get("/openapi/v1.json")).At("components.schemas.Cut.properties");

        var sent = JsonSerializer.SerializeToElement(Cut, ProblemJson.Options);
        Assert.Equal(sent.EnumerateObject().Select(key => key.Name), schema.EnumerateObject().Select(key => key.Name));
    }

    private static IEnumerable<string> Keys<T>(T value) =>
        JsonSerializer.SerializeToElement(value, DynoJson.Options).EnumerateObject().Select(key => key.Name);
}
