using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>A cut as it was until the date <paramref name="Replaced"/>.</summary>
internal sealed record EarlierCut(DateTimeOffset Replaced, Cut Cut);

/// <summary>The store's cuts. A change makes a new revision and keeps the old one.</summary>
internal sealed class CutTable(Database database)
{
    /// <summary>An import's cuts appear with their recording.</summary>
    public const string Visible = "recording NOT IN (SELECT id FROM recordings WHERE hidden)";

    /// <summary>Cuts of version 1 do not hold their source.</summary>
    public const string Source = "(SELECT source FROM recordings WHERE recordings.id = cuts.recording)";

    public const string Select = $"SELECT id, recording, revision, cut, {Source} AS source FROM cuts";

    private const string Over = "recording = $1 AND first_sample < $3 AND end_sample > $2";

    /// <summary>The condition that a cut is as Dyno wrote it. Lists leave the others out.</summary>
    public static string Sound { get; } = CheckedTable.Cuts.RowIsSound;

    /// <summary>Rises whenever any process adds, changes or deletes a cut.</summary>
    public long Changes =>
        database.Read(sql => sql.Number("SELECT value FROM counters WHERE name = 'cut_changes'")) ?? 0;

    /// <summary>Rises whenever a recording appears with its cuts. Ids are never used again.</summary>
    public long Appearances =>
        database.Read(sql =>
            sql.Number(
                """
                SELECT (SELECT ifnull(max(seq), 0) FROM sqlite_sequence WHERE name = 'recordings') - count(*)
                FROM recordings WHERE hidden
                """
            )
        ) ?? 0;

    /// <summary>A condition on a cut's JSON, which SQLite must not try on a damaged one.</summary>
    public static string SoundAnd(string condition) => $"CASE WHEN {Sound} THEN {condition} END";

    public static Cut FromRow(SqliteDataReader row) =>
        row.GetJson<Cut>(3) with
        {
            Id = row.GetInt64(0),
            Recording = row.GetInt64(1),
            Revision = row.GetInt32(2),
            Source = row.GetString(row.GetOrdinal("source")),
        };

    /// <summary>True when storing <paramref name="cut"/> in place of the other would change nothing.</summary>
    public static bool IsSame(Cut old, Cut cut) =>
        StoredValue.Json(cut with { Id = old.Id, Revision = old.Revision }) == StoredValue.Json(old);

    /// <exception cref="StoreException">The cut is damaged.</exception>
    public Cut? Find(long id) =>
        database.Read(sql =>
        {
            var cut = sql.Query($"{Select} WHERE id = $1 AND {Sound}", FromRow, id).FirstOrDefault();
            if (cut is null)
                sql.RequireSound(CheckedTable.Cuts, id);
            return cut;
        });

    /// <summary>The first damaged cut over a range, which lists leave out though its place is taken.</summary>
    public Mismatch? DamageOver(long recording, SampleRange range) =>
        database.Read(sql =>
            sql.Query(
                    $"SELECT id FROM cuts WHERE {Over} AND NOT {Sound}",
                    row => new Mismatch(CheckedTable.Cuts, row.GetInt64(0), Written: 1, Found: 1),
                    recording,
                    range.First,
                    range.End
                )
                .FirstOrDefault()
        );

    /// <exception cref="InputException">There is no such cut.</exception>
    public Cut Get(long id) =>
        Find(id)
        ?? throw new InputException(
            "unknown-cut",
            $"There is no cut {id}.{Say.OnCommandLine($" dyno cuts lists those stored.")}"
        );

    public IReadOnlyList<Cut> List(long? recording = null, string? series = null) =>
        Where(
            $"{Visible} AND ($1 IS NULL OR recording = $1) AND "
                + $"{SoundAnd("$2 IS NULL OR cut ->> 'series' = $2")} ORDER BY id",
            recording,
            series
        );

    /// <summary>One page of the cuts that match, and how many match in all.</summary>
    public (IReadOnlyList<Cut> Cuts, int Total) Search(CutSearch search) => database.Read(search.Run);

    /// <summary>How many cuts each recording has, of those that have any.</summary>
    public Dictionary<long, long> Counts() =>
        database
            .Read(sql =>
                sql.Query($"SELECT recording, count(*) FROM cuts WHERE {Visible} AND {Sound} GROUP BY recording", row =>
                    (row.GetInt64(0), row.GetInt64(1))
                )
            )
            .ToDictionary();

    public IReadOnlyList<CutLabels> Labels() => database.Read(CutLabels.ReadAll);

    /// <summary>The one with the newest cut first.</summary>
    public IReadOnlyList<SeriesInfo> Series() => database.Read(SeriesInfo.ReadAll);

    public IReadOnlyList<Cut> OfTool(string tool) =>
        Where($"{Visible} AND {SoundAnd("cut ->> 'tool' = $1")} ORDER BY id", tool);

    public IReadOnlyList<Cut> Overlapping(long recording, SampleRange range) =>
        Where($"{Over} AND {Sound} ORDER BY first_sample", recording, range.First, range.End);

    /// <summary>Those of <see cref="Overlapping"/> that do not rest on the detector's zero.</summary>
    public IReadOnlyList<Cut> WithOwnZero(long recording, SampleRange range) =>
        Where(
            $"{Over} AND {SoundAnd("cut -> 'own_zero' NOT NULL")} ORDER BY first_sample",
            recording,
            range.First,
            range.End
        );

    /// <summary>Oldest first. None if they are damaged.</summary>
    public IReadOnlyList<EarlierCut> Earlier(long id) =>
        database.Read(sql =>
            sql.Query(
                $"""
                SELECT cuts.id, recording, earlier.revision, body, replaced, {Source} AS source
                FROM cut_revisions AS earlier JOIN cuts ON cuts.id = earlier.cut
                WHERE cuts.id = $1 AND $2 ORDER BY earlier.revision
                """,
                row => new EarlierCut(row.GetDate(4)!.Value, FromRow(row)),
                id,
                Checksums.IsSound(sql, CheckedTable.Revisions, id)
            )
        );

    public Cut Add(Cut cut) =>
        database.Write(sql =>
        {
            var id = sql.Number(
                """
                INSERT INTO cuts (recording, first_sample, end_sample, revision, changed, change, cut)
                VALUES ($1, $2, $3, 1, $4, $5, '{}') RETURNING id
                """,
                cut.Recording,
                cut.FirstSample,
                cut.EndSample,
                DateTimeOffset.Now,
                NextChange(sql)
            );
            var added = cut with { Id = id!.Value, Revision = 1 };
            sql.Execute("UPDATE cuts SET cut = $2 WHERE id = $1", id, StoredValue.Json(added));
            return added;
        });

    /// <summary>Null when someone else has changed the cut since <paramref name="old"/> was read.</summary>
    public Cut? Replace(Cut old, Cut cut) =>
        database.Write(sql =>
        {
            if (IsSame(old, cut))
                return old;
            var kept = sql.Execute(
                """
                INSERT INTO cut_revisions (cut, revision, replaced, body)
                SELECT id, revision, $3, cut FROM cuts WHERE id = $1 AND revision = $2
                """,
                old.Id,
                old.Revision,
                DateTimeOffset.Now
            );
            if (kept == 0)
                return null;
            cut = cut with { Id = old.Id, Revision = old.Revision + 1 };
            Overwrite(sql, cut);
            return cut;
        });

    /// <summary>Brings a deleted cut back under its number, as a new revision after those that it had.</summary>
    public void Revive(Cut cut, IEnumerable<EarlierCut> earlier) =>
        database.Write(sql =>
        {
            var revived = cut with { Revision = cut.Revision + 1 };
            sql.Execute(
                """
                INSERT INTO cuts (id, recording, first_sample, end_sample, revision, changed, change, cut)
                VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
                """,
                cut.Id,
                cut.Recording,
                cut.FirstSample,
                cut.EndSample,
                revived.Revision,
                DateTimeOffset.Now,
                NextChange(sql),
                StoredValue.Json(revived)
            );
            foreach (var (replaced, old) in earlier.Append(new EarlierCut(DateTimeOffset.Now, cut)))
            {
                sql.Execute(
                    "INSERT INTO cut_revisions (cut, revision, replaced, body) VALUES ($1, $2, $3, $4)",
                    cut.Id,
                    old.Revision,
                    replaced,
                    StoredValue.Json(old)
                );
            }
        });

    /// <summary>Adds, replaces or deletes, in a transaction that has found the old cut unchanged.</summary>
    public CutChange Make(CutChange change)
    {
        if (change.New is { } cut)
            return change with { New = change.Old is null ? Add(cut) : Replace(change.Old, cut) };
        Delete(change.Old!.Id);
        return change;
    }

    public void Delete(long id) => database.Write(sql => sql.Execute("DELETE FROM cuts WHERE id = $1", id));

    public static void Overwrite(Sql sql, Cut cut) =>
        sql.Execute(
            """
            UPDATE cuts SET first_sample = $2, end_sample = $3, revision = $4, changed = $5, change = $6,
              cut = $7
            WHERE id = $1
            """,
            cut.Id,
            cut.FirstSample,
            cut.EndSample,
            cut.Revision,
            DateTimeOffset.Now,
            NextChange(sql),
            StoredValue.Json(cut)
        );

    public static long? NextChange(Sql sql) =>
        sql.Number("UPDATE counters SET value = value + 1 WHERE name = 'cut_changes' RETURNING value");

    private List<Cut> Where(string condition, params object?[] values) =>
        database.Read(sql => sql.Query($"{Select} WHERE {condition}", FromRow, values));
}
