using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Cutting;
using Xunit.Abstractions;

namespace Dyno.Tests.Simulator;

/// <summary>Simulated cuts go into files, and from there the whole way to the coefficients.</summary>
public sealed class MilledSeriesTests(ITestOutputHelper output) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, "steel", "up", 1.2, 2, 3000, 0.008)]
    [InlineData(2, "aluminium", "down", 1.2, 3, 4000, -0.008)]
    [InlineData(3, "titanium", "up", 3, 4, 1200, -0.015)]
    [InlineData(4, "cast-iron", "down", 4, 5, 1800, 0.005)]
    [InlineData(5, "stainless", "up", 9, 3, 1500, 0.015)]
    [InlineData(6, "brass", "down", 12, 4, 2600, -0.004)]
    public void A_noisy_series_gives_back_its_coefficients_with_no_false_chatter(
        int seed,
        string material,
        string direction,
        double widthMm,
        int teeth,
        double rpm,
        double spindleError
    )
    {
        var work = Material.Find(material);
        var conditions = Cutter(direction, widthMm) with { Teeth = teeth, Rpm = rpm };
        foreach (var (index, feedMm) in new[] { 0.03, 0.06, 0.1, 0.15 }.Index())
        {
            var planned = new PlannedCut(conditions with { ToothFeedMm = feedMm })
            {
                SpindleError = spindleError,
                RunOut = 0.005 / feedMm,
            };
            var cut = Import(planned, work, 10 * seed + index);
            // Beside the lightest cuts the drift is indeed large.
            var flags = Flags(cut).Where(flag => flag != "large-drift");
            Assert.Equal(Math.Abs(spindleError) > 0.01 ? ["speed-differs"] : [], flags);
            Near.Equal(rpm * (1 + spindleError), cut.GetProperty("milling").GetProperty("rpm").GetDouble(), 0.0005);
        }

        var fit = DynoProcess.Call("fit", "milling", "--series", "mill", "--data", folder["store"], "--json").Json;
        Assert.Equal(4, fit.GetProperty("points").GetInt32());
        var k = work.Milling;
        string[] keys = ["ktc_n_mm2", "kte_n_mm", "krc_n_mm2", "kre_n_mm", "kac_n_mm2", "kae_n_mm"];
        foreach (var (key, truth) in keys.Zip([k.Ktc, k.Kte, k.Krc, k.Kre, k.Kac, k.Kae]))
        {
            var found = fit.GetProperty(key).GetDouble();
            output.WriteLine(Invariant($"{key}: {found / truth - 1:P2}"));
            Near.Equal(truth, found, 0.02);
        }
    }

    [Theory]
    [InlineData("up", 2, 537)]
    [InlineData("down", 6, 811)]
    [InlineData("down", 12, 1263)]
    public void Chatter_between_the_harmonics_is_flagged(string direction, double widthMm, double chatterHz)
    {
        var planned = new PlannedCut(Cutter(direction, widthMm)) { ChatterHz = chatterHz };
        Assert.Contains("chatter", Flags(Import(planned, Material.Steel, seed: 1)));
    }

    private static Conditions Cutter(string direction, double widthMm) =>
        Scenario.Complete(
            new()
            {
                Process = CuttingProcess.Milling,
                Direction = Enum.Parse<MillingDirection>(direction, ignoreCase: true),
                RadialWidthMm = widthMm,
                DepthMm = 3,
            }
        );

    private static List<string?> Flags(JsonElement cut) =>
        [.. cut.GetProperty("flags").EnumerateArray().Select(flag => flag.GetString())];

    private JsonElement Import(PlannedCut planned, Material material, int seed)
    {
        var cut = planned.Conditions;
        var scenario = new Scenario
        {
            Seed = seed,
            Material = material,
            RateHz = UsualTools.RateHz(cut),
            Cuts = [planned with { AirS = 1.5, DurationS = 3 }],
            TrailingAirS = 1.5,
            NoiseN = 1,
            FcDriftNPerMin = 10,
            FtDriftNPerMin = -8,
            FpDriftNPerMin = 15,
        };
        var lines = scenario
            .Play()
            .OfType<Rows>()
            .SelectMany(rows =>
                Enumerable
                    .Range(0, rows.Count)
                    .Select(row => string.Join(',', rows.Columns.Select(column => Invariant($"{column[row]}"))))
            );
        var path = folder[Invariant($"cut-{seed}.csv")];
        File.WriteAllLines(path, lines.Prepend("time,Ff,Ffn,Fp"));
        var options =
            Invariant($"--process milling --diameter {cut.DiameterMm} --teeth {cut.Teeth} --rpm {cut.Rpm} ")
            + Invariant($"--depth {cut.DepthMm} --radial-width {cut.RadialWidthMm} --tooth-feed {cut.ToothFeedMm} ")
            + $"--direction {cut.Direction!.Value.Spelling()} --series mill --json";
        var imported = DynoProcess.Call(["import", path, "--data", folder["store"], .. options.Split(' ')]).Json;
        return Assert.Single(imported[0].GetProperty("cuts").EnumerateArray());
    }
}
