using CsCheck;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Tests.Processes;

public sealed class DrillingTests
{
    private static readonly MadeHole Blind = new();
    private static readonly MadeHole Through = new() { PlateMm = 12, DepthsMm = [16] };

    [Theory]
    [InlineData("Fz,Mz")]
    [InlineData("Fz")]
    [InlineData("Mz")]
    public void Entry_full_engagement_and_breakthrough_are_found_and_raise_no_flag(string columns)
    {
        var cut = Assert.Single(Through.Cuts(columns: columns));

        Assert.Empty(cut.FlagNotes);
        Assert.Equal(MadeHole.StartS + Through.PointMm / Through.FeedMmS, cut.Drilling!.FullFromS!.Value, 0.1);
        Assert.Equal(MadeHole.StartS + 12 / Through.FeedMmS, cut.Drilling.BreakthroughS!.Value, 0.2);
        Near.Equal(columns == "Fz" ? 1800 : 6.2, cut.Results.TorqueNM ?? cut.Results.ThrustForceN, 0.002);
    }

    [Fact]
    public void Any_hole_has_its_window_on_full_engagement_with_or_without_its_conditions() =>
        Gen.Select(Gen.Double[3, 20], Gen.Double[1.7, 6], Gen.Double[0.3, 0.6], Gen.Double[0, 0.03], Gen.Bool, Gen.Bool)
            .Check(
                given =>
                {
                    var (diameter, points, chisel, noise, isThrough, isTold) = given;
                    var hole = new MadeHole
                    {
                        DiameterMm = diameter,
                        Rpm = 8000 / diameter,
                        FeedMm = 0.02 * diameter,
                    };
                    var depth = points * hole.PointMm;
                    hole = hole with { ChiselShare = chisel, Noise = noise, DepthsMm = [depth] };
                    hole = isThrough ? hole with { PlateMm = depth, DepthsMm = [depth + hole.PointMm] } : hole;

                    var cut = Assert.Single(hole.Cuts(isTold ? hole.Settings : hole.Bare));

                    Near.Equal(1800, cut.Results.ThrustForceN, 0.01);
                    Near.Equal(6.2, cut.Results.TorqueNM, 0.01);
                    var brokeThrough = cut.Drilling!.BreakthroughS is not null;

                    // Without the conditions, a ramp of under half a second may pass for a retraction.
                    var isTooQuick = !isTold && hole.PointMm / hole.FeedMmS < 0.5;
                    Assert.True(brokeThrough == isThrough || (isThrough && isTooQuick));
                    Assert.Empty(cut.Flags.Except(["too-short"]));
                },
                count: 60
            );

    [Theory]
    [InlineData(2.4, 1000, true)]
    [InlineData(2.4, 1000, false)]
    [InlineData(5, 1.5, true)]
    public void A_spot_or_a_sheet_thinner_than_the_point_is_flagged(double depthMm, double plateMm, bool isTold)
    {
        var hole = new MadeHole { DepthsMm = [depthMm], PlateMm = plateMm };

        var cut = Assert.Single(hole.Cuts(isTold ? hole.Settings : hole.Bare));

        Assert.Contains("no-full-engagement", cut.Flags);
        Assert.Null(cut.Drilling!.FullFromS);
    }

    [Theory]
    [InlineData("Fz,Mz")]
    [InlineData("Mz")]
    public void A_torque_that_rises_with_depth_is_a_trend_and_no_fault(string columns)
    {
        var cut = Assert.Single((Blind with { TorqueRise = 0.02, DepthsMm = [40] }).Cuts(columns: columns));

        Assert.Empty(cut.FlagNotes);
        Near.Equal(0.02 * 6.2, cut.Drilling!.Trend!.TorqueNM!.PerMm, 0.02);
        Near.Equal(40, cut.Drilling.DrilledMm, 0.03);
    }

    [Theory]
    [InlineData(80, false)]
    [InlineData(81.5, false)]
    [InlineData(173, true)]
    public void The_passing_of_the_lips_is_no_chatter_and_a_line_between_its_multiples_is(double hz, bool isChatter)
    {
        var hole = Blind with { Rpm = 2400, FeedMm = 0.08, Factor = t => 1 + 0.2 * double.SinPi(2 * hz * t) };

        var cut = Assert.Single(hole.Cuts());

        Assert.Equal(isChatter ? ["chatter"] : [], cut.Flags);
        Near.Equal(0.2 / Math.Sqrt(2), cut.FluctuationRatio, 0.02);
    }

    [Theory]
    [InlineData(1800, -6.2, "torque=-Mz")]
    [InlineData(-1800, 6.2, "ff=-Fz")]
    [InlineData(-1800, -6.2, "ff=-Fz,torque=-Mz")]
    public void A_negative_load_is_flagged_with_the_map_that_puts_it_right(double thrust, double torque, string map)
    {
        var hole = Blind with { ThrustN = thrust, TorqueNM = torque };

        var note = Assert.Single(Assert.Single(hole.Cuts()).FlagNotes);

        Assert.Equal("wrong-sign", note.Key);
        Assert.Contains($"as in {map}.", note.Value, StringComparison.Ordinal);
        Assert.Empty(Assert.Single(hole.Cuts(hole.Settings with { Map = map })).Flags);
    }

    [Fact]
    public void A_slow_breakthrough_raises_no_alarm_and_a_drill_that_twists_off_does()
    {
        var slow = Through with { FeedMm = 0.03, ChiselShare = 0.6, Factor = t => t > 32 ? 0.4 : 1 };
        var broken = Blind with
        {
            Factor = t =>
                t < 5 ? 1
                : t < 5.06 ? 2.5
                : 0.02,
        };

        Assert.Empty(Alarms(slow, new()));
        Assert.DoesNotContain("breakage", slow.Cuts().SelectMany(cut => cut.Flags));
        Assert.Contains("N·m", Assert.Single(Alarms(broken, new(), "Mz")).Message, StringComparison.Ordinal);
        Assert.Contains("breakage", broken.Cuts()[0].Flags);
    }

    [Fact]
    public void The_force_alarm_watches_the_thrust_and_the_power_alarm_the_torque()
    {
        Assert.Empty(Alarms(Blind, new(ForceN: 1, PowerW: 560), "Mz"));
        Assert.Empty(Alarms(Blind, new(ForceN: 1900, PowerW: 560)));
        Assert.Equal(AlarmKind.Power, Assert.Single(Alarms(Blind, new(ForceN: 1900, PowerW: 480))).Kind);
    }

    [Fact]
    public void Pecks_are_grouped_into_holes_with_their_depths_and_one_trend()
    {
        var pecked = new MadeHole
        {
            DepthsMm = [6, 12, 18, 24, 6, 12, 5],
            PlateMm = 21,
            TorqueRise = 0.01,
        };

        var holes = Hole.In(pecked.Cuts());

        Assert.Equal([4, 2, 1], holes.Select(hole => hole.Cuts.Count));
        var places = holes.ConvertAll(hole => hole.Cuts[0].Drilling!.Hole!);
        Assert.Equal(
            [HoleEvidence.FirstCut, HoleEvidence.Breakthrough, HoleEvidence.Entry],
            places.Select(place => place.DecidedBy)
        );
        Near.Equal(18, holes[0].Cuts[2].Drilling!.Hole!.DepthMm, 0.03);
        Near.Equal(0.062, places[0].Trend!.TorqueNM!.PerMm, 0.05);
    }

    [Fact]
    public void Pecks_that_are_shorter_than_the_point_stay_in_one_hole()
    {
        var pecked = new MadeHole { DepthsMm = [1.2, 2.4, 3.6, 4.8], FeedMm = 0.05 };

        Assert.Equal(4, Assert.Single(Hole.In(pecked.Cuts(pecked.Bare))).Cuts.Count);
    }

    [Fact]
    public void Pecks_with_short_pauses_are_counted_and_the_air_between_them_is_in_no_mean()
    {
        var cuts = new MadeHole { DepthsMm = [5, 8, 11, 14], PauseS = 0.12 }.Cuts();

        Assert.Equal(4, cuts.Sum(cut => cut.Drilling!.Pecks));
        Assert.All(cuts, cut => Near.Equal(6.2, cut.Results.TorqueNM, 0.01));
        Near.Equal(14, Assert.Single(Hole.In(cuts)).Cuts[^1].Drilling!.Hole!.DepthMm, 0.04);
    }

    private static List<Alarm> Alarms(MadeHole hole, AlarmLimits limits, string columns = "Fz,Mz") =>
        [
            .. hole.Events(columns)
                .Through(new Timebase(hole.Settings, new SampleTally()))
                .Through(new Calibrator())
                .Select(block => block with { Cutting = true })
                .Through(new AlarmWatch(limits)),
        ];
}
