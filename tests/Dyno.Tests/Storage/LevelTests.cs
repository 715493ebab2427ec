using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage.Integrity;
using Dyno.Storage.Levels;
using Dyno.Storage.Recordings;

namespace Dyno.Tests.Storage;

public sealed class LevelTests : IDisposable
{
    private const int Count = 300_000;
    private const int GapAt = 100_100;
    private const double GapS = 60;
    private const int Mu = (int)SampleResult.Mu;
    private readonly StoreRig rig = new();
    private readonly double[] time = [.. Enumerable.Range(0, Count).Select(i => i / 1000.0 + (i < GapAt ? 0 : GapS))];
    private readonly double[]?[] results = new double[]?[ResultBlock.Width];
    private readonly StoredRecording recording;
    private long samplesRead;

    public LevelTests()
    {
        var random = new Random(1);
        results[0] = Array.ConvertAll(time, t => Math.Round(t * 10) + random.Next(-500, 500));
        results[Mu] = Array.ConvertAll(time, t => t < 20 || random.Next(3) == 0 ? double.NaN : random.Next(64) / 32.0);
        var all = new RawBlock(StoreRig.Setup, 0, time, [results[0]!, results[0]!]);
        var gap = new Gap(time[GapAt - 1], time[GapAt], 60_000, Estimated: false, GapCause.Skipped);
        recording = rig.Record(all.Slice(0, GapAt), all.Slice(GapAt, Count) with { GapBefore = gap });
    }

    private LevelTable Levels => rig.Store.Levels;

    public void Dispose() => rig.Dispose();

    [Fact]
    public void Levels_built_in_steps_and_after_an_edit_equal_a_plain_minimum_mean_and_maximum()
    {
        for (var end = 0; end < Count; )
        {
            Levels.Rebuild(1, new SampleRange(end, end += 23_456), Read);
            Assert.InRange(Levels.BuiltUpTo(1), Math.Min(end, Count), Math.Min(end + 255, Count));
        }

        results[0].AsSpan(70_000, 9000).Fill(-4000);
        Levels.Rebuild(1, new SampleRange(70_000, 79_000), Read);
        Assert.Equal(Count, Levels.BuiltUpTo(1));
        Assert.Empty(rig.Store.Database.Read(sql => Checksums.Verify(sql, CheckedTable.Levels)));
        for (int level = 0, size = 256; level <= 12; level++, size *= 2)
        {
            var buckets = rig.Store.Database.Read(sql => Bucket.Load(sql, LevelSet.Results(1), level, SampleRange.All));
            Assert.Equal((Count + size - 1) / size, buckets.Count);
            foreach (var (index, bucket) in buckets.Index())
            {
                var from = index * size;
                var to = Math.Min(Count, (index + 1) * size);
                var stretch = bucket.Stretch;
                Assert.Equal(
                    (time[from], time[to - 1], from < GapAt && GapAt < to),
                    (stretch.FirstTimeS, stretch.LastTimeS, stretch.GapInside)
                );
                foreach (var (column, extent) in stretch.Extents.Index())
                {
                    var known = results[column]?[from..to].Where(double.IsFinite).ToList() ?? [];
                    Assert.Equal(known.Count, extent.Count);
                    if (known.Count == 0)
                        continue;
                    Assert.Equal((known.Min(), known.Max()), (extent.Min, extent.Max));
                    Assert.Equal(known.Average(), extent.Mean, tolerance: 1e-6 * known.Max(Math.Abs));
                }
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(150_000)]
    [InlineData(Count)]
    public void Any_plot_has_the_true_extremes_and_no_line_across_the_gap(int built)
    {
        Levels.Rebuild(1, new SampleRange(0, built), Read);
        Gen.Select(Gen.Int[-20, 99], Gen.Int[170, 400], Gen.Int[20, 700])
            .Check(
                view =>
                {
                    var (from, to, pixels) = view;
                    var plot = Levels.Plot(recording, new TimeWindow(from, to), pixels, Read);
                    foreach (var column in new[] { 0, Mu })
                    {
                        var shown = results[column]!
                            .Where((value, i) => time[i] >= from && time[i] < to && !double.IsNaN(value))
                            .ToList();
                        Assert.Equal(
                            (shown.Min(), shown.Max()),
                            (plot.Columns[column]!.Min.Min(), plot.Columns[column]!.Max.Max())
                        );
                    }

                    var hole = Assert.Single(Enumerable.Range(0, plot.TimeS.Length), i =>
                        plot.Columns[0]!.Mean[i] is null
                    );
                    Assert.Equal([hole], Enumerable.Range(0, plot.Gap.Length).Where(i => plot.Gap[i]));
                    Assert.True(plot.TimeS[hole - 1] <= time[GapAt - 1] && plot.TimeS[hole + 1] >= time[GapAt]);
                    Assert.Equal(plot.TimeS.Order(), plot.TimeS);
                    Assert.InRange(plot.TimeS.Length, 3, pixels + 1);
                    Assert.Null(plot.Columns[1]);
                },
                count: 15
            );
    }

    [Fact]
    public void A_wide_plot_reads_samples_only_at_its_two_edges_and_its_gap_until_the_settings_change()
    {
        long SamplesReadByPlot()
        {
            samplesRead = 0;
            Levels.Plot(recording, new TimeWindow(0.1, 355), 200, Read);
            return samplesRead;
        }

        Levels.Rebuild(1, SampleRange.All, Read);
        Assert.InRange(SamplesReadByPlot(), 1, 3 * 256);
        rig.Store.Recordings.Reconfigure(1, new RigSettings { LowpassHz = 5 });
        Assert.Equal(294_900, SamplesReadByPlot());
    }

    [Fact]
    public void A_close_plot_shows_single_samples_and_one_inside_a_gap_nothing()
    {
        Levels.Rebuild(1, SampleRange.All, Read);
        var plot = Levels.Plot(recording, new TimeWindow(30, 30.1), 800, Read);
        Assert.True(plot.SingleSamples);
        Assert.Equal(time[30_000..30_100], plot.TimeS);
        Assert.Equal(results[0]![30_000..30_100], plot.Columns[0]!.Mean.Select(value => value!.Value));
        Assert.Empty(Levels.Plot(recording, new TimeWindow(110, 120), 800, Read).TimeS);
    }

    [Fact]
    public void Plain_columns_give_each_pixel_its_own_samples_however_they_are_split() =>
        Gen.Int[1, 3000]
            .Check(
                size =>
                {
                    var builder = new EnvelopeBuilder(new TimeWindow(1, 11), 100, 1);
                    for (var from = 0; from < 12_000; from += size)
                        builder.Add(time[from..(from + size)], [results[0]![from..(from + size)]], afterGap: false);
                    var column = builder.Build().Columns[0]!;
                    var pixels = results[0]![1000..11_000].Chunk(100).ToList();
                    Assert.Equal(pixels.Select(values => (double?)values.Min()), column.Min);
                    Assert.Equal(pixels.Select(values => (double?)values.Average()), column.Mean);
                    Assert.Equal(pixels.Select(values => (double?)values.Max()), column.Max);
                },
                count: 20
            );

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(0, 1, 20_000)]
    [InlineData(1, 1, 100)]
    [InlineData(0, double.NaN, 100)]
    public void A_plot_without_width_or_length_is_refused(double from, double to, int pixels) =>
        Assert.Throws<InputException>(() => Levels.Plot(recording, new TimeWindow(from, to), pixels, Read));

    private IEnumerable<ResultBlock> Read(SampleRange range) =>
        recording
            .Read(range)
            .Select(block =>
            {
                samplesRead += block.Count;
                var forces = new ForceBlock(block.Setup, block.First, block.Time, block.Channels)
                {
                    AfterGap = block.GapBefore is not null,
                };
                return new ResultBlock(
                    forces,
                    Array.ConvertAll(results, column => column?[(int)block.First..(int)block.End])
                );
            });
}
