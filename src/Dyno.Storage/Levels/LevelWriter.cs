using Dyno.Analysis.Sampling;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Levels;

/// <summary>Writes one recording's buckets within a transaction, from the finest level up.</summary>
internal sealed class LevelWriter(Sql sql, LevelSet set)
{
    private SampleRange written;
    private List<Bucket> stored = [];

    /// <summary>Puts buckets in place of those of a level over a range.</summary>
    public void Replace(int level, SampleRange range, IEnumerable<Bucket> buckets)
    {
        sql.Execute(
            $"""
            DELETE FROM {set.Table.Name}
            WHERE recording = $1 AND level = $2 AND first_sample >= $3 AND first_sample < $4
            """,
            set.Recording,
            level,
            range.First,
            range.End
        );
        var insert = new CheckedInsert(sql, set.Table, set.Recording);
        stored = [.. buckets.Select(bucket => bucket.Insert(insert, set, level))];
        written = range;
        insert.Finish();
    }

    /// <summary>Makes the next level from the last one, and reads only what was not just written.</summary>
    public void Coarsen(int level, SampleRange range)
    {
        List<Bucket> Load(SampleRange part) => part.Count > 0 ? Bucket.Load(sql, set, level - 1, part) : [];

        List<Bucket> parts =
        [
            .. Load(range with { End = Math.Min(range.End, written.First) }),
            .. stored.Where(bucket => range.First <= bucket.First && bucket.First < range.End),
            .. Load(range with { First = Math.Max(range.First, written.End) }),
        ];
        Replace(level, range, Bucket.Gather(parts, level));
    }
}
