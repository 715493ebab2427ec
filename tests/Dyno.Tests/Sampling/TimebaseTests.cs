using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Sampling;

public sealed class TimebaseTests
{
    private const double NaN = double.NaN;
    private static readonly RigSettings At100Hz = new() { RateHz = 100 };

    private readonly SampleTally tally = new();

    [Theory]
    [InlineData(new double[] { 7, 8, 12, 13 }, 3)]
    [InlineData(new double[] { 254, 255, 0, 1 }, 0)]
    [InlineData(new double[] { 65533, 65534, 1, 2 }, 2)]
    [InlineData(new double[] { 998, 999, 0, 1 }, 0)]
    [InlineData(new double[] { 4294967294, 4294967295, 0, 1 }, 0)]
    public void A_counter_tells_how_many_samples_were_skipped_even_across_a_wrap(double[] counts, int lost)
    {
        var blocks = Run("counter", At100Hz, Block(counts));
        Assert.Equal((4, lost, Math.Sign(lost)), (tally.Samples, tally.LostSamples, tally.Gaps));
        Near.Equal((3 + lost) / 100.0, blocks[^1].Time[^1]);
    }

    [Theory]
    [InlineData(new double[] { 10, 11, 912, 13, 14 })]
    [InlineData(new double[] { 10, 11, 2, 13, 14 })]
    [InlineData(new double[] { 10, 11, NaN, 13, 14 })]
    public void One_damaged_count_costs_one_sample(double[] counts)
    {
        var blocks = Run("counter", At100Hz, Block(counts));
        Assert.Equal(new Gap(0.01, 0.03, 1, false, GapCause.Damaged), Assert.Single(Gaps(blocks)));
        Assert.Equal(1, tally.RejectedFrames);
    }

    [Fact]
    public void A_damaged_row_takes_its_slot_without_a_clock()
    {
        var blocks = Run("ft", At100Hz, Block([1, NaN, NaN, 1]));
        Assert.Equal([0, 0.03], blocks.SelectMany(block => block.Time));
        Assert.Equal((2, 2), (tally.RejectedFrames, tally.LostSamples));
    }

    [Fact]
    public void A_microsecond_clock_runs_on_through_its_wrap()
    {
        var blocks = Run("micros", new(), Block(Steps(4294967296 - 50_000, 1000, 100).Select(us => us % 4294967296)));
        Assert.Empty(Gaps(blocks));
        Near.Equal(1000, blocks[0].Setup.RateHz);
        Near.Equal(0.099, blocks[^1].Time[^1] - blocks[0].Time[0]);
    }

    [Fact]
    public void A_clock_that_restarts_is_a_gap_as_long_as_the_port_was_away()
    {
        var blocks = Run(
            "time_ms",
            new(),
            Block(Steps(5000, 10, 100), 1),
            new Interrupted(GapCause.Disconnected),
            Block(Steps(0, 10, 100), 5)
        );
        Assert.Equal(new Gap(5.99, 9, 300, true, GapCause.Disconnected), Assert.Single(Gaps(blocks)));
        Near.Equal(9.99, blocks[^1].Time[^1]);
    }

    [Fact]
    public void A_clock_that_restarts_unannounced_never_turns_time_back()
    {
        var blocks = Run("time_ms", new(), Block([.. Steps(5000, 10, 100), .. Steps(0, 10, 100)]));
        Assert.Equal(GapCause.Reset, Assert.Single(Gaps(blocks)).Cause);
        Near.Equal(6.99, blocks[^1].Time[^1]);
    }

    [Theory]
    [InlineData("time_ms", 10, 1e9)]
    [InlineData("counter", 1, 1e9)]
    [InlineData("counter", 1, 256)]
    public void A_stall_after_which_the_device_carries_on_loses_no_sample(string clock, double step, double range)
    {
        var values = Steps(0, step, 600).Select(value => value % range).ToList();
        var blocks = Run(
            clock,
            At100Hz,
            Block(values[..300], 3),
            new Interrupted(GapCause.Silence),
            Block(values[300..], 60)
        );
        Assert.Equal((600, 0), (tally.Samples, tally.LostSamples));
        Near.Equal(5.99, blocks[^1].Time[^1]);
    }

    [Fact]
    public void A_coarse_or_jittery_clock_gives_the_mean_rate_and_no_gaps()
    {
        foreach (var hz in new[] { 80.0, 400, 700, 2500 })
        {
            var blocks = Run("time_ms", new(), Block(Steps(0, 1000 / hz, 3000).Select(ms => Math.Floor(ms))));
            Assert.Empty(Gaps(blocks));
            Near.Equal(hz, blocks[0].Setup.RateHz, 0.005);
        }
    }

    [Fact]
    public void Without_a_clock_the_rate_is_estimated_from_arrivals_and_not_from_the_first_backlog()
    {
        var arrivals = Enumerable.Range(1, 300).Select(i => Block(Steps(0, 0, 8), i * 0.01 + i % 3 * 0.002));
        var setup = Run("ft", new(), [Block(Steps(0, 0, 500), 0), .. arrivals])[0].Setup;
        Assert.Equal(RateSource.Estimated, setup.RateSource);
        Near.Equal(800, setup.RateHz, 0.002);
    }

    [Fact]
    public void A_file_without_a_clock_asks_for_the_rate() =>
        Assert.Contains("--rate", Assert.Throws<InputException>(() => Run("ft", new(), Block([1, 2]))).Message);

    [Fact]
    public void Times_and_gaps_do_not_depend_on_the_block_size()
    {
        var step = Gen.Frequency((30, Gen.Const(1.0)), (1, Gen.OneOfConst(0, 5, -40, 900, NaN)));
        Gen.Select(step.Array[20, 200], Gen.Int[1, 30], Gen.OneOfConst("counter", "time_ms", "ft"))
            .Check(
                test =>
                {
                    var (steps, size, clock) = test;
                    var sum = 0.0;
                    var values = steps.Select(s => double.IsNaN(s) ? s : sum += s).ToList();
                    var settings = new RigSettings { RateHz = 1000 };
                    var whole = Run(clock, settings, Block(values));
                    var split = Run(clock, settings, [.. values.Chunk(size).Select(part => Block(part))]);
                    var times = whole.SelectMany(block => block.Time).ToList();
                    Assert.Equal(times, split.SelectMany(block => block.Time));
                    Assert.Equal(Gaps(whole), Gaps(split));
                    Assert.Equal(times.Order(), times);
                },
                500
            );
    }

    private static IEnumerable<double> Steps(double first, double step, int count) =>
        Enumerable.Range(0, count).Select(i => first + i * step);

    private static IEnumerable<Gap> Gaps(List<RawBlock> blocks) =>
        blocks.Select(block => block.GapBefore).OfType<Gap>();

    /// <summary>The values fill both the first column and the force.</summary>
    private static Rows Block(IEnumerable<double> values, double? arrivalS = null) =>
        new([
            [.. values],
            [.. values],
        ])
        {
            Arrival = arrivalS is { } seconds ? DateTimeOffset.UnixEpoch.AddSeconds(seconds) : null,
        };

    private List<RawBlock> Run(string firstColumn, RigSettings settings, params SourceEvent[] events) =>
        [.. events.Prepend(new SourceLayout([new(firstColumn), new("fc")])).Through(new Timebase(settings, tally))];
}
