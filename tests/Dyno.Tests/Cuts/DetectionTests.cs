using System.Text.Json;
using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Cuts;

public sealed class DetectionTests
{
    [Theory]
    [InlineData(10, 10)]
    [InlineData(80, -5000)]
    [InlineData(10_000, 300)]
    public void A_square_cut_without_any_noise_is_measured_exactly(double rateHz, double forceN)
    {
        var cut = (new Signal(12, t => t is >= 3 and < 9 ? forceN : 0) { RateHz = rateHz, NoiseN = 0 }).OnlyCut();

        Near.Equal(forceN, cut.Results.CuttingForceN);
        Assert.Equal(3, cut.StartS, 0.11);
        Assert.Equal(9, cut.EndS, 0.11);
        Assert.Equal(0, cut.U95["cutting_force_n"]!.Value, 1e-6);
        Assert.DoesNotContain(CutFlag.Clipped, cut.Flags);
    }

    [Fact]
    public void A_light_cut_soon_after_a_heavy_one_is_found()
    {
        var cuts = new Signal(16, t => 5000 * Pass(t, 2, 6) + 10 * Pass(t, 7.2, 12)).Cuts();

        Assert.Equal(2, cuts.Count);
        Near.Equal(5000, cuts[0].Results.CuttingForceN, 1e-4);
        Near.Equal(10, cuts[1].Results.CuttingForceN, 0.005);
    }

    [Theory]
    [InlineData(0.1, 0.7)]
    [InlineData(0.8, 0.5)]
    [InlineData(0.1, 0.15)]
    public void An_interrupted_cut_is_one_cut(double periodS, double contact)
    {
        var cut = new Signal(16, t => t is >= 2 and < 14 && (t - 2) / periodS % 1 < contact ? 600 : 0).OnlyCut();

        Assert.Equal(2, cut.StartS, 0.03);
        Assert.InRange(cut.EndS, 14 - periodS, 14.03);
        Near.Equal(600 * contact, cut.Results.CuttingForceN, 0.06);
        Assert.Equal([CutFlag.Interrupted], cut.Flags);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(2.7)]
    [InlineData(8.3)]
    [InlineData(9.0)]
    public void A_knock_near_a_cut_is_no_part_of_it(double knockS)
    {
        var cut = new Signal(12, t => 40 * Pass(t, 3, 8) + 900 * Pass(t, knockS, knockS + 0.04, 0.02)).OnlyCut();

        Assert.Equal(3, cut.StartS, 0.05);
        Assert.Equal(8, cut.EndS, 0.05);
        Near.Equal(40, cut.Results.CuttingForceN, 0.005);
    }

    [Fact]
    public void A_spindle_that_starts_to_shake_the_rig_is_no_cut_and_hides_none()
    {
        var cut = new Signal(22, t => (t > 3 ? 12 * Math.Sin(Math.Tau * 17 * t) : 0) + 400 * Pass(t, 12, 17)).OnlyCut();

        Assert.Equal(12, cut.StartS, 0.05);
        Near.Equal(400, cut.Results.CuttingForceN, 0.002);
    }

    [Fact]
    public void Coolant_turned_on_before_a_cut_counts_as_zero()
    {
        var cut = new Signal(18, t => (t > 2 ? 9 : 0) + 500 * Pass(t, 8, 13)).OnlyCut();

        Assert.Equal(8, cut.StartS, 0.05);
        Near.Equal(500, cut.Results.CuttingForceN, 0.001);
    }

    [Fact]
    public void A_tool_that_rubs_after_the_cut_and_is_then_withdrawn_makes_no_second_cut()
    {
        var rubbing = new Signal(90, t => 700 * Pass(t, 2, 6) + (20 + 6 * Math.Sin(t * 900)) * Pass(t, 5.9, 60));

        Assert.Equal(6, rubbing.OnlyCut().EndS, 0.05);
    }

    [Fact]
    public void Drift_is_taken_out_by_the_line_through_the_idle_levels_and_reported()
    {
        var cut = (new Signal(70, t => 100 * Pass(t, 4, 64)) { Zero = t => 20 + 0.1 * t, NoiseN = 0.05 }).OnlyCut();

        var fc = cut.Forces["fc"];
        Near.Equal(100, fc.MeanN, 1e-4);
        Assert.Equal(0, fc.SlopeNS, 0.001);
        Near.Equal(20 + 0.1 * (cut.SteadyStartS + cut.SteadyEndS) / 2, fc.CorrectionN, 0.001);
        Assert.InRange(fc.ZeroBeforeN!.Value, 20, 20.4);
        Assert.InRange(fc.ZeroAfterN!.Value, 26.4, 27);
        Assert.Equal([CutFlag.LargeDrift], cut.Flags);
    }

    [Theory]
    [InlineData(50, 0.5)]
    [InlineData(500, 2)]
    [InlineData(200, -1)]
    public void A_fast_drift_is_no_cut_and_hides_the_end_of_none(double forceN, double driftNS)
    {
        var signal = new Signal(40, t => forceN * (Pass(t, 5, 15) + Pass(t, 22, 30)))
        {
            Zero = t => driftNS * t,
            NoiseN = 0.3,
        };

        var cuts = signal.Cuts();

        Assert.Equal([15, 30], cuts.Select(cut => Math.Round(cut.EndS, 1)));
        Assert.All(cuts, cut => Near.Equal(forceN, cut.Results.CuttingForceN, 0.002));
        Assert.Empty((signal with { Fc = _ => 0 }).Cuts());
    }

    [Fact]
    public void A_last_sample_at_the_peak_of_a_ripple_is_no_breakage()
    {
        var signal = new Signal(2.001, t => 400 + 300 * double.CosPi(200 * t)) { Zero = _ => 0 };

        Assert.DoesNotContain(CutFlag.Breakage, signal.OnlyCut().Flags);
    }

    [Fact]
    public void A_zero_that_moves_only_under_the_cut_still_lets_it_end()
    {
        var cut = (new Signal(20, t => 100 * Pass(t, 4, 14)) { Zero = t => 1.5 * Math.Clamp(t - 4, 0, 10) }).OnlyCut();

        Assert.Equal(14, cut.EndS, 0.1);
        Assert.Equal([CutFlag.LargeDrift], cut.Flags);
    }

    [Fact]
    public void A_signal_that_shakes_like_a_cut_throughout_is_one_cut_that_is_not_zeroed()
    {
        var grain = new Random(2);
        var cut = new Signal(5, _ => 800 + 20 * (grain.NextDouble() - 0.5)).OnlyCut();

        Near.Equal(807, cut.Results.CuttingForceN, 0.001);
        Assert.Equal([CutFlag.NotZeroed], cut.Flags);
        Assert.Null(cut.Forces["fc"].CorrectionN);
    }

    [Theory]
    [InlineData(-1, 5, CutFlag.NoIdleBefore)]
    [InlineData(0.05, 5, CutFlag.NoIdleBefore)]
    [InlineData(3, 99, CutFlag.NoIdleAfter)]
    public void A_cut_at_either_end_of_the_recording_takes_the_one_idle_level_there_is(
        double fromS,
        double toS,
        string flag
    )
    {
        var cut = new Signal(8, t => 600 * Pass(t, fromS, toS) * (1 + 0.02 * Math.Sin(t * 80))).OnlyCut();

        Near.Equal(600, cut.Results.CuttingForceN, 0.002);
        Assert.Equal([flag], cut.Flags);
    }

    [Fact]
    public void A_cut_below_a_newton_is_found_unaided_and_a_threshold_passes_over_smaller_cuts()
    {
        var signal = new Signal(20, t => 0.8 * Pass(t, 2, 6) + 60 * Pass(t, 10, 14)) { NoiseN = 0.01 };

        Assert.Equal(2, signal.Cuts().Count);
        Near.Equal(60, signal.OnlyCut(new() { ThresholdN = 5 }).Results.CuttingForceN, 0.005);
        Near.Equal(0.8, signal.Cuts(new() { ThresholdN = 0.3 })[0].Results.CuttingForceN, 0.005);
        Assert.Empty(signal.Cuts(new() { ThresholdN = 100 }));
    }

    [Theory]
    [InlineData(7.0)]
    [InlineData(9.5)]
    public void Start_and_stop_make_a_cut_and_manual_mode_makes_no_other(double stopS)
    {
        var signal = new Signal(22, t => 300 * Pass(t, 3, 9) + 200 * Pass(t, 14, 18));
        (double, Mark)[] marks = [(2.5, new(MarkKind.Start)), (stopS, new(MarkKind.Stop))];

        var cut = Assert.Single(signal.Cuts(new() { Detect = DetectMode.Manual }, marks));

        Assert.Equal(2.5, cut.StartS, 0.002);
        Assert.Equal(stopS, cut.EndS, 0.002);
        Near.Equal(300, cut.Results.CuttingForceN, 0.001);
        Assert.Equal(
            [300, 200],
            signal.Cuts(null, marks).Select(each => Math.Round(each.Results.CuttingForceN!.Value))
        );
    }

    [Fact]
    public void Zeroing_by_hand_ends_a_load_that_was_only_a_new_offset()
    {
        var cuts = new Signal(20, t => (t > 2 ? 90 : 0) + 300 * Pass(t, 10, 15)).Cuts(
            null,
            (6, new Mark(MarkKind.Zero))
        );

        Near.Equal(300, cuts[^1].Results.CuttingForceN, 0.001);
        Assert.Equal(10, cuts[^1].StartS, 0.05);
    }

    [Fact]
    public void Conditions_typed_during_a_cut_go_to_the_next()
    {
        var details = new CutDetails { Series = "second" };

        var cuts = new Signal(16, t => 300 * (Pass(t, 2, 6) + Pass(t, 9, 13))).Cuts(
            null,
            (4, new Mark(MarkKind.Details, details))
        );

        Assert.Equal([null, "second"], cuts.Select(cut => cut.Series));
    }

    [Fact]
    public void A_long_gap_between_two_cuts_parts_them_and_keeps_the_zero()
    {
        var signal = new Signal(30, t => 300 * Pass(t, 2, 8) + 500 * Pass(t, 15, 25))
        {
            Reading = (t, value) => t is > 6 and < 18 ? double.NaN : value,
        };

        var cuts = signal.Cuts();

        Assert.Equal([300, 500], cuts.Select(cut => Math.Round(cut.Results.CuttingForceN!.Value)));
        Assert.All(cuts, cut => Assert.Contains(CutFlag.Gap, cut.Flags));
    }

    [Fact]
    public void The_size_of_the_blocks_changes_no_digit()
    {
        var signal = new Signal(12, t => (300 * Pass(t, 2, 5) + 40 * Pass(t, 6, 10)) * (1 + 0.1 * Math.Sin(700 * t)));
        var whole = JsonSerializer.Serialize(signal.Cuts(), DynoJson.Options);

        Gen.Int[1, 3000]
            .Check(
                size =>
                    Assert.Equal(
                        whole,
                        JsonSerializer.Serialize((signal with { BlockSize = size }).Cuts(), DynoJson.Options)
                    ),
                12
            );
    }

    [Fact]
    public void Any_signal_gives_ordered_cuts_with_finite_numbers()
    {
        var step = Gen.Select(
            Gen.Double[0.01, 3],
            Gen.OneOfConst(0, 0, 0, 3, -8, 50, 900, -1e6),
            Gen.OneOfConst(0, 0.3, 40)
        );
        var mark = Gen.Select(Gen.Int[0, 12], Gen.Enum<MarkKind>(), (second, kind) => ((double)second, new Mark(kind)));
        Gen.Select(step.Array[1, 12], Gen.OneOfConst(2, 10, 80, 500), mark.Array[0, 3], Gen.Bool)
            .Check(
                given =>
                {
                    var (steps, rateHz, marks, manual) = given;
                    double Force(double t)
                    {
                        var (_, level, swing) = steps.SkipWhile(each => (t -= each.Item1) > 0).FirstOrDefault();
                        return level + swing * Math.Sin(t * 333);
                    }

                    var signal = new Signal(steps.Sum(each => each.Item1) + 0.5, Force)
                    {
                        RateHz = rateHz,
                        NoiseN = steps[0].Item3,
                    };
                    var cuts = signal.Cuts(new() { Detect = manual ? DetectMode.Manual : DetectMode.Auto }, marks);

                    Assert.All(cuts.Zip(cuts.Skip(1)), pair =>
                        Assert.True(pair.First.EndSample <= pair.Second.FirstSample)
                    );
                    Assert.All(cuts, cut => Assert.InRange(cut.SteadyStartS, cut.StartS, cut.EndS));
                    Assert.DoesNotContain(
                        "NaN",
                        JsonSerializer.Serialize(cuts, DynoJson.Options),
                        StringComparison.Ordinal
                    );
                },
                600
            );
    }
}
