using CsCheck;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Tests.Cuts;

public sealed class MillingAnalysisTests
{
    private static readonly MilledSignal Half = new(3, 2407, 8, MillingDirection.Down);
    private static readonly MilledSignal Fly = new(1, 203, 0.8, MillingDirection.Up) { RateHz = 2000, CutS = 8 };

    [Fact]
    public void Any_steady_pass_gives_its_speed_and_means_without_a_flag_and_a_right_torque_or_none()
    {
        var withTorque = 0;
        var cases = Gen.Select(
            Gen.Int[1, 6],
            Gen.Int[400, 4000],
            Gen.Int[3, 100],
            Gen.Bool,
            Gen.Int[10, 45],
            Gen.Int[-40, 40]
        );
        cases.Check(
            each =>
            {
                var (teeth, rpm, percent, isUp, helix, permilleOff) = each;
                var direction = isUp ? MillingDirection.Up : MillingDirection.Down;
                var signal = new MilledSignal(teeth, rpm + 0.37, MilledSignal.Diameter * percent / 100, direction)
                {
                    HelixDeg = helix,
                    Factor = (tooth, _) => 1 + 0.05 * double.SinPi(2.0 * tooth / teeth),
                };

                var cut = signal.OnlyCut(signal.Conditions with { Rpm = signal.Rpm * (1 + permilleOff / 1000.0) });

                Near.Equal(signal.Rpm, cut.Results.Rpm, 5e-4);
                Near.Equal(signal.MeanAxialN, cut.Results.AxialForceN, 0.015);
                Assert.Empty(cut.Flags.Except(Math.Abs(permilleOff) > 8 ? [CutFlag.SpeedDiffers] : []));
                Assert.Empty(cut.Results.Warnings);
                if (cut.Results.TangentialForceN is not { } tangentialN)
                    return;
                withTorque++;
                Assert.Equal(signal.MeanTangentialN, tangentialN, cut.U95["tangential_force_n"]!.Value);
            },
            count: 40
        );
        Assert.InRange(withTorque, 36, 40);
    }

    [Fact]
    public void Torque_and_power_follow_from_the_tangential_force_at_the_measured_speed()
    {
        var cut = Half.OnlyCut(Half.Conditions with { Rpm = 2500 });

        var torque = Half.MeanTangentialN * MilledSignal.Diameter / 2000;
        Near.Equal(torque, cut.Results.TorqueNM, 0.01);
        Near.Equal(torque * Math.Tau * Half.Rpm / 60, cut.Results.PowerW, 0.01);
        Assert.Equal([CutFlag.SpeedDiffers], cut.Flags);
        Assert.Equal(Math.Round(cut.Revolutions!.Value), cut.Revolutions.Value, 0.01);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1500.0)]
    public void The_teeth_give_a_speed_that_is_absent_or_quite_wrong(double? stated) =>
        Near.Equal(Half.Rpm, Half.OnlyCut(Half.Conditions with { Rpm = stated }).Results.Rpm, 5e-4);

    [Fact]
    public void The_revolution_is_aligned_with_the_angle_of_the_tooth()
    {
        var milled = Half.OnlyCut().Milling!;

        Assert.True(milled.Aligned);
        var errors = milled.Profile!.AngleDeg.Select(
            (angle, i) => Math.Abs(milled.Profile.Forces["ffn"][i] - Half.At(double.DegreesToRadians(angle))[1])
        );
        Assert.InRange(errors.Average(), 0, 0.02 * milled.ToothPeaksN[0]);
    }

    [Fact]
    public void A_weak_tooth_shows_in_its_place_among_the_peaks_and_is_no_chatter()
    {
        var cut = (Half with { Factor = (tooth, _) => 1 - 0.25 * tooth }).OnlyCut();

        var peaks = cut.Milling!.ToothPeaksN;
        Near.Equal(0.75, peaks[1] / peaks[0], 0.02);
        Near.Equal(0.5, peaks[2] / peaks[0], 0.02);
        Assert.Equal("uneven-teeth", Assert.Single(CutProblems.Of(cut)).Code);
    }

    [Fact]
    public void Vibration_between_the_harmonics_is_chatter()
    {
        var cut = (Half with { Factor = (_, t) => 1 + 0.3 * double.SinPi(2 * 737 * t) }).OnlyCut();

        Assert.Equal([CutFlag.Chatter], cut.Flags);
        Assert.Contains("737 Hz", cut.FlagNotes[CutFlag.Chatter]);
    }

    [Fact]
    public void Too_few_samples_for_a_tooth_are_flagged_and_their_aliases_are_no_chatter()
    {
        var narrow = Half with { RadialWidth = 1, RateHz = 700 };

        Assert.Equal([CutFlag.Undersampled], narrow.OnlyCut().Flags);
    }

    [Fact]
    public void A_low_pass_or_a_natural_frequency_near_the_teeth_is_flagged()
    {
        var rig = MilledSignal.Rig(Half.Conditions);

        Assert.Equal([CutFlag.Undersampled], Half.OnlyCut(rig with { LowpassHz = 150 }).Flags);
        Assert.Equal([CutFlag.Undersampled], Half.OnlyCut(rig with { NaturalFrequencyHz = 300 }).Flags);
    }

    [Fact]
    public void One_slow_tooth_that_barely_touches_is_one_cut_without_a_flag_or_an_alarm()
    {
        var cut = Fly.OnlyCut();

        Assert.Empty(cut.Flags);
        Near.Equal(Fly.MeanTangentialN, cut.Results.TangentialForceN, 0.03);
        Assert.Empty(Alarms(Fly));
    }

    [Fact]
    public void A_cutter_that_breaks_is_flagged_and_raises_the_alarm()
    {
        var broken = Half with
        {
            CutS = 5,
            Factor = (_, t) =>
                t < 4.5 ? 1
                : t < 4.65 ? 2
                : 0,
        };

        Assert.Contains(CutFlag.Breakage, broken.OnlyCut().Flags);
        Assert.Equal(AlarmKind.Breakage, Assert.Single(Alarms(broken)).Kind);
    }

    [Fact]
    public void A_sample_far_beyond_any_tooth_is_still_left_out()
    {
        var cut = (Half with { Fault = sample => sample == 15_000 ? 8e6 : 0 }).OnlyCut();

        Assert.Equal([CutFlag.Spikes], cut.Flags);
        Near.Equal(Half.MeanTangentialN, cut.Results.TangentialForceN, 0.01);
    }

    [Fact]
    public void The_wrong_direction_gives_no_torque_and_says_why()
    {
        var cut = Half.OnlyCut(Half.Conditions with { Direction = MillingDirection.Up });

        Assert.Null(cut.Results.TorqueNM);
        Assert.Contains("direction", cut.Absent!["torque_n_m"]);
    }

    [Theory]
    [InlineData(300, 63.02)]
    [InlineData(600, 107.1)]
    [InlineData(900, 137.6)]
    [InlineData(1200, 171.4)]
    [InlineData(1500, 210.7)]
    public void A_real_slot_is_one_cut_without_a_false_flag_or_a_wrong_torque(int feedRate, double normalN)
    {
        const string Options =
            "--map ff=Fy,ffn=Fx,fp=Fz --diameter 25 --teeth 2 --depth 3 --radial-width 25 --rpm 6000";
        var file = Checkout.LabRecording(Invariant($"dynoware/6-n6000f{feedRate}ap3ae25.csv"));

        var found = DynoProcess.Call(["analyze", file, "--process", "milling", "--json", .. Options.Split(' ')]).Json;

        var cut = Assert.Single(found.GetProperty("cuts").EnumerateArray());
        var results = cut.GetProperty("results");
        Assert.Equal(CutFlag.NotZeroed, Assert.Single(cut.GetProperty("flags").EnumerateArray()).GetString());
        Near.Equal(normalN, results.GetProperty("feed_normal_force_n").GetDouble(), 0.005);
        Near.Equal(6000, results.GetProperty("rpm").GetDouble(), 5e-4);

        // The dynamometer rings, so only bounds are given. They hold what Ktc and Kte of all five slots give.
        var reason = cut.GetProperty("absent").GetProperty("torque_n_m").GetString()!.Split(' ');
        var at = Array.IndexOf(reason, "between");
        Assert.InRange(
            6 / Math.PI * 958.86 * feedRate / 12_000 + 3 * 15.758,
            double.Parse(reason[at + 1], CultureInfo.InvariantCulture),
            double.Parse(reason[at + 3], CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public void The_impacts_of_real_teeth_are_no_wild_samples()
    {
        var file = Checkout.LabRecording("dynoware/4-origin.csv");

        var found = DynoProcess.Call("analyze", file, "--process", "milling", "--map", "ff=Fy,ffn=Fx,fp=Fz", "--json");

        var cuts = found.Json.GetProperty("cuts").EnumerateArray();
        Assert.Equal([0, 0], cuts.Select(cut => cut.GetProperty("flags").GetArrayLength()));
    }

    [Fact]
    public void The_report_draws_the_prediction_of_the_series_over_the_revolution()
    {
        using var folder = new TempFolder();
        const string Options = "--teeth 3 --diameter 16 --depth 3 --radial-width 8 --direction down --series steel";
        string[] store = ["--data", Path.Combine(folder.Path, "store")];
        foreach (var feed in new[] { 0.05, 0.1 })
        {
            var file = Path.Combine(folder.Path, Invariant($"{feed}.csv"));
            File.WriteAllText(file, (Half with { ToothFeed = feed }).Csv());
            string[] conditions = ["--process", "milling", "--tooth-feed", Invariant($"{feed}"), .. Options.Split(' ')];
            DynoProcess.Call(["import", file, .. conditions, .. store]).Succeeded();
        }

        var report = Path.Combine(folder.Path, "cut.html");
        DynoProcess.Call(["report", "--cut", "1", "-o", report, .. store]).Succeeded();

        Assert.Contains("predicted from the fit of the series steel", File.ReadAllText(report));
        Assert.Contains("Tooth peaks", DynoProcess.Call(["cuts", "show", "1", .. store]).Succeeded().Output);
    }

    private static List<Alarm> Alarms(MilledSignal signal) =>
        [
            .. signal
                .Events()
                .Through(new Timebase(MilledSignal.Rig(signal.Conditions), new SampleTally()))
                .Through(new Calibrator())
                .Select(block => block with { Cutting = true, AirUpToN = 0 })
                .Through(new AlarmWatch(new())),
        ];
}
