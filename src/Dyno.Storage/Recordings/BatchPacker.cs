using Dyno.Analysis.Sampling;
using Dyno.Storage.Chunks;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Recordings;

/// <summary>Prepares a recording's transactions, so that the write lock is not held while samples are packed.</summary>
internal sealed class BatchPacker(long id, RecordingSetup setup, SampleTally tally)
{
    private readonly ChunkPacker packer = new(setup);
    private Counters counters;
    private RawBlock? latest;

    public long Id => id;

    /// <inheritdoc cref="RecordingOrigin.GivesUpBlocks"/>
    public bool Recycles { get; init; }

    /// <summary>The size of the samples in the last transaction that was prepared.</summary>
    public long PackedBytes { get; private set; }

    /// <summary>The samples that the source has given, whether or not they have come this far.</summary>
    public long Received => tally.Samples;

    /// <summary>
    /// The transaction that stores these blocks and returns the recording's sample count; null when nothing has
    /// changed. It can be tried again after a failure.
    /// </summary>
    public Func<Sql, long>? Pack(IReadOnlyList<RawBlock> blocks, bool finish)
    {
        // The tally runs ahead of the queue, so what concerns samples is counted here from the blocks themselves.
        var now = counters with { Rejected = tally.RejectedFrames, Simulated = tally.Simulated };
        foreach (var block in blocks)
        {
            now = now with { Samples = block.End };
            if (block.GapBefore is { } gap)
                now = now with { Gaps = now.Gaps + 1, Lost = now.Lost + gap.LostSamples };
        }

        if (blocks.Count == 0 && now == counters && !finish)
            return null;
        counters = now;
        var chunks = packer.Pack(blocks);
        if (Recycles)
            Recycle(blocks);
        PackedBytes = chunks.Sum(chunk => (long)chunk.Data.Length);
        return sql =>
        {
            Insert(sql, chunks);
            foreach (var block in blocks)
                InsertEvents(sql, block);
            Update(sql, now, chunks);
            if (finish)
                sql.Execute("UPDATE recordings SET state = 'complete', hidden = 0 WHERE id = $1", id);
            return now.Samples;
        };
    }

    /// <summary>The detector may still be reading the latest block.</summary>
    private void Recycle(IReadOnlyList<RawBlock> blocks)
    {
        foreach (var block in blocks)
        {
            if (latest is not null)
                SpareColumns.GiveBack(latest);
            latest = block;
        }
    }

    private void Insert(Sql sql, List<Chunk> chunks)
    {
        foreach (var chunk in chunks)
        {
            sql.Execute(
                """
                INSERT OR REPLACE INTO chunks (recording, first_sample, samples, first_time_s, last_time_s,
                  checksum, data)
                VALUES ($1, $2, $3, $4, $5, $6, $7)
                """,
                id,
                chunk.First,
                chunk.Count,
                chunk.FirstTimeS,
                chunk.LastTimeS,
                chunk.Checksum,
                chunk.Data
            );
        }
    }

    private void InsertEvents(Sql sql, RawBlock block)
    {
        if (block.GapBefore is { } gap)
        {
            sql.Execute(
                """
                INSERT INTO gaps (recording, sample, from_s, to_s, lost_samples, estimated, cause)
                VALUES ($1, $2, $3, $4, $5, $6, $7)
                """,
                id,
                block.First,
                gap.FromS,
                gap.ToS,
                gap.LostSamples,
                gap.Estimated,
                gap.Cause
            );
        }

        foreach (var mark in block.Marks)
        {
            sql.Execute(
                "INSERT INTO marks (recording, sample, mark) VALUES ($1, $2, $3)",
                id,
                block.First,
                StoredValue.Json(mark)
            );
        }
    }

    private void Update(Sql sql, Counters now, List<Chunk> chunks) =>
        sql.Execute(
            """
            UPDATE recordings SET samples = $2, rejected_frames = $3, lost_samples = $4, gaps = $5,
              simulated = simulated OR $6,
              first_time_s = ifnull(first_time_s, $7), last_time_s = ifnull($8, last_time_s)
            WHERE id = $1
            """,
            id,
            now.Samples,
            now.Rejected,
            now.Lost,
            now.Gaps,
            now.Simulated,
            chunks.FirstOrDefault()?.FirstTimeS,
            chunks.LastOrDefault()?.LastTimeS
        );

    private readonly record struct Counters(long Samples, long Rejected, long Lost, long Gaps, bool Simulated);
}
