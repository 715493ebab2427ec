using Dyno.Analysis.Cuts;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Cuts;

/// <summary>Signals whose air shows only later, and cuts that add no roughness to go by.</summary>
public sealed class HindsightTests
{
    [Fact]
    public void A_board_that_restarts_under_load_and_tares_itself_in_the_gap_spoils_no_cut()
    {
        var signal = new Signal(20, t => 650 * (Pass(t, 2, 8) + Pass(t, 12, 17)) - (t > 5 ? 650 : 0))
        {
            RateHz = 80,
            Reading = (t, value) => t is > 4.8 and < 5.3 ? double.NaN : value,
        };

        var cuts = signal.Cuts();

        Assert.Equal(2, cuts.Count);
        Assert.All(cuts, cut => Near.Equal(650, cut.Results.CuttingForceN, 0.003));
        Assert.Contains(CutFlag.ZeroReset, cuts[0].Flags);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(75)]
    [InlineData(130)]
    public void A_light_cut_of_minutes_after_a_heavy_one_never_becomes_the_zero(double lightN)
    {
        var signal = new Signal(260, t => 1000 * Pass(t, 5, 15) + lightN * Pass(t, 50, 230)) { RateHz = 100 };

        Assert.Equal([1000, lightN], signal.Cuts().Select(cut => Math.Round(cut.Results.CuttingForceN!.Value)));
    }

    [Fact]
    public void A_recording_that_begins_in_long_cuts_with_little_air_between_keeps_its_sign()
    {
        var signal = new Signal(150, t => 900 * (Pass(t, -1, 20) + Pass(t, 24, 90) + Pass(t, 95, 140))) { RateHz = 50 };

        Assert.Equal([900, 900, 900], signal.Cuts().Select(cut => Math.Round(cut.Results.CuttingForceN!.Value)));
    }

    [Fact]
    public void Passes_back_and_forth_are_cuts_in_both_directions()
    {
        var signal = new Signal(30, t =>
            300 * (Pass(t, 2, 7) - Pass(t, 9, 14) + Pass(t, 16, 21) - Pass(t, 23, 28)) * (1 + 0.1 * Math.Sin(500 * t))
        );

        Assert.Equal([300, -300, 300, -300], signal.Cuts().Select(cut => Math.Round(cut.Results.CuttingForceN!.Value)));
    }

    [Fact]
    public void A_ripple_along_the_force_makes_a_recording_without_edges_a_cut()
    {
        var cut = (new Signal(6, t => 500 * (1 + 0.01 * Math.Sin(Math.Tau * 13 * t))) { Zero = _ => 0 }).OnlyCut();

        Near.Equal(500, cut.Results.CuttingForceN, 0.001);
        Assert.Equal([CutFlag.NotZeroed], cut.Flags);
    }

    [Theory]
    [InlineData(0, 0, "no-edge")]
    [InlineData(5, 5, "jump")]
    public void A_level_that_may_be_a_cut_or_a_zero_is_doubtful_and_says_why(double fromS, double startS, string code)
    {
        using var folder = new TempFolder();
        var file = folder.Write("level.csv", new Signal(12, t => t >= fromS ? 800 : 0).Csv());

        var run = DynoProcess.Call("analyze", file, "--json");

        Assert.Empty(run.Json.GetProperty("cuts").EnumerateArray());
        var doubt = Assert.Single(run.Json.GetProperty("doubtful").EnumerateArray());
        Assert.Equal(code, doubt.GetProperty("code").GetString());
        Assert.Equal(startS, doubt.GetProperty("start_s").GetDouble(), 0.03);
        Assert.Equal(12, doubt.GetProperty("end_s").GetDouble(), 0.03);
        Assert.InRange(doubt.GetProperty("peak_n").GetDouble(), 890, 905);
        Assert.Contains("may be a cut", run.Json.GetProperty("warnings").ToString(), StringComparison.Ordinal);
    }
}
