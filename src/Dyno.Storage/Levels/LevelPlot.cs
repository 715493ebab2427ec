using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Levels;

/// <summary>
/// Feeds one envelope from the coarsest buckets that fit, going finer at the edges and around wide gaps.
/// </summary>
internal sealed class LevelPlot(
    Database database,
    LevelSet set,
    long builtUpTo,
    EnvelopeBuilder envelope,
    Func<SampleRange, IEnumerable<PlotBlock>> read
)
{
    private long end;

    /// <summary>A level below the finest stands for the samples themselves.</summary>
    public void Cover(SampleRange range, int level)
    {
        if (range.Count == 0)
            return;
        if (level < set.Finest)
        {
            AddSamples(range);
            return;
        }

        var whole = Bucket.Inside(range.Overlap(new SampleRange(0, builtUpTo)), level);
        if (whole.Count == 0)
        {
            Cover(range, level - 1);
            return;
        }

        Cover(range with { End = whole.First }, level - 1);
        foreach (var bucket in database.Read(sql => Bucket.Load(sql, set, level, whole)))
            Add(bucket, level);
        Cover(range with { First = whole.End }, level - 1);
    }

    private void Add(Bucket bucket, int level)
    {
        // Without a gap a bucket is at most a pixel wide. One much wider would put its values where there are none.
        if (bucket.Stretch.GapInside && bucket.Stretch.LastTimeS - bucket.Stretch.FirstTimeS > 2 * envelope.PixelS)
        {
            Cover(Bucket.Around(new SampleRange(bucket.First, bucket.End), level), level - 1);
            return;
        }

        envelope.Add(bucket.After(end));
        end = bucket.End;
    }

    private void AddSamples(SampleRange range)
    {
        foreach (var block in read(range))
        {
            var first = block.First;
            var wanted = range.Overlap(new SampleRange(block.First, block.End));
            if (wanted.Count == 0)
                continue;
            var afterGap = (block.AfterGap && wanted.First == first) || wanted.First != end;
            envelope.Add(block.Time, block.Columns, afterGap, (int)(wanted.First - first)..(int)(wanted.End - first));
            end = wanted.End;
        }
    }
}
