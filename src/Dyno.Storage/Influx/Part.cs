using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Influx;

/// <summary>
/// One revision of a cut, or all that lies between a recording's cuts. Its points never change: a correction makes a
/// new part and supersedes this one, so nothing rests on a server's overwriting.
/// </summary>
internal sealed record Part(
    long Id,
    string Name,
    long Recording,
    long Analysis,
    long Cut,
    long Revision,
    SampleRange Range
)
{
    /// <summary>The cursor: the first sample not yet sent.</summary>
    public long Next { get; init; }

    /// <summary>Results are final before this sample.</summary>
    public long FinalEnd { get; init; }

    public bool CutDue { get; init; }

    public DateTimeOffset? Superseded { get; init; }

    public bool IsIdle => Cut == 0;

    public SampleRange Due => new(Next, FinalEnd);

    public static List<Part> Where(Sql sql, long destination, string condition, params object?[] values) =>
        sql.Query(
            $"""
            SELECT id, name, recording, analysis, cut, revision, first_sample, end_sample, next_sample,
              final_end, cut_due, superseded
            FROM influx_parts WHERE destination = $1 AND {condition}
            """,
            row => new Part(
                row.GetInt64(0),
                row.GetString(1),
                row.GetInt64(2),
                row.GetInt64(3),
                row.GetInt64(4),
                row.GetInt64(5),
                new SampleRange(row.GetInt64(6), row.GetInt64(7))
            )
            {
                Next = row.GetInt64(8),
                FinalEnd = row.GetInt64(9),
                CutDue = row.GetBoolean(10),
                Superseded = row.GetDate(11),
            },
            [destination, .. values]
        );
}

/// <summary>
/// A batch that was set aside. Its points are worked out again for a retry; an empty range is a cut's own point.
/// </summary>
internal sealed record Refusal(
    long Id,
    long Part,
    long Recording,
    SampleRange Range,
    DateTimeOffset Refused,
    string Reason
);
