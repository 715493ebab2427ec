using CsCheck;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Cutting;
using MathNet.Numerics.Statistics;

namespace Dyno.Tests.Simulator;

public sealed class RotatingToolTests
{
    private static readonly Conditions Mill = new() { Process = CuttingProcess.Milling, ToothFeedMm = 0.1 };
    private static readonly Conditions Drill = new() { Process = CuttingProcess.Drilling, FeedMm = 0.2 };
    private static readonly EdgeCoefficients Steel = Material.Steel.Milling;

    [Fact]
    public void Mean_milling_forces_obey_the_closed_form_whatever_the_helix_and_the_teeth_are_like() =>
        Gen.Select(
                Gen.Int[1, 8],
                Gen.Double[0.2, 12],
                Gen.Bool,
                Gen.Double[0, 60],
                Gen.Double[0, 0.5],
                Gen.Double[0, 2]
            )
            .Check(drawn =>
            {
                var (teeth, width, isUp, helix, runOut, chipped) = drawn;
                var direction = isUp ? MillingDirection.Up : MillingDirection.Down;
                var conditions = Mill with { Teeth = teeth, RadialWidthMm = width, Direction = direction };
                var truth = Quiet(
                        new(conditions)
                        {
                            HelixDeg = helix,
                            RunOut = runOut,
                            ChippedTooth = chipped,
                        }
                    )
                    .ToolTruth()
                    .Single();

                var arc = Math.Acos(1 - width / 6);
                double Over(Func<double, double> f) =>
                    teeth * 2 / Math.Tau * (isUp ? f(arc) - f(0) : f(Math.PI) - f(Math.PI - arc));
                var cos2 = Over(t => Math.Cos(2 * t)) * 0.1 / 4;
                var sin2 = Over(t => 2 * t - Math.Sin(2 * t)) * 0.1 / 4;
                var sin = Over(Math.Sin);
                var cos = Over(Math.Cos);
                var k = Steel;
                Assert.Equal(k.Ktc * cos2 - k.Krc * sin2 - k.Kte * sin + k.Kre * cos, truth.Means[0], 0.05);
                Assert.Equal(k.Ktc * sin2 + k.Krc * cos2 - k.Kte * cos - k.Kre * sin, truth.Means[1], 0.05);
                Assert.Equal(-k.Kac * 0.1 * cos + k.Kae * Over(t => t), truth.Means[2], 0.05);
                Assert.Equal(0.006 * (-k.Ktc * 0.1 * cos + k.Kte * Over(t => t)), truth.TorqueNM, 0.001);
            });

    [Fact]
    public void A_helix_that_spans_one_pitch_makes_the_force_steady()
    {
        var pitchMm = Math.PI * 12 / 3;
        var axial = Axial(new(Mill with { DepthMm = pitchMm }) { HelixDeg = 45, RunOut = 0 });
        Assert.InRange(axial.Max() / axial.Min(), 1, 1.02);
    }

    [Fact]
    public void A_chipped_tooth_passes_its_chip_to_the_next()
    {
        var cut = new PlannedCut(Mill with { Direction = MillingDirection.Up }) { HelixDeg = 0, RunOut = 0 };
        var axial = Axial(cut with { ChippedTooth = 0.4 });
        var peaks = axial.Chunk(axial.Length / 3 + 1).Select(tooth => tooth.Max());
        foreach (var (chipMm, peak) in new[] { 0.14, 0.1, 0.06 }.Zip(peaks))
            Near.Equal(2 * (Steel.Kac * chipMm + Steel.Kae), peak, 0.002);
    }

    [Fact]
    public void The_teeth_pass_at_the_true_spindle_speed()
    {
        var scenario = Quiet(new(Mill) { SpindleError = 0.02 }) with { RateHz = 5000 };
        var axial = Stretch(scenario, 3, scenario.ToolTruth().Single().Engagements[0]);
        var passes = axial.Zip(axial.Skip(1)).Count(pair => pair is { First: < 10, Second: >= 10 });
        Assert.Equal(3 * 40 * 1.02 * axial.Length / 5000, passes, 1.0);
    }

    [Theory]
    [InlineData(CuttingProcess.Milling, 1)]
    [InlineData(CuttingProcess.Drilling, 1)]
    [InlineData(CuttingProcess.Drilling, 3)]
    public void The_samples_average_to_the_truth_under_chatter_and_wear(CuttingProcess process, int pecks)
    {
        var cut = new PlannedCut(process == CuttingProcess.Milling ? Mill : Drill);
        var scenario = Quiet(cut with { Pecks = pecks, ChatterHz = 433, WearPerMin = 0.5 });
        var truth = scenario.ToolTruth().Single();
        foreach (var (channel, mean) in truth.Means.Index())
        {
            var measured = truth.Engagements.SelectMany(span => Stretch(scenario, channel + 1, span)).Average();
            Assert.Equal(mean, measured, process == CuttingProcess.Milling ? 1 : 0.003 * mean);
        }
    }

    [Fact]
    public void A_hole_has_an_entry_pecks_a_rise_with_depth_and_a_breakthrough()
    {
        var scenario = Quiet(
            new(Drill)
            {
                Pecks = 3,
                SpindleError = 0,
                RunOut = 0,
            }
        );
        var truth = scenario.ToolTruth().Single();
        var pecks = truth.Engagements;
        double Thrust(double s) => Stretch(scenario, 1, (s - 0.05, s + 0.05)).Average() / truth.Means[0];
        double Torque(double s) => Stretch(scenario, 2, (s - 0.05, s + 0.05)).Average() / truth.TorqueNM;

        var chipMm = 0.1 * Angle.Sin(59);
        Near.Equal(1700 * Math.Pow(chipMm, -0.25) * 0.2 * 10 * 10 / 8000, truth.TorqueNM);
        var pointS = 5 / Math.Tan(double.DegreesToRadians(59)) / (0.2 * 800 / 60);
        Near.Equal(pointS, pecks[0].StartS - truth.StartS);
        Near.Equal(15 / (0.2 * 800 / 60) - pointS, pecks.Sum(peck => peck.EndS - peck.StartS));
        Assert.Equal(0.25 * 0.95, Torque(truth.StartS + pointS / 2), 0.01);
        Assert.Equal(0, Thrust((pecks[0].EndS + pecks[1].StartS) / 2));
        Assert.Equal(0.95, Torque(pecks[0].StartS + 0.05), 0.015);
        Assert.Equal(1.05, Torque(pecks[2].EndS - 0.05), 0.015);
        Assert.Equal(0.3 * 1.02, Thrust(truth.EndS - pointS / 2), 0.01);
        Assert.Equal(0.75 * 1.05, Torque(truth.EndS - pointS / 2), 0.015);
    }

    [Fact]
    public void On_the_torque_the_instruments_flaws_count_in_newton_centimetres()
    {
        var scenario = Quiet(new(Drill) { AirS = 6 }) with { NoiseN = 2, FtOffsetN = 30, FtDriftNPerMin = 60 };
        var idle = Stretch(scenario, 2, (4.9, 5.1));
        Assert.Equal(0.35, idle.Mean(), 0.004);
        Assert.Equal(0.02, idle.StandardDeviation(), 0.003);
    }

    [Theory]
    [InlineData(2, 600, 6, 2000)]
    [InlineData(3, 2400, 6, 5000)]
    [InlineData(2, 2400, 0.12, 20_000)]
    [InlineData(8, 24_000, 6, 50_000)]
    public void The_rate_suits_the_teeth(int teeth, double rpm, double widthMm, double rateHz) =>
        Assert.Equal(
            rateHz,
            Scenario.FeedSeries(Mill with { Teeth = teeth, Rpm = rpm, RadialWidthMm = widthMm }).RateHz
        );

    private static double[] Axial(PlannedCut cut) =>
        new CutterRevolution(Scenario.Complete(cut.Conditions), cut, Steel).Forces[2];

    private static Scenario Quiet(PlannedCut cut) =>
        new()
        {
            Cuts = [cut],
            NoiseN = 0,
            QuantumN = 0,
            FcOffsetN = 0,
            FtOffsetN = 0,
            FpOffsetN = 0,
            FcDriftNPerMin = 0,
            FtDriftNPerMin = 0,
            FpDriftNPerMin = 0,
        };

    private static double[] Stretch(Scenario scenario, int column, (double StartS, double EndS) span) =>
        [
            .. scenario
                .Play()
                .OfType<Rows>()
                .SelectMany(rows => rows.Columns[column].Take(rows.Count))
                .Take((int)(span.StartS * scenario.RateHz)..(int)(span.EndS * scenario.RateHz)),
        ];
}
