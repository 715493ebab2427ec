using Dyno.Analysis.Sampling;
using Dyno.Storage.Chunks;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Recordings;

/// <summary>
/// A recording's raw samples. Each call sees what is committed at that time, also while more is being written.
/// </summary>
/// <remarks>Times are stored as they were recorded, and multiplied by the scale on the way out.</remarks>
internal sealed class StoredRecording(Database database, long id, RecordingSetup setup, double timeScale)
    : ISampleArchive
{
    /// <summary>Each transaction of a long read fetches about this many values.</summary>
    private const int PageValues = 1 << 18;

    private const string SelectChunks =
        "SELECT first_sample, samples, first_time_s, last_time_s, checksum, data FROM chunks";

    public long Id => id;

    public RecordingSetup Setup => setup;

    /// <summary>Null to read every chunk from the store each time.</summary>
    public RecentBlocks? Recent { get; init; }

    public long SampleCount => database.Read(sql => RecordingRow.SampleCount(sql, id));

    /// <summary>The time of the first sample.</summary>
    public double StartS =>
        database
            .Read(sql =>
                sql.Query(
                    "SELECT ifnull(first_time_s, 0) FROM recordings WHERE id = $1",
                    row => Scaled(row.GetDouble(0)),
                    id
                )
            )
            .FirstOrDefault();

    /// <summary>Passes over pruned stretches, which read as gaps.</summary>
    /// <exception cref="StoreException">On reaching a damaged chunk.</exception>
    public IEnumerable<RawBlock> Read(SampleRange range) => ReadPages(range, SampleCount);

    public long SampleAt(double timeS)
    {
        var (chunk, count) = database.Read(sql =>
            (
                Chunks(
                        sql,
                        "last_time_s >= $2 ORDER BY last_time_s, first_sample LIMIT 1",
                        id,
                        (timeS - 1e-9) / timeScale
                    )
                    .FirstOrDefault(),
                RecordingRow.SampleCount(sql, id)
            )
        );
        return chunk is null ? count
            : timeS <= Scaled(chunk.FirstTimeS) ? chunk.First
            : chunk.First + SampleTimes.IndexAt(Unpack(chunk).Time, timeS);
    }

    public double TimeOf(long sample) =>
        Read(new SampleRange(sample, sample + 1)).FirstOrDefault()?.Time[0]
        ?? throw new ArgumentOutOfRangeException(nameof(sample), sample, "The recording has no such sample.");

    /// <summary>The gaps just before the samples of a range.</summary>
    public IReadOnlyList<StoredGap> Gaps(SampleRange range) => database.Read(sql => Gaps(sql, range));

    public bool IsPrunedWithin(SampleRange range) =>
        database.Read(sql => PrunedStretch.Touching(sql, id, range)).Exists(gone => gone.Overlap(range).Count > 0);

    public IReadOnlyList<StoredMark> Marks() => database.Read(sql => Marks(sql, SampleRange.All));

    private static List<Chunk> Chunks(Sql sql, string condition, params ReadOnlySpan<object?> values) =>
        sql.Query(
            $"{SelectChunks} WHERE recording = $1 AND {condition}",
            row => new Chunk(
                row.GetInt64(0),
                row.GetInt32(1),
                row.GetDouble(2),
                row.GetDouble(3),
                row.GetInt64(4),
                (byte[])row[5]
            ),
            values
        );

    private IEnumerable<RawBlock> ReadPages(SampleRange range, long count)
    {
        var left = range.Overlap(new SampleRange(0, count));
        var pageSamples = Math.Max(1, PageValues / (1 + setup.Channels.Count));
        while (left.Count > 0)
        {
            if (Recent?.Holding(left.First) is { } held)
            {
                yield return held.Within(left)!;
                left = left with { First = held.End };
                continue;
            }

            var page = left with { End = Math.Min(left.End, left.First + pageSamples) };
            var (pruned, chunks, gaps, marks) = database.Read(sql =>
                (
                    PrunedStretch.Touching(sql, id, page),
                    ChunksOver(sql, page),
                    Gaps(sql, page).ToDictionary(gap => gap.Sample, gap => gap.Gap),
                    Marks(sql, page).ToLookup(mark => mark.Sample)
                )
            );
            foreach (var chunk in chunks.TakeWhile(chunk => chunk.First <= left.First))
            {
                if (Recent?.Holding(left.First) is not null)
                {
                    page = page with { End = left.First };
                    break;
                }

                var block = Unpack(chunk) with
                {
                    GapBefore = gaps.GetValueOrDefault(chunk.First),
                    Marks = [.. marks[chunk.First].Select(stored => stored.Mark)],
                };
                if (pruned.Find(stretch => stretch.End == chunk.First) is { Count: > 0 } before)
                    block = database.Read(sql => AfterPruned(sql, block, before));
                if (block.Within(left) is not { } wanted)
                    break;

                // The last chunk may still grow.
                if (chunk.End < count)
                    Recent?.Add(block);
                yield return wanted;
                left = left with { First = wanted.End };
            }

            if (
                pruned.Find(stretch => stretch.First <= left.First && left.First < stretch.End) is
                { Count: > 0 } skipped
            )
            {
                left = left with { First = skipped.End };
            }
            else if (left.First < page.End)
            {
                throw database.Read(sql => Missing(sql, left.First));
            }
        }
    }

    /// <summary>
    /// The zero may have drifted meanwhile, and the tool is known to be in the air, so a new analysis takes it afresh.
    /// </summary>
    private RawBlock AfterPruned(Sql sql, RawBlock block, SampleRange pruned) =>
        block with
        {
            GapBefore = Scaled(PrunedStretch.AsGap(sql, id, pruned)),
            Marks = [.. Marks(sql, pruned).Select(stored => stored.Mark), new Mark(MarkKind.Zero), .. block.Marks],
        };

    private List<Chunk> ChunksOver(Sql sql, SampleRange range) =>
        Chunks(
            sql,
            """
            first_sample >= (SELECT ifnull(max(first_sample), 0) FROM chunks
              WHERE recording = $1 AND first_sample <= $2)
              AND first_sample < $3 ORDER BY first_sample
            """,
            id,
            range.First,
            range.End
        );

    private List<StoredGap> Gaps(Sql sql, SampleRange range) =>
        sql.Query(
            """
            SELECT sample, from_s, to_s, lost_samples, estimated, cause FROM gaps
            WHERE recording = $1 AND sample >= $2 AND sample < $3 ORDER BY sample
            """,
            row => new StoredGap(
                row.GetInt64(0),
                new Gap(
                    Scaled(row.GetDouble(1)),
                    Scaled(row.GetDouble(2)),
                    row.GetInt64(3),
                    row.GetBoolean(4),
                    row.GetEnum<GapCause>(5)
                )
            ),
            id,
            range.First,
            range.End
        );

    private List<StoredMark> Marks(Sql sql, SampleRange range) =>
        sql.Query(
            "SELECT sample, mark FROM marks WHERE recording = $1 AND sample >= $2 AND sample < $3 ORDER BY sample, id",
            row => new StoredMark(row.GetInt64(0), row.GetJson<Mark>(1)),
            id,
            range.First,
            range.End
        );

    private RawBlock Unpack(Chunk chunk)
    {
        var block = chunk.Unpack(setup)
            ?? throw Damaged(new(chunk.First, chunk.End), chunk.FirstTimeS, chunk.LastTimeS, "fail their checksum");
        for (var i = 0; timeScale != 1 && i < block.Time.Length; i++)
            block.Time[i] = Scaled(block.Time[i]);
        return block;
    }

    private double Scaled(double timeS) => TimeScale.Apply(timeS, timeScale);

    private Gap Scaled(Gap gap) => gap with { FromS = Scaled(gap.FromS), ToS = Scaled(gap.ToS) };

    private Exception Missing(Sql sql, long sample) =>
        sql.Query<Exception>(
                """
                SELECT ifnull((SELECT max(last_time_s) FROM chunks
                    WHERE recording = $1 AND first_sample < $2), first_time_s),
                  ifnull((SELECT min(first_time_s) FROM chunks
                    WHERE recording = $1 AND first_sample > $2), last_time_s),
                  ifnull((SELECT min(first_sample) FROM chunks WHERE recording = $1 AND first_sample > $2), samples)
                FROM recordings WHERE id = $1 AND NOT hidden
                """,
                row => Damaged(new(sample, row.GetInt64(2)), row.GetDouble(0), row.GetDouble(1), "are missing"),
                id,
                sample
            )
            .FirstOrDefault()
        ?? RecordingRow.Unknown(id);

    private StoreException Damaged(SampleRange samples, double fromS, double toS, string how) =>
        new(
            Invariant($"Recording {id} is damaged from {Scaled(fromS):0.######} to {Scaled(toS):0.######} s: ")
                + $"the samples there {how}. "
                + "Other stretches can still be read; restore a backup to get this one back."
        )
        {
            Unreadable = samples,
        };
}
