using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;
using static Dyno.Analysis.Mechanics.MillingDirection;
using static Dyno.Tests.Series.MadeMilling;

namespace Dyno.Tests.Series;

public sealed class MillingFitTests(ITestOutputHelper output)
{
    private static readonly double[] Feeds = [0.04, 0.06, 0.08, 0.1, 0.12, 0.14];

    [Fact]
    public void Any_mixture_of_engagements_gives_back_its_coefficients()
    {
        var random = new Random(19);
        for (var series = 0; series < 20; series++)
        {
            var k = Array.ConvertAll(Steel, value => value * (0.7 + 0.6 * random.NextDouble()));
            var cuts = Enumerable
                .Range(0, 1 + series % 3)
                .Select(_ => Cut(0, Math.Min(12, 1 + 13 * random.NextDouble()), random.Next(2) == 0 ? Up : Down))
                .SelectMany(cut => new[] { cut with { ToothFeedMm = 0.05 }, cut with { ToothFeedMm = 0.15 } });

            var fit = Fit.Of(FitKind.Milling, [.. cuts.Select(cut => Point(cut, Mean(k, cut)))]);

            Assert.All(Keys.Zip(k), pair => Near.Equal(pair.Second, (double?)fit.Values[pair.First], 0.002));
            Assert.DoesNotContain(fit.Problems, problem => problem.Code is "axes" or "negative-edge" or "axial-sign");
        }
    }

    [Theory]
    [InlineData(12, 12)]
    [InlineData(3, 3)]
    [InlineData(3, 8)]
    public void The_intervals_hold_the_truth_though_the_axes_scatter_differently(double width, double otherWidth)
    {
        const int count = 400;
        double[] scatter = [1, 4, 2];
        var random = new Random(7);
        var cuts = Feeds
            .Select((feed, i) => i % 2 == 0 || width == otherWidth ? Cut(feed, width, Down) : Cut(feed, otherWidth, Up))
            .Select(cut => (Cut: cut, Forces: Mean(Steel, cut)))
            .ToList();
        FitPoint Noisy((Conditions Cut, double[] Forces) made) =>
            Point(
                made.Cut,
                [.. made.Forces.Zip(scatter, (force, deviation) => Normal.Sample(random, force, deviation))]
            );

        var fits = Enumerable.Range(0, count).Select(_ => Fit.Of(FitKind.Milling, cuts.ConvertAll(Noisy))).ToList();

        foreach (var (key, truth) in Keys.Zip(Steel))
        {
            var held = fits.Count(fit => Math.Abs((double)fit.Values[key]! - truth) <= fit.U95[key]) / (double)count;
            output.WriteLine(Invariant($"{key} held {held:P1}"));
            Assert.InRange(held, 0.915, 0.99);
        }
    }

    [Theory]
    [InlineData(1, 0, 1, 1, "ff=ffn,ffn=ff,fp=fp")]
    [InlineData(0, 1, -1, 1, "ff=-ff,ffn=ffn,fp=fp")]
    [InlineData(0, 1, -1, -1, "ff=-ff,ffn=-ffn,fp=fp")]
    [InlineData(1, 0, -1, 1, "ff=ffn,ffn=-ff,fp=fp")]
    public void Swapped_or_reversed_axes_are_told_with_the_mapping_that_fits(
        int x,
        int y,
        int xSign,
        int ySign,
        string map
    )
    {
        foreach (var widths in new double[][] { [12], [3], [3, 9] })
        {
            var points = widths
                .SelectMany(width => Feeds.Take(3).Select(feed => Cut(feed, width, Down)))
                .Select(cut => (cut, Forces: Mean(Steel, cut)))
                .Select(made => Point(made.cut, [xSign * made.Forces[x], ySign * made.Forces[y], made.Forces[2]]));

            var fit = Fit.Of(FitKind.Milling, [.. points]);

            Assert.Contains(fit.Warnings, warning => warning.Contains(map, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Without_an_axial_force_its_pair_is_null_and_without_a_direction_there_is_no_fit()
    {
        List<FitPoint> Points(double width) =>
            [
                .. Feeds
                    .Take(2)
                    .Select(feed => Cut(feed, width, null))
                    .Select(cut => Point(cut, Mean(Steel, cut)))
                    .Select(point => point with { Forces = point.Forces with { Fp = null } }),
            ];

        var slots = Fit.Of(FitKind.Milling, Points(12));

        Near.Equal(1800, (double?)slots.Values["ktc_n_mm2"], 0.001);
        Assert.Null(slots.U95["ktc_n_mm2"]);
        Assert.Null(slots.Values["kac_n_mm2"]);
        Assert.Null(slots.Values["kae_n_mm"]);
        Assert.Equal(
            "no-direction",
            Assert.Throws<InputException>(() => Fit.Of(FitKind.Milling, Points(6))).Problem.Code
        );
        Assert.Contains(
            "cut by milling",
            Assert.Throws<InputException>(() => Fit.Of(FitKind.Edge, Points(12))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(30, 2)]
    [InlineData(60, 30)]
    public void A_predicted_revolution_is_the_sum_over_the_slices_of_each_tooth(double helix, double depth)
    {
        var cut = Cut(0.1, 5, Down) with { DepthMm = depth };

        var prediction = MillingPrediction.For(new MillingCoefficients(1800, 28, 720, 34, 400, 6), cut, helix);

        var revolution = prediction.Revolution!;
        for (var step = 7; step < revolution.AngleDeg.Count; step += 31)
        {
            var truth = At(Steel, cut, double.DegreesToRadians(revolution.AngleDeg[step]), helix, 5000);
            Assert.Equal(truth[0], revolution.Forces["ff"][step], 0.2 * depth);
            Assert.Equal(truth[1], revolution.Forces["ffn"][step], 0.2 * depth);
            Assert.Equal(truth[2], revolution.Forces["fp"][step], 0.2 * depth);
            Assert.Equal(truth[3], revolution.TorqueNM[step], 0.002 * depth);
        }

        var power = Mean(Steel, cut)[3] * Math.Tau * 2400 / 60;
        Near.Equal(power, prediction.PowerW?.Value, 0.001);
        Near.Equal(power / (depth * 5 * 0.1 * 3 * 2400 / 60), prediction.SpecificEnergyJMm3?.Value, 0.001);
    }
}
