using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Simulator.Cutting;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace Dyno.Tests.Cuts;

public sealed class AccuracyTests(ITestOutputHelper output)
{
    private static readonly double[] Rates = [80, 200, 1000, 2000, 5000, 20_000];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Simulated_cuts_are_all_found_with_true_means_and_honest_intervals(bool spindleKnown)
    {
        var random = new Random(spindleKnown ? 1 : 2);
        var found = new List<(Cut, double, double)>();
        for (var seed = 0; seed < 60; seed++)
        {
            var conditions = Scenario.Complete(new Conditions { Rpm = Between(random, 400, 1500) });
            var forceN = LogBetween(random, 10, 2500) * (seed % 5 == 0 ? -1 : 1);
            var scenario = new Scenario
            {
                Seed = seed,
                RateHz = Rates[seed % Rates.Length],
                NoiseN = Math.Abs(forceN) * Between(random, 0.001, 0.005),
                FcOffsetN = Between(random, -100, 100),
                FtOffsetN = Between(random, -100, 100),
                FcDriftNPerMin = Between(random, -3, 3),
                FtDriftNPerMin = Between(random, -3, 3),
                Cuts =
                [
                    .. new[] { 1, 2, 1.3, 1.7 }.Select(scale => new PlannedCut(conditions)
                    {
                        Forces = (forceN * scale, forceN * scale * Between(random, 0.4, 0.8)),
                        AirS = Between(random, 2, 4),
                        DurationS = Between(random, 4, 6),
                    }),
                ],
            };
            var settings = new RigSettings { Details = new() { Conditions = spindleKnown ? conditions : new() } };

            var cuts = Signal.CutsOf(scenario.Play(), settings);
            var truths = scenario.Truth().ToList();

            Assert.Equal(truths.Count, cuts.Count);
            foreach (var (cut, truth) in cuts.Zip(truths))
            {
                Assert.InRange(cut.StartS, truth.StartS - 0.05, truth.SteadyStartS);
                Assert.InRange(cut.EndS, truth.SteadyEndS, truth.EndS + 0.05);
                Assert.InRange(cut.SteadyStartS, truth.SteadyStartS, truth.StartS + 1.8);
                Assert.InRange(cut.SteadyEndS, truth.EndS - 1.8, truth.SteadyEndS);
                Assert.Equal(forceN < 0 ? [CutFlag.WrongSign] : [], cut.Flags);
                found.Add((cut, truth.Fc, truth.Ft));
            }
        }

        Judge(found);
    }

    [Fact]
    public void So_are_cuts_with_overshoot_creeping_entries_slow_tails_hum_and_correlated_noise()
    {
        var random = new Random(3);
        var found = new List<(Cut, double, double)>();
        for (var seed = 0; seed < 210; seed++)
        {
            var forceN = LogBetween(random, 10, 5000);
            var rateHz = Rates[seed % 5];
            var lengthS = Between(random, 5, 8);
            var entryS = Between(random, 0.05, 0.2);
            var tailS = Between(random, 0.1, 0.5);
            var humN = seed % 4 == 0 ? 0.004 * forceN : 0;
            var offsetN = Between(random, -60, 60);
            var driftNS = Between(random, -0.05, 0.05);
            var grain = 0.0;
            var kept = Math.Exp(-1 / (0.02 * rateHz));
            var grains = new Random(seed);
            double Entry(double s) =>
                (seed % 3) switch
                {
                    0 => 1 - Math.Exp(-s / entryS),
                    1 => 1 - Math.Exp(-s / entryS) * Math.Cos(s * 2 / entryS),
                    _ => (1 - Math.Cos(Math.PI * Math.Min(1, s / (6 * entryS)))) / 2,
                };
            double Force(double t)
            {
                grain = kept * grain + Normal.Sample(grains, 0, 0.01 * Math.Sqrt(1 - kept * kept));
                var s = t - 3;
                var after = t - 3 - lengthS;
                return forceN
                    * (
                        s < 0 ? 0
                        : after < 0 ? Entry(s) * (1 + grain)
                        : 0.97 * Math.Exp(-after / 0.03) + 0.03 * Math.Exp(-after / tailS)
                    );
            }

            var signal = new Signal(lengthS + 9, Force)
            {
                Seed = seed + 1000,
                RateHz = rateHz,
                NoiseN = 0.004 * forceN,
                Zero = t => offsetN + driftNS * t + humN * Math.Sin(Math.Tau * 49.9 * t),
            };

            var cut = signal.OnlyCut();

            var driftIsLarge = Math.Abs(driftNS) * (lengthS + 6) > 0.05 * forceN;
            Assert.Empty(cut.Flags.Except(driftIsLarge ? [CutFlag.LargeDrift] : []));
            found.Add((cut, forceN, forceN / 2));
        }

        Judge(found);
    }

    [Theory]
    [InlineData(80, 0.5, 0.0, 0)]
    [InlineData(1000, 0.02, 0.0, 0)]
    [InlineData(500, 25, 0.0, 0)]
    [InlineData(200, 2, 0.5, 0)]
    [InlineData(80, 0.3, 0.0, 5)]
    public void An_idle_hour_with_drift_and_knocks_holds_no_cut(
        double rateHz,
        double noiseN,
        double memoryS,
        double stepN
    )
    {
        var random = new Random(4);
        var wander = 0.0;
        var kept = memoryS > 0 ? Math.Exp(-1 / (memoryS * rateHz)) : 0;
        double Knocks(double t) =>
            t % 300 is var s && s < 100
                ? 0
                : (t % 600 < 300 ? 800 : -60) * Math.Exp(-(s - 100) / 0.03) * Math.Cos((s - 100) * 90);
        var signal = new Signal(3600, Knocks)
        {
            RateHz = rateHz,
            NoiseN = noiseN,
            Zero = t =>
                180
                + t / 30
                + (
                    wander =
                        kept * wander + (kept > 0 ? Normal.Sample(random, 0, noiseN * Math.Sqrt(1 - kept * kept)) : 0)
                ),
            Reading = (_, value) => stepN > 0 ? Math.Round(value / stepN) * stepN : value,
        };

        Assert.Empty(signal.Cuts().Select(cut => (cut.StartS, cut.EndS, cut.Results.CuttingForceN)));
    }

    private static double Between(Random random, double low, double high) => low + (high - low) * random.NextDouble();

    private static double LogBetween(Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    private void Judge(List<(Cut Cut, double Fc, double Ft)> found)
    {
        var worst = found.Max(each =>
            Math.Max(
                Math.Abs(each.Cut.Results.CuttingForceN!.Value / each.Fc - 1),
                Math.Abs(each.Cut.Results.ThrustForceN!.Value / each.Ft - 1)
            )
        );
        double Held(string key, Func<CutResults, double?> get, Func<double, double, double> truth) =>
            (double)
                found.Count(each =>
                    Math.Abs(get(each.Cut.Results)!.Value - truth(each.Fc, each.Ft)) <= each.Cut.U95[key]
                ) / found.Count;
        double[] held =
        [
            Held("cutting_force_n", r => r.CuttingForceN, (fc, _) => fc),
            Held("thrust_force_n", r => r.ThrustForceN, (_, ft) => ft),
            Held("resultant_n", r => r.ResultantN, (fc, ft) => Math.Sqrt(fc * fc + ft * ft)),
            .. found[0].Cut.Conditions.RakeDeg is { } rake
                ? new[]
                {
                    Held(
                        "friction_force_n",
                        r => r.FrictionForceN,
                        (fc, ft) => fc * double.SinPi(rake / 180) + ft * double.CosPi(rake / 180)
                    ),
                }
                : [],
        ];
        output.WriteLine(
            Invariant($"{found.Count} cuts; worst error {worst:P3}; ")
                + Invariant($"intervals hold {string.Join(", ", held.Select(share => Invariant($"{share:P1}")))}")
        );

        // The README's figures.
        Assert.InRange(worst, 0, 0.004);
        Assert.All(held, share => Assert.InRange(share, 0.93, 0.97));
    }
}
