using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Levels;

/// <summary>
/// Minimum, mean and maximum of the results at ever coarser levels, so that a plot costs by its width.
/// </summary>
internal sealed class LevelTable(Database database)
{
    private const int BucketsPerTransaction = 1024;

    /// <summary>The levels hold every sample before this one.</summary>
    public long BuiltUpTo(long recordingId) =>
        database.Read(sql => sql.Number("SELECT levels_end FROM recordings WHERE id = $1", recordingId))
        ?? throw RecordingRow.Unknown(recordingId);

    /// <summary>
    /// Computes the levels over a range afresh. The range is widened to whole buckets and back to
    /// <see cref="BuiltUpTo"/>, and ends with the committed samples. <paramref name="read"/> is called once, outside
    /// any transaction.
    /// </summary>
    public void Rebuild(long recordingId, SampleRange range, Func<SampleRange, IEnumerable<ResultBlock>> read)
    {
        var stored = new SampleRange(0, database.Read(sql => RecordingRow.SampleCount(sql, recordingId)));
        range = range.Overlap(stored);
        if (range.Count == 0)
            return;
        var left = Bucket
            .Around(range with { First = Math.Min(range.First, BuiltUpTo(recordingId)) }, 0)
            .Overlap(stored);
        var batch = new List<Bucket>();
        foreach (var bucket in Bucket.Gather(Bucket.Split(read(left).Select(PlotBlock.Of), left, 0), 0))
        {
            if (batch.Count == BucketsPerTransaction)
            {
                var done = Bucket.Around(left with { End = batch[^1].End }, 0);
                database.WriteAndYield(sql => Replace(sql, recordingId, done, batch));
                left = left with { First = done.End };
                batch.Clear();
            }

            batch.Add(bucket);
        }

        database.Write(sql => Replace(sql, recordingId, left, batch));
    }

    /// <summary>The envelope of the results, in the order of <see cref="SampleResult"/>.</summary>
    public Envelope Plot(
        StoredRecording recording,
        TimeWindow window,
        int pixels,
        Func<SampleRange, IEnumerable<ResultBlock>> read
    )
    {
        var envelope = new EnvelopeBuilder(window, pixels, ResultBlock.Width);
        var range = recording.RangeOf(window);
        var set = LevelSet.Results(recording.Id);
        var plot = new LevelPlot(database, set, BuiltUpTo(recording.Id), envelope, part =>
            read(part).Select(PlotBlock.Of)
        );
        plot.Cover(range, set.LevelFor(range, pixels));
        return envelope.Build();
    }

    private static int Replace(Sql sql, long recordingId, SampleRange range, List<Bucket> buckets)
    {
        var writer = new LevelWriter(sql, LevelSet.Results(recordingId));
        writer.Replace(0, Bucket.Around(range, 0), buckets);
        for (var level = 1; level <= Bucket.TopLevel; level++)
            writer.Coarsen(level, Bucket.Around(range, level));

        // A partial last bucket may have replaced a fuller one from a rebuild that saw more samples, so the levels end
        // with it.
        return sql.Execute(
            "UPDATE recordings SET levels_end = $3 WHERE id = $1 AND levels_end >= $2 AND (levels_end < $3 OR $4)",
            recordingId,
            range.First,
            range.End,
            range.End % Bucket.Size(0) != 0
        );
    }
}
