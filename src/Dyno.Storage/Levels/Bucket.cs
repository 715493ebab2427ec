using System.Runtime.InteropServices;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Levels;

/// <summary>The samples from <paramref name="First"/> up to <paramref name="End"/>, in brief.</summary>
internal sealed record Bucket(long First, long End, Stretch Stretch)
{
    /// <summary>A bucket of this level holds 268 million samples.</summary>
    public const int TopLevel = 20;

    public static long Size(int level) => 256L << level;

    /// <summary>The smallest range of whole buckets around a range.</summary>
    public static SampleRange Around(SampleRange range, int level) =>
        new(Floor(range.First, level), Floor(range.End + Size(level) - 1, level));

    /// <summary>The largest range of whole buckets inside a range.</summary>
    public static SampleRange Inside(SampleRange range, int level) =>
        new(Floor(range.First + Size(level) - 1, level), Floor(range.End, level));

    /// <summary>Cuts the samples within a range at the edges of a level's buckets.</summary>
    public static IEnumerable<Bucket> Split(IEnumerable<PlotBlock> blocks, SampleRange range, int level)
    {
        foreach (var block in blocks)
        {
            var start = block.First;
            var wanted = range.Overlap(new SampleRange(block.First, block.End));
            for (var first = wanted.First; first < wanted.End; )
            {
                var end = Math.Min(wanted.End, Floor(first, level) + Size(level));
                var afterGap = block.AfterGap && first == start;
                var stretch = Stretch.Of(block.Time, block.Columns, (int)(first - start), (int)(end - start), afterGap);
                yield return new Bucket(first, end, stretch);
                first = end;
            }
        }
    }

    /// <summary>Joins parts, given in order, into the buckets of a level.</summary>
    public static IEnumerable<Bucket> Gather(IEnumerable<Bucket> parts, int level)
    {
        Bucket? open = null;
        foreach (var part in parts)
        {
            if (open is not null && Floor(open.First, level) != Floor(part.First, level))
            {
                yield return open;
                open = null;
            }

            open = open is null ? part : new Bucket(open.First, part.End, open.Stretch.Then(part.After(open.End)));
        }

        if (open is not null)
            yield return open;
    }

    public static List<Bucket> Load(Sql sql, LevelSet set, int level, SampleRange range) =>
        sql.Query(
            $"""
            SELECT first_sample, end_sample, first_time_s, last_time_s, gap_before, gap_inside, extents
            FROM {set.Table.Name}
            WHERE recording = $1 AND level = $2 AND first_sample >= $3 AND first_sample < $4 ORDER BY first_sample
            """,
            row => new Bucket(
                row.GetInt64(0),
                row.GetInt64(1),
                new Stretch(
                    row.GetDouble(2),
                    row.GetDouble(3),
                    row.GetBoolean(4),
                    row.GetBoolean(5),
                    Unpack((byte[])row[6])
                )
            ),
            set.Recording,
            level,
            range.First,
            range.End
        );

    /// <summary>Returns the bucket as <see cref="Load"/> would, with its extents rounded.</summary>
    public Bucket Insert(CheckedInsert row, LevelSet set, int level)
    {
        Span<StoredExtent> extents = new StoredExtent[Stretch.Extents.Length];
        for (var i = 0; i < extents.Length; i++)
        {
            var extent = Stretch.Extents[i];
            extents[i] = new StoredExtent((float)extent.Min, (float)extent.Mean, (float)extent.Max, (int)extent.Count);
        }

        var bytes = MemoryMarshal.AsBytes(extents);
        row.Add(set.Recording);
        row.Add(level);
        row.Add(First);
        row.Add(End);
        row.Add(Stretch.FirstTimeS);
        row.Add(Stretch.LastTimeS);
        row.Add(Stretch.GapBefore);
        row.Add(Stretch.GapInside);
        row.Add(bytes);
        row.EndRow();
        return this with { Stretch = Stretch with { Extents = Unpack(bytes) } };
    }

    /// <summary>
    /// The stretch as it follows on a sample number: samples without results in between are a gap too.
    /// </summary>
    public Stretch After(long end) => First == end ? Stretch : Stretch with { GapBefore = true };

    public static long Floor(long sample, int level) => sample & -Size(level);

    private static Extent[] Unpack(ReadOnlySpan<byte> bytes)
    {
        var stored = MemoryMarshal.Cast<byte, StoredExtent>(bytes);
        var extents = new Extent[stored.Length];
        for (var i = 0; i < extents.Length; i++)
        {
            extents[i] = stored[i] is { Count: > 0 } e
                ? new Extent(e.Min, e.Max, (double)e.Mean * e.Count, e.Count)
                : default;
        }
        return extents;
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct StoredExtent(float Min, float Mean, float Max, int Count);
}
