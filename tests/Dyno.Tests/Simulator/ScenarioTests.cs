using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Cutting;
using MathNet.Numerics.Statistics;

namespace Dyno.Tests.Simulator;

public class ScenarioTests
{
    private static readonly Scenario Ideal = new()
    {
        NoiseN = 0,
        FcOffsetN = 0,
        FtOffsetN = 0,
        FcDriftNPerMin = 0,
        FtDriftNPerMin = 0,
        QuantumN = 0,
    };

    private static readonly PlannedCut Kilonewton = new(new Conditions()) { Forces = (1000, 400) };

    [Fact]
    public void A_feed_series_obeys_Kienzle_and_its_chips_are_near_Merchants()
    {
        foreach (var material in Material.All)
        {
            var cuts = (Scenario.FeedSeries(new()) with { Material = material }).Truth().Take(6).ToList();
            Assert.Equal([0.1, 0.15, 0.2, 0.25, 0.3, 0.1], cuts.Select(cut => cut.Conditions.FeedMm!.Value));
            foreach (var cut in cuts)
            {
                var feed = cut.Conditions.FeedMm!.Value;
                Near.Equal(material.Kc11 * 2 * Math.Pow(feed, 1 - material.Mc), cut.Fc);
                Near.Equal(material.Kf11 * 2 * Math.Pow(feed, 1 - material.Mf), cut.Ft);
                Assert.InRange(45 - Angle.Atan(cut.Ft / cut.Fc) / 2 - cut.ShearAngleDeg, 1, 5);
                Near.Equal(cut.ShearAngleDeg, Orthogonal.ShearAngle(feed / cut.ChipMm, 6));
            }
        }
    }

    [Fact]
    public void Every_chip_type_fluctuates_about_the_true_forces_at_any_rate_and_sign() =>
        Gen.Select(Gen.Enum<ChipType>(), Gen.OneOfConst(80.0, 1000, 8333), Gen.OneOfConst(10.0, -5000), Gen.Int)
            .Check(
                drawn =>
                {
                    var (chip, rate, fc, seed) = drawn;
                    var cut = Kilonewton with { Forces = (fc, fc / -2), ChipType = chip, DurationS = 10 };
                    var scenario = Ideal with { RateHz = rate, Seed = seed, Cuts = [cut] };
                    Near.Equal(fc, Column(scenario, 1, 3.25, 12.85).Mean(), 0.005);
                    Near.Equal(fc / -2, Column(scenario, 2, 3.25, 12.85).Mean(), 0.005);
                },
                count: 60
            );

    [Fact]
    public void Each_chip_type_fluctuates_more_than_a_continuous_chip_and_a_discontinuous_one_most()
    {
        double Deviation(ChipType chip) =>
            Column(
                    Ideal with
                    {
                        RateHz = 50_000,
                        Cuts = [Kilonewton with { ChipType = chip, RunOut = 0 }],
                    },
                    1,
                    3.25,
                    6.85
                )
                .StandardDeviation();

        Near.Equal(15, Deviation(ChipType.Continuous), 0.1);
        Assert.Equal(
            [ChipType.Continuous, ChipType.BuiltUpEdge, ChipType.Serrated, ChipType.Discontinuous],
            Enum.GetValues<ChipType>().OrderBy(Deviation)
        );
    }

    [Fact]
    public void Idle_samples_show_the_offset_drift_noise_and_quantum()
    {
        var idle = new Scenario { TrailingAirS = 120 };
        Assert.Equal(240_000, Column(idle, 0).Length);
        Near.Equal(12.5, Column(idle, 1, 0, 60).Mean(), 0.001);
        Near.Equal(13.5, Column(idle, 1, 60, 120).Mean(), 0.001);
        Near.Equal(-7.3, Column(idle, 2, 0, 60).Mean(), 0.001);
        var second = Column(idle, 1, 0, 1);
        Near.Equal(0.5, second.StandardDeviation(), 0.05);
        Assert.All(second, value => Assert.Equal(Math.Round(value, 2), value));
    }

    [Fact]
    public void The_seed_alone_decides_the_samples()
    {
        var scenario = Scenario.FeedSeries(new()) with { Repeat = false };
        Assert.Equal(Column(scenario, 1), Column(scenario, 1));
        Assert.NotEqual(Column(scenario, 1), Column(scenario with { Seed = 2 }, 1));
    }

    [Fact]
    public void Each_feed_is_announced_in_the_air_before_its_cut()
    {
        var scenario = Scenario.FeedSeries(new());
        var cuts = scenario.Truth().Take(12).ToList();
        Assert.InRange(cuts[0].StartS, 1, 2);
        double nowS = 0;
        var announced = 0;
        foreach (var sourceEvent in scenario.Play().TakeWhile(_ => announced < cuts.Count))
        {
            if (sourceEvent is Rows rows)
                nowS = rows.Columns[0][^1];
            if (sourceEvent is not FeedAnnounced feed)
                continue;
            Assert.Equal(cuts[announced].Conditions.FeedMm, feed.FeedMm);
            Assert.InRange(nowS, announced == 0 ? 0 : cuts[announced - 1].EndS + 1.5, cuts[announced].StartS - 1);
            announced++;
        }
    }

    [Fact]
    public void A_given_thickness_fixes_the_feed_and_a_given_chip_is_the_true_one()
    {
        var scenario = Scenario.FeedSeries(
            new()
            {
                UncutMm = 0.5,
                ChipMm = 1.125,
                RakeDeg = 10,
            }
        ) with
        {
            Repeat = false,
        };
        Assert.Empty(scenario.Play().OfType<FeedAnnounced>());
        Assert.All(scenario.Truth(), cut => Near.Equal(25.4, cut.ShearAngleDeg, 0.002));
    }

    [Fact]
    public void Completing_keeps_whatever_was_given_and_yields_finite_truths()
    {
        var real = new Conditions
        {
            RakeDeg = -5,
            ApproachDeg = 30,
            FeedMm = 0.4,
            UncutMm = 0.2,
            DepthMm = 1,
            WidthMm = 2,
            DiameterMm = 100,
            Rpm = 1000,
            SpeedMMin = 314.16,
        };
        Conditions[] chips =
        [
            real,
            real with
            {
                ChipMm = 0.01,
            },
            real with
            {
                ChipLengthMm = 900,
            },
            real with
            {
                ChipRatio = 12,
            },
        ];
        Gen.Select(Gen.OneOfConst(chips), Gen.Bool.Array[ConditionField.All.Count])
            .Check(
                (drawn) =>
                {
                    var kept = ConditionField
                        .All.Where((field, i) => drawn.Item2[i] && field.Get(drawn.Item1) is not null)
                        .ToList();
                    var given = kept.Aggregate(new Conditions { ApproachDeg = 30 }, (c, field) =>
                        field.Set(c, field.Get(drawn.Item1))
                    );
                    var complete = Scenario.Complete(given);
                    Assert.All(kept, field => Assert.Equal(field.Get(given), field.Get(complete)));
                    Assert.Equal(complete, Scenario.Complete(complete));
                    Assert.All(Scenario.FeedSeries(given).Truth().Take(5), cut =>
                        Assert.InRange(cut.Fc * cut.ChipMm, 1e-3, 1e6)
                    );
                }
            );
    }

    [Fact]
    public void Wear_accumulates_over_cuts_until_the_tool_breaks()
    {
        var minute = Kilonewton with { DurationS = 60, EntryS = 0, ExitS = 0, WearPerMin = 0.1 };
        var scenario = Ideal with { Cuts = [minute, minute, minute with { BreakAtS = 30 }, minute] };
        foreach (var (cut, expected) in scenario.Truth().Zip([1050, 1150, 1225, 1050]))
        {
            Near.Equal(expected, cut.Fc);
            Near.Equal(expected, Column(scenario, 1, cut.SteadyStartS, cut.SteadyEndS).Mean(), 0.002);
        }
    }

    [Fact]
    public void A_breaking_tool_spikes_and_then_drops_and_the_spike_can_clip()
    {
        var scenario = Ideal with { Cuts = [Kilonewton with { BreakAtS = 2 }] };
        Near.Equal(2000, Column(scenario, 1, 5, 5.03).Mean(), 0.05);
        Near.Equal(150, Column(scenario, 1, 5.1, 6.5).Mean(), 0.02);
        Assert.Equal(1500, Column(scenario with { ClipN = 1500 }, 1).Max());
    }

    [Theory]
    [InlineData(10, 50)]
    [InlineData(340, 300)]
    public void Run_out_and_chatter_have_their_amplitudes_at_their_frequencies(double hertz, double newtons)
    {
        var cut = Kilonewton with
        {
            Conditions = new() { Rpm = 600 },
            RunOut = 0.05,
            ChatterHz = 340,
        };
        var force = Column(Ideal with { Cuts = [cut] }, 1, 3.5, 6.5);
        var sine = force.Select((value, i) => value * Math.Sin(Math.Tau * hertz * i / 2000)).Mean();
        var cosine = force.Select((value, i) => value * Math.Cos(Math.Tau * hertz * i / 2000)).Mean();
        Near.Equal(newtons, 2 * double.Hypot(sine, cosine), 0.06);
    }

    [Fact]
    public void An_impossible_value_is_refused_by_name_before_anything_plays()
    {
        static void Refused(string words, Scenario scenario) =>
            Assert.Contains(words, Assert.Throws<InputException>(scenario.Play).Message);

        Refused("--rate", new() { RateHz = 200_001 });
        Refused("--rate", new() { RateHz = double.NaN });
        Refused("--noise", new() { NoiseN = -1 });
        Refused("--clip", new() { ClipN = 0 });
        Refused("--break-at", new() { Cuts = [Kilonewton with { BreakAtS = 5 }] });
        Refused("ramps", new() { Cuts = [Kilonewton with { DurationS = 0.3 }] });
        Refused("--rake", new() { Cuts = [new(new() { RakeDeg = 90 })] });
        Refused("between cuts", new() { Cuts = [Kilonewton, new(new() { FeedMm = 0.2 }) { AirS = 1 }] });
        Assert.Contains("cast-iron", Assert.Throws<InputException>(() => Material.Find("cheese")).Message);
        Assert.Equal("brass", Material.Find("Brass").Name);
    }

    private static double[] Column(Scenario scenario, int column, double fromS = 0, double toS = double.MaxValue) =>
        [
            .. scenario
                .Play()
                .OfType<Rows>()
                .SelectMany(rows =>
                    rows.Columns[column].Where((_, i) => rows.Columns[0][i] >= fromS && rows.Columns[0][i] < toS)
                ),
        ];
}
