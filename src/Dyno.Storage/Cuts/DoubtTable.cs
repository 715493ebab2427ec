using Dyno.Analysis.Detection;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>The loads that may be cuts. A recording shows none while they are damaged.</summary>
internal sealed class DoubtTable(Database database)
{
    /// <summary>In order, without those that a person has settled by making or deleting a cut there.</summary>
    public IReadOnlyList<Doubt> Of(long recording) =>
        Where(
            recording,
            $"""
            NOT EXISTS (
              SELECT 1 FROM cuts WHERE recording = $1 AND first_sample < load.end_sample
                AND end_sample > load.first_sample AND {CutTable.SoundAnd("cut ->> 'origin' <> 'detected'")}
              UNION ALL SELECT 1 FROM overruled_spans WHERE recording = $1 AND first_sample < load.end_sample
                AND end_sample > load.first_sample)
            """
        );

    /// <summary>All that the detector found, in order.</summary>
    public IReadOnlyList<Doubt> Found(long recording) => Where(recording, "TRUE");

    /// <summary>Puts the loads in place of those from a sample on.</summary>
    public void Replace(long recording, long from, IEnumerable<Doubt> doubts) =>
        database.Write(sql =>
        {
            sql.Execute("DELETE FROM doubtful_loads WHERE recording = $1 AND first_sample >= $2", recording, from);
            foreach (var doubt in doubts)
            {
                sql.Execute(
                    """
                    INSERT INTO doubtful_loads (recording, first_sample, end_sample, start_s, end_s, peak_n, code)
                    VALUES ($1, $2, $3, $4, $5, $6, $7)
                    """,
                    recording,
                    doubt.FirstSample,
                    doubt.EndSample,
                    doubt.StartS,
                    doubt.EndS,
                    doubt.PeakN,
                    doubt.Code
                );
            }
        });

    private List<Doubt> Where(long recording, string condition) =>
        database.Read(sql =>
            sql.Query(
                $"""
                SELECT start_s, end_s, peak_n, code, first_sample, end_sample FROM doubtful_loads AS load
                WHERE recording = $1 AND $2 AND {condition} ORDER BY first_sample
                """,
                row => new Doubt(row.GetDouble(0), row.GetDouble(1), row.GetDouble(2), row.GetEnum<DoubtCode>(3))
                {
                    FirstSample = row.GetInt64(4),
                    EndSample = row.GetInt64(5),
                },
                recording,
                Checksums.IsSound(sql, CheckedTable.Doubts, recording)
            )
        );
}
