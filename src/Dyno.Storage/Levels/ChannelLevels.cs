using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Levels;

/// <summary>
/// Minimum, mean and maximum of the raw channels at ever coarser levels. No setting or cut changes them, so a bucket
/// is stored once, when it is full.
/// </summary>
internal sealed class ChannelLevels(Database database)
{
    private const int BucketsPerTransaction = 1024;

    /// <summary>True when a plot of this range is made from the samples themselves.</summary>
    public static bool ReadsSamples(long recording, SampleRange range, int pixels) =>
        LevelSet.Channels(recording) is var set && set.LevelFor(range, pixels) < set.Finest;

    /// <summary>Removes the buckets from a sample on. <see cref="Extend"/> makes them again.</summary>
    public static int Drop(Sql sql, long recording, long from) =>
        sql.Execute("DELETE FROM channel_levels WHERE recording = $1 AND end_sample > $2", recording, from);

    /// <summary>Adds the buckets that the committed samples before <paramref name="upTo"/> have filled.</summary>
    public void Extend(StoredRecording recording, long upTo = long.MaxValue)
    {
        var set = LevelSet.Channels(recording.Id);
        var left = new SampleRange(BuiltUpTo(set), Bucket.Floor(Math.Min(upTo, recording.SampleCount), set.Finest));
        var parts = Bucket.Split(Read(recording, left), left, set.Finest);
        foreach (var batch in Bucket.Gather(parts, set.Finest).Chunk(BucketsPerTransaction))
        {
            var done = Bucket.Around(left with { End = batch[^1].End }, set.Finest);
            database.WriteAndYield(sql => Append(sql, set, done, batch));
            left = left with { First = done.End };
        }
    }

    /// <summary>The envelope of every channel, as it was sent.</summary>
    public Envelope Plot(StoredRecording recording, TimeWindow window, int pixels)
    {
        var envelope = new EnvelopeBuilder(window, pixels, recording.Setup.Channels.Count);
        var set = LevelSet.Channels(recording.Id);
        var range = recording.RangeOf(window);
        var plot = new LevelPlot(database, set, BringUpToDate(recording, set), envelope, part => Read(recording, part));
        plot.Cover(range, set.LevelFor(range, pixels));
        return envelope.Build();
    }

    private static IEnumerable<PlotBlock> Read(StoredRecording recording, SampleRange range) =>
        recording.Read(range).Select(PlotBlock.Of);

    private static int Append(Sql sql, LevelSet set, SampleRange range, Bucket[] buckets)
    {
        var writer = new LevelWriter(sql, set);
        writer.Replace(set.Finest, range, buckets);
        for (var level = set.Finest + 1; level <= Bucket.TopLevel; level++)
        {
            var filled = new SampleRange(Bucket.Floor(range.First, level), Bucket.Floor(range.End, level));
            if (filled.Count == 0)
                break;
            writer.Coarsen(level, filled);
        }

        return buckets.Length;
    }

    /// <summary>Returns the sample before which the levels can be used.</summary>
    private long BringUpToDate(StoredRecording recording, LevelSet set)
    {
        var usable = false;
        try
        {
            // A corrected rate or time unit moves the samples away from their buckets.
            if (Last(set) is { } last && recording.TimeOf(last.End - 1) != last.Stretch.LastTimeS)
                database.Write(sql => Drop(sql, recording.Id, 0));
            usable = true;
            Extend(recording);
        }
        catch (StoreException)
        {
            // With a full disk or a damaged chunk, the plot reads the samples that the levels do not hold.
        }

        return usable ? BuiltUpTo(set) : 0;
    }

    private long BuiltUpTo(LevelSet set) =>
        Last(set) is { } last ? Bucket.Floor(last.First, set.Finest) + Bucket.Size(set.Finest) : 0;

    private Bucket? Last(LevelSet set) =>
        database.Read(sql =>
        {
            var first = sql.Number(
                "SELECT max(first_sample) FROM channel_levels WHERE recording = $1 AND level = $2",
                set.Recording,
                set.Finest
            );
            return first is { } found ? Bucket.Load(sql, set, set.Finest, new SampleRange(found, found + 1))[0] : null;
        });
}
