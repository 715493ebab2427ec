using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Corrections;

/// <summary>Where a person has deleted a cut or moved it away.</summary>
internal sealed class OverruledTable(Database database)
{
    /// <summary>In order.</summary>
    public IReadOnlyList<SampleRange> Of(long recording) =>
        database.Read(sql =>
            sql.Query(
                "SELECT first_sample, end_sample FROM overruled_spans WHERE recording = $1 ORDER BY first_sample",
                row => new SampleRange(row.GetInt64(0), row.GetInt64(1)),
                recording
            )
        );

    public void Replace(long recording, IEnumerable<SampleRange> ranges) =>
        database.Write(sql =>
        {
            sql.Execute("DELETE FROM overruled_spans WHERE recording = $1", recording);
            foreach (var range in ranges.Distinct())
                sql.Execute("INSERT INTO overruled_spans VALUES ($1, $2, $3)", recording, range.First, range.End);
        });
}
