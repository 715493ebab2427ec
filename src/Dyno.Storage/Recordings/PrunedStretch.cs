using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Recordings;

/// <summary>
/// The table <c>pruned</c>: idle samples that were removed on purpose. Chunks remain on both sides of each stretch.
/// </summary>
internal static class PrunedStretch
{
    public static List<SampleRange> All(Sql sql, long recording) => Touching(sql, recording, SampleRange.All);

    /// <summary>Those that overlap a range or end where it begins, in order.</summary>
    public static List<SampleRange> Touching(Sql sql, long recording, SampleRange range) =>
        sql.Query(
            "SELECT first_sample, end_sample FROM pruned "
                + "WHERE recording = $1 AND end_sample >= $2 AND first_sample < $3 ORDER BY first_sample",
            row => new SampleRange(row.GetInt64(0), row.GetInt64(1)),
            recording,
            range.First,
            range.End
        );

    /// <summary>Joins the stretch with its neighbours.</summary>
    public static void Add(Sql sql, long recording, SampleRange range)
    {
        var joined = Touching(sql, recording, range with { End = range.End + 1 }).Append(range).ToList();
        sql.Execute(
            "DELETE FROM pruned WHERE recording = $1 AND first_sample >= $2 AND first_sample < $3; "
                + "INSERT INTO pruned VALUES ($1, $2, $3)",
            recording,
            joined.Min(each => each.First),
            joined.Max(each => each.End)
        );
    }

    public static Gap AsGap(Sql sql, long recording, SampleRange range) =>
        sql.Query(
            """
            SELECT ifnull((SELECT last_time_s FROM chunks
                WHERE recording = $1 AND first_sample < $2 ORDER BY first_sample DESC), 0),
              ifnull((SELECT first_time_s FROM chunks
                WHERE recording = $1 AND first_sample >= $3 ORDER BY first_sample), 0)
            """,
            row => new Gap(row.GetDouble(0), row.GetDouble(1), LostSamples: 0, Estimated: false, GapCause.Pruned),
            recording,
            range.First,
            range.End
        )[0];
}
