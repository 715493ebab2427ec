using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Integrity;

/// <summary>Calculates a damaged cut again from its samples.</summary>
internal sealed class CutRepair(Store store, long id)
{
    /// <summary>The columns beside a cut's JSON repeat what it says.</summary>
    private const string ColumnsFromJson = """
        UPDATE OR IGNORE cuts SET first_sample = cut ->> 'first_sample', end_sample = cut ->> 'end_sample',
          revision = cut ->> 'revision', recording = cut ->> 'recording'
        WHERE id = $1 AND CASE WHEN json_valid(cut) THEN cut ->> 'recording' IN (SELECT id FROM recordings) END
        """;

    public long? Recording => store.Database.Read(sql => sql.Number("SELECT recording FROM cuts WHERE id = $1", id));

    public bool TryRestoreColumns() => TryRestore(sql => sql.Execute(ColumnsFromJson, id));

    /// <summary>True when the results come out exactly as they were stored, which proves the conditions too.</summary>
    public bool TryRestoreResults()
    {
        var json = StoredValue.Json(Calculate());
        return TryRestore(sql => sql.Execute("UPDATE cuts SET cut = $2 WHERE id = $1", id, json));
    }

    /// <summary>Stores new results under conditions that nothing vouches for, as the next revision.</summary>
    public void Replace()
    {
        var cut = Calculate();
        store.Database.Write(sql =>
        {
            var lastKept = sql.Number("SELECT max(revision) FROM cut_revisions WHERE cut = $1", id) ?? 0;
            CutTable.Overwrite(sql, cut with { Revision = (int)Math.Max(cut.Revision, lastKept) + 1 });
            Checksums.Accept(sql, CheckedTable.Cuts, id);
        });
    }

    private static Cut? Parsed(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<Cut>(json, DynoJson.Stored);
        }
        catch (Exception failure) when (StoreDamage.IsUnreadable(failure))
        {
            return null;
        }
    }

    private bool TryRestore(Action<Sql> change) =>
        store.Database.Write(sql =>
        {
            CutTable.NextChange(sql);
            return Checksums.TryRestore(sql, CheckedTable.Cuts, id, () => change(sql));
        });

    /// <summary>
    /// With the entry's own conditions, or else its last revision's, or else those set while recording.
    /// </summary>
    private Cut Calculate()
    {
        var (recordingId, range, revision, json) = store.Database.Read(sql =>
            sql.Query(
                "SELECT recording, first_sample, end_sample, revision, cut FROM cuts WHERE id = $1",
                row =>
                    (
                        row.GetInt64(0),
                        new SampleRange(row.GetInt64(1), row.GetInt64(2)),
                        row.GetInt32(3),
                        row.GetString(4)
                    ),
                id
            )
        )[0];
        var recording = new AnalysedRecording(store, recordingId);
        var known = Parsed(json) ?? (store.Cuts.Earlier(id) is [.., var last] ? last.Cut : null);
        var span = known?.Span ?? new CutSpan(range, recording.DetailsAt(range.First));
        return recording.Analyse(span with { Range = range }) with { Id = id, Revision = revision };
    }
}
