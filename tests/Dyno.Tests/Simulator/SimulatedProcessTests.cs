using System.Text.Json;
using Dyno.Analysis.Mechanics;
using Dyno.Simulator.Cutting;

namespace Dyno.Tests.Simulator;

public sealed class SimulatedProcessTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("gsv --gsv-type int16")]
    [InlineData("dataq")]
    public void A_sixteen_bit_converter_carries_a_small_drills_torque(string protocol)
    {
        var outcome = Run($"--process drilling --diameter 4 --feed 0.1 --duration 9 --protocol {protocol}");
        var conditions = new Conditions
        {
            Process = CuttingProcess.Drilling,
            DiameterMm = 4,
            FeedMm = 0.1,
        };
        var truth = Scenario.FeedSeries(conditions).ToolTruth().First();
        Near.Equal(truth.TorqueNM, Number(Cuts(outcome).Single(), "results", "torque_n_m"), 0.01);
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_cutter_follows_a_plan()
    {
        var plan = folder.Write("plan.csv", "tooth_feed,radial_width,speed\n0.05,12,100\n0.11,12,120\n");
        var cuts = Cuts(Run("--process milling --duration 16", "--plan", plan));
        Assert.Equal(2, cuts.Count);
        foreach (var (feedMm, cut) in new[] { 0.05, 0.11 }.Zip(cuts))
        {
            // In a slot, Ffn = N a (Ktc c / 4 + Kte / π).
            Near.Equal(6 * (1800 * feedMm / 4 + 28 / Math.PI), Number(cut, "results", "feed_normal_force_n"), 0.005);
        }
    }

    [Theory]
    [InlineData("--helix 20 --pecks 2 --spindle-error 1%", "--helix --spindle-error --pecks")]
    [InlineData("--process milling --helix 20 --pecks 2 --fc 100 --offset 1:2:3", "--pecks --fc")]
    [InlineData("--process drilling --chipped-tooth 20% --pecks 2 --spindle-error -1%", "--chipped-tooth")]
    public void An_option_of_another_process_is_named(string options, string named) =>
        Assert.Equal(
            named.Split(' '),
            Run($"--duration 1 {options}")
                .Succeeded()
                .Error.Split('\n')
                .Where(line => line.Contains("has no effect", StringComparison.Ordinal))
                .Select(line => line.Split(' ')[1])
        );

    [Theory]
    [InlineData("--process milling --offset 1:2", "--offset")]
    [InlineData("--process milling --helix 90", "--helix")]
    [InlineData("--process milling --diameter 8 --radial-width 9", "--radial-width")]
    [InlineData("--process drilling --length 1", "--length")]
    [InlineData("--process drilling --pecks 1000", "--pecks")]
    [InlineData("--process drilling --spindle-error -100%", "--spindle-error")]
    public void An_impossible_tool_is_refused(string options, string named) =>
        Run($"--duration 1 {options}").Refused(named);

    private static List<JsonElement> Cuts(Outcome outcome) => [.. outcome.Json.GetProperty("cuts").EnumerateArray()];

    private static double Number(JsonElement cut, string part, string key) =>
        cut.GetProperty(part).GetProperty(key).GetDouble();

    private Outcome Run(string options, params string[] more) =>
        DynoProcess.Call([
            .. $"run --urls http://127.0.0.1:0 --pace max --json {options}".Split(' '),
            "--data",
            folder["store"],
            .. more,
        ]);
}
