using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Simulator.Cutting;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Cuts;

public sealed class CutResultTests
{
    private static readonly Conditions Turning = new()
    {
        RakeDeg = 0,
        FeedMm = 0.2,
        DepthMm = 2,
        SpeedMMin = 120,
        Rpm = 600,
    };

    [Fact]
    public void The_window_holds_whole_revolutions_so_that_run_out_cancels()
    {
        var cut = (
            new Signal(9, t => 500 * Pass(t, 2, 6.33) * (1 + 0.2 * Math.Sin(Math.Tau * 10 * t))) { NoiseN = 0 }
        ).OnlyCut(Rig(Turning));

        Assert.Equal(Math.Round(cut.Revolutions!.Value), cut.Revolutions.Value, 1e-9);
        var fc = cut.Forces["fc"];
        Near.Equal(500, fc.MeanN, 1e-6);
        Near.Equal(100 / Math.Sqrt(2), fc.DeviationN, 0.001);
        Near.Equal(400, fc.MinN);
        Near.Equal(600, fc.MaxN);
        Near.Equal(10, cut.DominantHz, 0.01);
        Near.Equal(0.2 / Math.Sqrt(2), cut.FluctuationRatio, 0.001);
        Near.Equal(500 * 2 * (4.33 - 0.1), cut.EnergyJ, 0.005);
        Assert.Empty(cut.Flags);
    }

    [Fact]
    public void A_rising_force_keeps_a_long_window_and_reports_its_slope()
    {
        var cut = new Signal(14, t => (500 + 4 * (t - 7)) * Pass(t, 2, 12)).OnlyCut();

        Near.Equal(4, cut.Forces["fc"].SlopeNS, 0.01);
        Assert.InRange(cut.SteadyEndS - cut.SteadyStartS, 8, 9.8);
    }

    [Fact]
    public void Forces_that_move_together_leave_mu_far_surer_than_either()
    {
        var random = new Random(5);
        var cut = (
            new Signal(9, t => 500 * Pass(t, 2, 7) * (0.8 + 0.4 * random.NextDouble())) { NoiseN = 0.01 }
        ).OnlyCut(Rig(Turning));

        Assert.True(cut.U95["mu"] / 0.5 < 0.02 * cut.U95["cutting_force_n"] / 500);
    }

    [Fact]
    public void Stated_uncertainties_add_in_quadrature()
    {
        var uncertainty = new Dictionary<string, Tolerance>
        {
            ["fc"] = new(3, true),
            ["speed"] = new(4, true),
            ["chip"] = new(0.01, false),
        };
        var settings = new RigSettings
        {
            Details = new() { Conditions = Turning with { ChipMm = 0.5 }, Uncertainty = uncertainty },
        };

        var cut = (new Signal(9, t => 500 * Pass(t, 2, 7)) { NoiseN = 0 }).OnlyCut(settings);

        Near.Equal(15, cut.U95["cutting_force_n"], 0.001);
        Near.Equal(0.05 * 1000, cut.U95["power_w"], 0.001);
        // At zero rake φ = atan(t0/tc), so dφ = t0 dtc / (t0² + tc²).
        Near.Equal(double.RadiansToDegrees(0.2 * 0.01 / 0.29), cut.U95["shear_angle_deg"], 0.001);
        Assert.Null(cut.U95["width_mm"]);
    }

    [Fact]
    public void The_spectrum_holds_the_variance_of_each_force_at_its_frequency()
    {
        double[] Sine(double amplitude, double hz) =>
            [.. Enumerable.Range(0, 1024).Select(i => 70 + amplitude * Math.Sin(Math.Tau * hz * i / 2000))];

        var spectrum = Spectrum.Of([(Sine(30, 333), Sine(10, 90))], 1024, 2000)!;

        Near.Equal(30 * 30 / 2.0, spectrum.Fc.Sum() * spectrum.StepHz, 0.002);
        Near.Equal(10 * 10 / 2.0, spectrum.Ft!.Sum() * spectrum.StepHz, 0.002);
        Near.Equal(333, spectrum.Strongest()?.Hz, 0.001);
        Near.Equal(30, spectrum.Strongest()?.AmplitudeN, 0.002);
    }

    [Fact]
    public void The_offline_low_pass_is_3_dB_down_at_its_cutoff_and_shifts_nothing()
    {
        var signal = new Signal(30, t => 100 * Math.Sin(Math.Tau * 20 * t))
        {
            NoiseN = 0,
            Zero = _ => 0,
            BlockSize = 333,
        };

        var blocks = Forces(signal.Events(), new()).Through(new ZeroPhaseLowPass(20, 1000)).ToList();

        var samples = blocks.SelectMany(block => block.Time.Zip(block.Forces[0])).ToList();
        Assert.Equal(30_000, samples.Count);
        Assert.All(samples[1000..^1000], sample =>
            Assert.Equal(100 / Math.Sqrt(2) * Math.Sin(Math.Tau * 20 * sample.First), sample.Second, 1e-6)
        );
    }

    [Theory]
    [InlineData(CutFlag.Clipped, "clip")]
    [InlineData(CutFlag.Clipped, "clip throughout")]
    [InlineData(CutFlag.Gap, "gap")]
    [InlineData(CutFlag.Unsteady, "taper")]
    [InlineData(CutFlag.TooShort, "short")]
    [InlineData(CutFlag.WrongSign, "negative thrust")]
    [InlineData(CutFlag.SwappedChannels, "swap")]
    [InlineData(CutFlag.Chatter, "chatter")]
    [InlineData(null, "chatter too fast for the rate")]
    [InlineData(null, "sixth harmonic")]
    [InlineData(null, "coarse converter")]
    public void Each_fault_raises_its_own_flag_and_no_other(string? flag, string fault)
    {
        var good = new Signal(9, t => 500 * Pass(t, 2, 7) * (1 + 0.03 * Math.Sin(Math.Tau * 10 * t))) { RateHz = 2000 };
        Signal Shaking(double hz) =>
            good with
            {
                Fc = t => 500 * Pass(t, 2, 7) * (1 + 0.25 * Math.Sin(Math.Tau * hz * t)),
            };
        var signal = fault switch
        {
            "clip" => good with { Reading = (_, value) => Math.Min(value, 515) },
            "clip throughout" => good with { Reading = (_, value) => Math.Min(value, 400) },
            "gap" => good with { Reading = (t, value) => t is > 4 and < 4.1 ? double.NaN : value },
            "taper" => good with { Fc = t => 100 * t * Pass(t, 2, 7) },
            "short" => good with { Fc = t => 500 * Pass(t, 2, 2.5, 0.05) },
            "negative thrust" => good with { ThrustShare = -0.5 },
            "swap" => good with { ThrustShare = 2 },
            "chatter" => Shaking(437),
            "chatter too fast for the rate" => Shaking(437) with { RateHz = 200 },
            "sixth harmonic" => Shaking(60),
            _ => good with
            {
                Fc = t => 500 * Pass(t, 2, 7),
                NoiseN = 1.2,
                Reading = (_, value) => Math.Round(value / 5) * 5,
            },
        };

        var cut = signal.OnlyCut(Rig(Turning));

        Assert.Equal(flag is null ? [] : [flag], cut.Flags);
        Assert.Equal(cut.Flags, cut.FlagNotes.Keys);
    }

    [Theory]
    [InlineData("steel")]
    [InlineData("aluminium")]
    [InlineData("cast-iron")]
    [InlineData("titanium")]
    public void No_chip_type_sets_off_an_alarm_or_looks_like_a_fault_of_the_rig(string material)
    {
        var scenario = Scenario.FeedSeries(new()) with { Repeat = false, Material = Material.Find(material) };

        Assert.Empty(Alarms(scenario.Play(), new()));
        Assert.Equal(5, CutsOf(scenario.Play()).Count(cut => cut.Flags.Count == 0));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(3.0)]
    public void A_breaking_tool_raises_an_alarm_and_a_flag_and_ends_the_window(double breakS)
    {
        var scenario = new Scenario { Cuts = [new PlannedCut(Turning) { BreakAtS = breakS }] };
        var truth = scenario.Truth().Single();

        var alarm = Assert.Single(Alarms(scenario.Play(), new()));
        var cut = Assert.Single(CutsOf(scenario.Play()));

        Assert.Equal(AlarmKind.Breakage, alarm.Kind);
        Assert.Equal(truth.SteadyEndS, alarm.TimeS, 0.1);
        Assert.Contains(CutFlag.Breakage, cut.Flags);
        Near.Equal(truth.Fc, cut.Results.CuttingForceN, 0.01);
    }

    [Fact]
    public void A_sudden_drop_that_holds_is_an_alarm_and_a_sudden_exit_is_none()
    {
        Assert.Contains(
            "dropped",
            Assert
                .Single(Alarms(new Signal(9, t => t is < 2 or > 7 ? 0
                            : t < 5 ? 600
                            : 200).Events(), new()))
                .Message,
            StringComparison.Ordinal
        );
        Assert.Empty(Alarms(new Signal(9, t => t is < 2 or > 7 ? 0 : 600).Events(), new()));
    }

    [Fact]
    public void A_limit_raises_one_alarm_for_each_cut_that_passes_it()
    {
        var signal = new Signal(22, t => 400 * Pass(t, 2, 5) + 600 * Pass(t, 8, 11) + 900 * Pass(t, 14, 17));

        // The resultants are 447, 671 and 1006 N; at 2 m/s the powers are 800, 1200 and 1800 W.
        var alarms = Alarms(signal.Events(), new AlarmLimits(ForceN: 650, PowerW: 1500));

        Assert.Equal(
            [(AlarmKind.Force, 8), (AlarmKind.Force, 14), (AlarmKind.Power, 14)],
            alarms.Select(alarm => (alarm.Kind, (int)alarm.TimeS))
        );
    }

    private static RigSettings Rig(Conditions conditions) => new() { Details = new() { Conditions = conditions } };

    private static IEnumerable<ForceBlock> Forces(IEnumerable<SourceEvent> source, RigSettings settings) =>
        source.Through(new Timebase(settings, new SampleTally())).Through(new Calibrator());

    private static List<Alarm> Alarms(IEnumerable<SourceEvent> source, AlarmLimits limits)
    {
        var forces = Forces(source, Rig(Turning)).ToList();
        var reports = forces.Through(new CutFinder(forces[0].Setup) { IsWatched = true });
        return [.. forces.Zip(reports).Through(new LiveZero()).Through(new AlarmWatch(limits))];
    }
}
