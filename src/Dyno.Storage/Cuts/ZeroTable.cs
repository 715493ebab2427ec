using Dyno.Analysis.Corrections;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>The idle levels that the detector measured.</summary>
internal sealed class ZeroTable(Database database)
{
    /// <summary>Puts the points in place of those from a sample on.</summary>
    public void Replace(long recording, long from, IEnumerable<ZeroPoint> points) =>
        database.Write(sql =>
        {
            sql.Execute("DELETE FROM zeros WHERE recording = $1 AND sample >= $2", recording, from);
            foreach (var point in points)
            {
                sql.Execute(
                    "INSERT OR REPLACE INTO zeros (recording, sample, time_s, point) VALUES ($1, $2, $3, $4)",
                    recording,
                    point.Sample,
                    point.TimeS,
                    StoredValue.Json(point)
                );
            }
        });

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

    /// <summary>
    /// What is subtracted over a range: the detector's zero, and under a corrected cut that cut's own.
    /// </summary>
    public ZeroCurve Around(long recording, SampleRange range)
    {
        var points = Within(recording, range);
        var cuts = new CutTable(database).WithOwnZero(recording, range);
        if (cuts.Count == 0)
            return new ZeroCurve(points);
        var rates = database.Read(sql =>
            sql.Query("SELECT rate_hz FROM recordings WHERE id = $1", row => row.GetDouble(0), recording)
        );
        return new ZeroCurve(rates is [var rateHz] ? OwnZero.LaidOver(points, cuts, rateHz) : points);
    }

    /// <summary>The points within a range, and the nearest on each side of it.</summary>
    public List<ZeroPoint> Within(long recording, SampleRange range) =>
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
        );

    /// <summary>
    /// The results before this sample are final. Those after the last final point still lean on the next point.
    /// </summary>
    public long SettledEnd(long recording, long finalEnd, RecordingSetup setup)
    {
        if (setup.Settings.Zero != ZeroMode.Auto)
            return finalEnd;
        var last = database.Read(sql =>
            sql.Number("SELECT max(sample) FROM zeros WHERE recording = $1 AND sample < $2", recording, finalEnd)
        );
        return Math.Max(0, (last ?? 0) - setup.FilterReach());
    }

    /// <summary>An idle sample some way before another, so that a whole stretch of air follows it.</summary>
    public long? ResumePoint(long recording, long before) =>
        database.Read(sql =>
            sql.Number(
                """
                SELECT sample FROM zeros WHERE recording = $1 AND sample < $2
                  AND NOT point ->> 'held' AND point ->> 'step' IS NULL
                ORDER BY sample DESC LIMIT 1 OFFSET 1
                """,
                recording,
                before
            )
        );
}
