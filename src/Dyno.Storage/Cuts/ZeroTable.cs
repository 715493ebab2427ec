using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>The idle levels that the detector measured.</summary>
internal sealed class ZeroTable(Database database)
{
    /// <summary>Only ever appends, since results up to the last point are final.</summary>
    public void Add(long recording, ZeroPoint point) =>
        database.Write(sql =>
            sql.Execute(
                """
                INSERT INTO zeros (recording, sample, time_s, point) SELECT $1, $2, $3, $4
                WHERE NOT EXISTS (SELECT 1 FROM zeros WHERE recording = $1 AND sample >= $2)
                """,
                recording,
                point.Sample,
                point.TimeS,
                StoredValue.Json(point)
            )
        );

    /// <summary>
    /// The plotting levels and all forwarded results rest on the zero, so they are void from then on.
    /// </summary>
    public void Clear(long recording) =>
        database.Write(sql =>
            sql.Execute(
                "DELETE FROM zeros WHERE recording = $1; UPDATE recordings SET levels_end = 0, analysis = analysis + 1 "
                    + "WHERE id = $1",
                recording
            )
        );

    /// <summary>The points within a range, and the nearest on each side of it.</summary>
    public ZeroCurve Around(long recording, SampleRange range) =>
        new(
            database.Read(sql =>
                sql.Query(
                    """
                    SELECT point FROM zeros WHERE recording = $1
                      AND sample >= coalesce((SELECT max(sample) FROM zeros WHERE recording = $1 AND sample < $2), 0)
                      AND sample <= coalesce((SELECT min(sample) FROM zeros WHERE recording = $1 AND sample > $3), $3)
                    ORDER BY sample
                    """,
                    row => row.GetJson<ZeroPoint>(0),
                    recording,
                    range.First,
                    range.End
                )
            )
        );

    /// <summary>
    /// An idle sample before any cut that a crash left unstored. The last two points may be that cut's own.
    /// </summary>
    public long? ResumePoint(long recording) =>
        database.Read(sql =>
            sql.Number(
                "SELECT sample FROM zeros WHERE recording = $1 AND NOT point ->> 'held' ORDER BY sample DESC "
                    + "LIMIT 1 OFFSET 2",
                recording
            )
        );
}
