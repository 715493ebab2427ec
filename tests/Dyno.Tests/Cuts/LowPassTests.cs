using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Tests.Cuts;

public sealed class LowPassTests
{
    private const double CutoffHz = 20;
    private const double RateHz = 1000;

    private static readonly RawBlock Raw = new Signal(1, _ => 0)
        .Events()
        .Through(new Timebase(new RigSettings { LowpassHz = CutoffHz }, new SampleTally()))
        .First();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void After_a_gap_a_filter_starts_at_the_new_level_whatever_blocks_are_empty(bool live)
    {
        ForceBlock[] blocks =
        [
            Level(0, 0, 0),
            Level(0, 50, 100),
            Level(50, 0, 0) with
            {
                AfterGap = true,
            },
            Level(50, 50, -7),
            Level(100, 0, 0),
        ];

        var values = Filtered(blocks, live);

        Assert.Equal(100, values.Length);
        Assert.All(values[..50], value => Assert.Equal(100, value, 1e-9));
        Assert.All(values[50..], value => Assert.Equal(-7, value, 1e-9));
    }

    [Theory]
    [InlineData(true, double.NaN)]
    [InlineData(false, double.NaN)]
    [InlineData(true, double.PositiveInfinity)]
    public void A_value_that_is_not_finite_is_a_gap_and_does_not_stay_in_the_filter(bool live, double bad)
    {
        double[] column = [5, 5, 5, bad, 9, 9, 9];
        var raw = Raw with { Time = Raw.Time[..column.Length], Channels = [column, column] };

        var values = Filtered(new[] { raw }.Through(new Calibrator()), live);

        Assert.Equal([5, 5, 5, 9, 9, 9], values.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void Live_a_renewed_zero_is_smoothed_as_a_step_with_the_overshoot_of_a_Butterworth_filter()
    {
        var values = Filtered([Level(0, 100, 1), Level(100, 500, 0)], live: true);

        // A damping ratio of 1 / √2 overshoots by exp(-π).
        Assert.InRange(values[100], 0.99, 1);
        Assert.Equal(-Math.Exp(-Math.PI), values.Min(), 1e-3);
        Assert.Equal(0, values[^1], 1e-9);
    }

    [Fact]
    public void The_live_filter_is_3_dB_down_and_a_quarter_turn_late_at_its_cutoff_however_blocks_are_cut()
    {
        var random = new Random(1);
        var whole = Level(0, 3000, 0);
        whole = whole with { Forces = [Array.ConvertAll(whole.Time, t => Math.Sin(Math.Tau * CutoffHz * t))] };
        int[] edges = [0, .. Enumerable.Range(0, 200).Select(_ => random.Next(whole.Count)).Order(), whole.Count];

        var values = Filtered(edges.Zip(edges[1..], whole.Slice), live: true);

        Assert.All(whole.Time.Zip(values).Skip(1000), sample =>
            Assert.Equal(-Math.Cos(Math.Tau * CutoffHz * sample.First) / Math.Sqrt(2), sample.Second, 1e-9)
        );
    }

    private static ForceBlock Level(int first, int count, double level) =>
        new(
            Raw.Setup,
            first,
            [.. Enumerable.Range(first, count).Select(sample => sample / RateHz)],
            [
                [.. Enumerable.Repeat(level, count)],
            ]
        );

    private static double[] Filtered(IEnumerable<ForceBlock> blocks, bool live)
    {
        IStage<ForceBlock, ForceBlock> filter = live ? new LiveLowPass() : new ZeroPhaseLowPass(CutoffHz, RateHz);
        return [.. blocks.Through(filter).SelectMany(block => block.Forces[0])];
    }
}
