using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Recordings;

/// <summary>
/// The store's recordings. Whoever writes or deletes one holds its lock file, so a crash can be told from work.
/// </summary>
internal sealed class RecordingTable(Database database, StoreLocks locks)
{
    /// <summary>Each takes away little enough for a short transaction: about the room of $2 chunks.</summary>
    private static readonly string[] PartialDeletes =
    [
        "DELETE FROM chunks WHERE rowid IN (SELECT rowid FROM chunks WHERE recording = $1 LIMIT $2)",
        """
            DELETE FROM levels WHERE recording = $1
              AND (level, first_sample) IN (SELECT level, first_sample FROM levels WHERE recording = $1 LIMIT 64 * $2)
            """,
        """
            DELETE FROM channel_levels WHERE recording = $1 AND (level, first_sample) IN (
              SELECT level, first_sample FROM channel_levels WHERE recording = $1 LIMIT 64 * $2)
            """,
        """
            DELETE FROM gaps WHERE recording = $1
              AND sample IN (SELECT sample FROM gaps WHERE recording = $1 LIMIT 64 * $2)
            """,
        "DELETE FROM cuts WHERE id IN (SELECT id FROM cuts WHERE recording = $1 LIMIT $2)",
        "DELETE FROM recordings WHERE id = $1",
    ];

    private static readonly string Sound = CheckedTable.Recordings.RowIsSound;

    /// <summary>Without those whose row is damaged.</summary>
    public IReadOnlyList<RecordingInfo> List() => Visible("TRUE");

    /// <exception cref="InputException">There is no such recording.</exception>
    public RecordingInfo Get(long id) => Visible("id = $1", id).FirstOrDefault() ?? throw NotFound(id);

    /// <summary>The recording that holds the whole of the file with this hash, if any.</summary>
    public RecordingInfo? FindByHash(string sha256) =>
        Visible("sha256 = lower($1) AND state = 'complete'", sha256).FirstOrDefault();

    /// <summary>The SHA-256 of the file that a recording came from; null for any other source.</summary>
    public string? HashOf(long id) =>
        database
            .Read(sql =>
                sql.Query(
                    "SELECT sha256 FROM recordings WHERE id = $1 AND sha256 NOT NULL",
                    row => row.GetString(0),
                    id
                )
            )
            .FirstOrDefault();

    /// <summary>Also opens an unfinished import, so that it can be analysed before it appears.</summary>
    public StoredRecording Open(long id) =>
        Open(
            id,
            database
                .Read(sql => sql.Query($"{RecordingRow.Select} WHERE id = $1 AND {Sound}", RecordingRow.Setup, id))
                .FirstOrDefault()
                ?? throw NotFound(id)
        );

    /// <summary>Reads the samples with this setup in place of the stored one.</summary>
    public StoredRecording Open(long id, RecordingSetup setup, RecentBlocks? recent = null) =>
        new(database, id, setup, TimeScaleOf(id)) { Recent = recent };

    /// <summary>True seconds for each second as it was recorded.</summary>
    public double TimeScaleOf(long id) =>
        database.Read(sql => sql.Query("SELECT time_scale FROM recordings WHERE id = $1", row => row.GetDouble(0), id))
            is [var scale]
            ? scale
            : throw RecordingRow.Unknown(id);

    /// <summary>Rises whenever the recording as a whole is analysed again.</summary>
    public long? AnalysisOf(long id) =>
        database.Read(sql => sql.Number("SELECT analysis FROM recordings WHERE id = $1 AND NOT hidden", id));

    public RecordingWriter Begin(RecordingSetup setup, RecordingOrigin origin, SampleTally tally)
    {
        if (origin.Hidden)
            RemoveLeftovers();
        database.Room.Reserve();
        using var unsynced = Unsynced.If(origin.Hidden);
        IDisposable? claim = null;
        try
        {
            // Locked before the row is committed, so that nobody takes it for abandoned.
            var id = database.Write(sql =>
            {
                var id = RecordingRow.Insert(sql, setup, origin);
                claim = Claim(id);
                return id;
            });
            return new RecordingWriter(
                database,
                new BatchPacker(id, setup, tally) { Recycles = origin.GivesUpBlocks },
                claim!,
                origin.Hidden ? () => TryRemove(id) : null
            );
        }
        catch
        {
            claim?.Dispose();
            throw;
        }
    }

    /// <summary>Deletes a recording with its cuts, and gives the space back.</summary>
    public void Delete(long id)
    {
        using var claim = Claim(Get(id).Id);
        database.Freeing(1, _ =>
            database.Write(sql => sql.Execute("UPDATE recordings SET hidden = 1 WHERE id = $1", id))
        );
        Remove(id);
    }

    /// <summary>
    /// Replaces a recording's settings and keeps the old ones. Its levels count as not built from then on.
    /// </summary>
    public void Reconfigure(long id, RigSettings settings)
    {
        using var claim = Claim(Get(id).Id);
        database.Write(sql =>
            sql.Execute(
                """
                INSERT INTO replaced_settings (recording, replaced, settings) SELECT id, $2, settings
                  FROM recordings WHERE id = $1;
                UPDATE recordings SET settings = $3, levels_end = 0 WHERE id = $1
                """,
                id,
                DateTimeOffset.Now,
                StoredValue.Json(settings)
            )
        );
    }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<ReplacedSettings> EarlierSettings(long id) =>
        database.Read(sql =>
            sql.Query(
                "SELECT replaced, settings FROM replaced_settings WHERE recording = $1 AND $2 ORDER BY id",
                row => new ReplacedSettings(row.GetDate(0)!.Value, row.GetJson<RigSettings>(1)),
                id,
                Checksums.IsSound(sql, CheckedTable.EarlierSettings, id)
            )
        );

    /// <summary>Recordings whose writer ended without finishing them.</summary>
    public IReadOnlyList<RecordingInfo> Abandoned() =>
        [
            .. Visible("state = 'recording'")
                .SelectMany(found =>
                {
                    // Read again under the lock: the writer may have finished in between.
                    using var claim = TryClaim(found.Id);
                    return claim is null ? [] : Visible("id = $1 AND state = 'recording'", found.Id);
                }),
        ];

    /// <summary>The detector will not revise what lies before this sample.</summary>
    public long FinalSample(long id) =>
        database.Read(sql => sql.Number("SELECT final_sample FROM recordings WHERE id = $1", id))
        ?? throw RecordingRow.Unknown(id);

    public void SetFinalSample(long id, long sample) =>
        database.Write(sql => sql.Execute("UPDATE recordings SET final_sample = $2 WHERE id = $1", id, sample));

    public void SetDetector(long id, string name) =>
        database.Write(sql => sql.Execute("UPDATE recordings SET detector = $2 WHERE id = $1", id, name));

    public void MarkInterrupted(long id) =>
        database.Write(sql =>
            sql.Execute("UPDATE recordings SET state = 'interrupted' WHERE id = $1 AND state = 'recording'", id)
        );

    /// <summary>Removes what a crash left of imports and deletions.</summary>
    public void RemoveLeftovers()
    {
        foreach (
            var id in database.Read(sql => sql.Query("SELECT id FROM recordings WHERE hidden", row => row.GetInt64(0)))
        )
        {
            using var claim = TryClaim(id);
            if (claim is not null)
                TryRemove(id);
        }
    }

    /// <summary>Null while another writes, deletes or prunes the recording.</summary>
    public IDisposable? TryClaim(long id) => locks.TryTake(Invariant($"recording-{id}"));

    private List<RecordingInfo> Visible(string condition, params object?[] values) =>
        database
            .Read(sql =>
                sql.Query(
                    $"{RecordingRow.Select} WHERE NOT hidden AND {condition} AND {Sound} ORDER BY id",
                    RecordingRow.Info,
                    values
                )
            )
            .ConvertAll(info => info with { Doubtful = new DoubtTable(database).Of(info.Id) });

    private Exception NotFound(long id) =>
        database.Read(sql => Checksums.Verify(sql, CheckedTable.Recordings, id)) is [var damage]
            ? damage.Refusal()
            : RecordingRow.Unknown(id);

    public IDisposable Claim(long id) =>
        TryClaim(id)
        ?? throw new InputException(
            "still-recording",
            $"Recording {id} is still being written. Try again when it has ended."
        );

    private void TryRemove(long id)
    {
        try
        {
            // A damaged row may only seem hidden.
            if (database.Read(sql => sql.Number($"SELECT hidden FROM recordings WHERE id = $1 AND {Sound}", id)) == 1)
                Remove(id);
        }
        catch (StoreException)
        {
            // Even deleting needs room on the disk. The rest stays hidden until the next attempt.
        }
    }

    private void Remove(long id)
    {
        foreach (var statement in PartialDeletes)
        {
            int deleted;
            do
            {
                deleted = database.Freeing(128, size =>
                    database.WriteAndYield(sql => sql.Execute(statement, id, size))
                );
            } while (deleted > 0);
        }

        database.ReturnFreeSpace();
    }
}
