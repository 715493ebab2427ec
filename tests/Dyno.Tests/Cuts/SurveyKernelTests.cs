using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;

namespace Dyno.Tests.Cuts;

public sealed class SurveyKernelTests
{
    [Fact]
    public void The_moving_mean_in_lanes_is_the_scalar_one_to_the_bit()
    {
        var random = new Random(1);
        double Value() => (random.NextDouble() - 0.5) * double.Exp10(random.Next(-3, 6));
        for (var round = 0; round < 500; round++)
        {
            var width = random.Next(1, 12);
            ForceVector[] values =
            [
                .. Enumerable.Range(0, random.Next(40)).Select(_ => new ForceVector(Value(), Value(), Value())),
            ];
            Assert.Equal(values.Select((_, i) => MovingMean.At(values, width, i)), MovingMean.Of(values, width));
        }
    }

    [Fact]
    public void A_quantile_and_a_median_are_those_of_the_sorted_values()
    {
        var random = new Random(2);
        for (var round = 0; round < 1000; round++)
        {
            var levels = 1 << random.Next(12);
            double Value(int index) =>
                (round % 4) switch
                {
                    0 => random.Next(levels) - levels / 2,
                    1 => index,
                    2 => random.Next(3) > 0 ? double.PositiveInfinity : random.NextDouble(),
                    _ => random.NextDouble(),
                };
            double[] values = [.. Enumerable.Range(0, random.Next(1, 400)).Select(Value)];
            double[] sorted = [.. values.Order()];
            var share = random.Next(11) / 10.0;

            Assert.Equal(sorted[(int)(share * (sorted.Length - 1))], Quantile.Of([.. values], share));
            Assert.Equal((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, Quantile.Median(values));
        }
    }
}
