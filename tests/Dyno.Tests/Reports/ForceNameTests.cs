using System.Text.RegularExpressions;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Tests.Api;
using Dyno.Tests.Series;

namespace Dyno.Tests.Reports;

/// <summary>A force has one name and one colour, wherever it is shown.</summary>
public sealed class ForceNameTests
{
    private static readonly Conditions NarrowCut = MadeMilling.Cut(0.1, 3, MillingDirection.Up);

    [Fact]
    public async Task A_milling_report_draws_Ff_in_orange_and_Ffn_in_blue_as_the_page_does()
    {
        await using var server = new Server();
        server.Import(RotatingCuts.Slot(), RotatingCuts.Mill);

        var report = await server.Http.GetStringAsync("/api/cuts/1/report");

        Assert.Equal(["#d55e00"], LegendColours(report, "Ff"));
        Assert.Equal(["#0072b2"], LegendColours(report, "Ffn"));
    }

    [Theory]
    [InlineData(true, "Ftan", null)]
    [InlineData(false, "Fc from torque", "Ff")]
    public async Task Wear_names_the_forces_of_a_rotating_tool(bool milling, string cutting, string? thrust)
    {
        await using var server = new Server();
        var signal = milling ? RotatingCuts.Table("time,ff,ffn,fp", MilledAt) : RotatingCuts.Hole();
        var mill = new RigSettings { Details = new() { Conditions = NarrowCut } };
        foreach (var text in new[] { signal, signal + "\n" })
        {
            var cut = server.Import(text, milling ? mill : RotatingCuts.Drill);
            await server.Json("PATCH", Invariant($"/api/cuts/{cut.Id}"), """{"series": "A"}""");
        }

        var trend = (await server.Get("/api/series/wear?name=A"))[0].At("trends")[0];
        var printed = DynoProcess.Call("wear", "--series", "A", "--data", server.Store.Folder).Succeeded().Output;
        var report = await server.Http.GetStringAsync("/api/series/report?name=A");

        Assert.Equal(cutting, trend.Text("cutting_symbol"));
        Assert.Equal(thrust, trend.Text("thrust_symbol"));
        Assert.Contains($"{cutting} N", printed, StringComparison.Ordinal);
        Assert.DoesNotContain("Ft N", printed, StringComparison.Ordinal);
        Assert.NotEmpty(LegendColours(report, cutting));
        Assert.Empty(LegendColours(report, "Ft"));
    }

    private static double[] MilledAt(double timeS) =>
        MadeMilling.At(MadeMilling.Steel, NarrowCut, Math.Tau * NarrowCut.Rpm!.Value / 60 * timeS, 30, 8)[..3];

    private static IEnumerable<string> LegendColours(string report, string label) =>
        Regex
            .Matches(report, $"fill:(#[0-9a-f]{{6}})\">■</tspan> {label}<")
            .Select(entry => entry.Groups[1].Value)
            .Distinct();
}
