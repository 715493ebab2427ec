using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Levels;

/// <summary>
/// Feeds one envelope from the coarsest buckets that fit, going finer at the edges and around wide gaps.
/// </summary>
internal sealed class LevelPlot(
    Database database,
    long recordingId,
    long builtUpTo,
    EnvelopeBuilder envelope,
    Func<SampleRange, IEnumerable<ResultBlock>> read
)
{
    private long end;

    /// <summary>Level −1 stands for the samples themselves.</summary>
    public void Cover(SampleRange range, int level)
    {
        if (range.Count == 0)
            return;
        if (level < 0)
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
        foreach (var bucket in database.Read(sql => Bucket.Load(sql, recordingId, level, whole)))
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
            var first = block.Source.First;
            var wanted = range.Overlap(new SampleRange(block.Source.First, block.Source.End));
            if (wanted.Count == 0)
                continue;
            var afterGap = (block.Source.AfterGap && wanted.First == first) || wanted.First != end;
            envelope.Add(block.Time, block.Columns, afterGap, (int)(wanted.First - first)..(int)(wanted.End - first));
            end = wanted.End;
        }
    }
}
