using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Storage.Integrity;

/// <summary>
/// Makes again what follows from the raw samples. The rest is only touched with <paramref name="force"/>, by which a
/// person takes it as it stands.
/// </summary>
internal sealed class StoreRepair(Store store, bool force)
{
    private const string Recount = """
        UPDATE recordings SET
          samples = (SELECT ifnull(max(first_sample + samples), 0) FROM chunks WHERE recording = $1),
          first_time_s = (SELECT min(first_time_s) FROM chunks WHERE recording = $1),
          last_time_s = (SELECT max(last_time_s) FROM chunks WHERE recording = $1),
          lost_samples = (SELECT ifnull(sum(lost_samples), 0) FROM gaps WHERE recording = $1),
          gaps = (SELECT count(*) FROM gaps WHERE recording = $1), hidden = 0
        WHERE id = $1
        """;

    private static readonly CheckedTable[] Histories =
    [
        CheckedTable.Revisions,
        CheckedTable.UndoSteps,
        CheckedTable.EarlierSettings,
    ];

    private static readonly CheckedTable[] Inputs =
    [
        CheckedTable.Recordings,
        CheckedTable.Gaps,
        CheckedTable.Marks,
        CheckedTable.Pruned,
    ];

    /// <summary>Returns a sentence for each place.</summary>
    public List<string> Run(CancellationToken stop)
    {
        var done = new List<string>();
        foreach (var table in CheckedTable.All)
        {
            foreach (var damage in store.Database.Read(sql => Checksums.Verify(sql, table)))
            {
                stop.ThrowIfCancellationRequested();
                if (Attempt(damage) is { } outcome)
                    done.Add($"{damage.Subject}: {outcome}");
            }
        }

        foreach (var stray in store.Database.Read(Checksums.Strays))
            store.Database.Write(sql => sql.Execute("DELETE FROM checksums WHERE part = $1", stray));
        return done;
    }

    private string? Attempt(Mismatch damage)
    {
        try
        {
            return Repair(damage);
        }
        catch (Exception failure) when (failure is StoreException || StoreDamage.IsUnreadable(failure))
        {
            return $"not repaired. {failure.Message}";
        }
    }

    private string? Repair(Mismatch damage)
    {
        var (table, item, _, found) = damage;
        if (table == CheckedTable.Cuts && found > 0)
            return RepairCut(new CutRepair(store, item));
        if (table == CheckedTable.Counters)
            return Accept(damage, "continued from their present values.");
        if (table.IsPerRecording && table != CheckedTable.Recordings && !Exists(item))
            return force ? Remove(damage, "removed, since there is no such recording.") : null;
        if (table == CheckedTable.Zeros || table == CheckedTable.Doubts)
            return DetectAgain(damage);
        if (table == CheckedTable.Levels || table == CheckedTable.ChannelLevels)
            return RebuildLevels(damage);
        if (TryRestore(damage))
            return "restored exactly.";
        if (!force)
            return null;
        if (Histories.Contains(table))
            return Remove(damage, "removed.");
        if (!store.Database.Read(sql => StoreDamage.IsReadable(sql, table, item)))
            return "not repaired. The entry cannot be read; restore a backup.";
        return Accept(damage, found == 0 ? "marked as lost." : "kept as found, unverified.");
    }

    private string? RepairCut(CutRepair cut)
    {
        if (cut.TryRestoreColumns())
            return "restored exactly.";
        RequireSound(cut.Recording!.Value, [.. Inputs, CheckedTable.Zeros]);
        if (cut.TryRestoreResults())
            return "restored exactly from the samples.";
        if (!force)
            return null;
        cut.Replace();
        return "calculated again. Its conditions and labels are unverified: check them.";
    }

    private bool TryRestore(Mismatch damage)
    {
        var (table, id, _, _) = damage;
        if (table == CheckedTable.Recordings)
            return store.Database.Write(sql => Checksums.TryRestore(sql, table, id, () => sql.Execute(Recount, id)));
        if (table != CheckedTable.Chunks || !store.Database.Read(sql => Checksums.IsSound(sql, Inputs[0], id)))
            return false;
        var times = RecordedTimes(id);
        return store.Database.Write(sql => Checksums.TryRestore(sql, table, id, () =>
            {
                foreach (var (first, fromS, toS) in times)
                {
                    sql.Execute(
                        """
                        UPDATE chunks SET first_time_s = $3, last_time_s = $4
                        WHERE recording = $1 AND first_sample = $2 AND (first_time_s <> $3 OR last_time_s <> $4)
                        """,
                        id,
                        first,
                        fromS,
                        toS
                    );
                }
            }));
    }

    private List<(long First, double FromS, double ToS)> RecordedTimes(long id) =>
        [
            .. new StoredRecording(store.Database, id, store.Recordings.Open(id).Setup, timeScale: 1)
                .Read(SampleRange.All)
                .Select(block => (block.First, block.Time[0], block.Time[^1])),
        ];

    private string DetectAgain(Mismatch damage)
    {
        var id = damage.Item;
        RequireSound(id, Inputs);
        using var claim = store.Recordings.Claim(id);
        var recording = new AnalysedRecording(store, id);
        var found = recording.Raw.Detect(null, recording.Raw.Setup.Settings.Details, _ => { });
        store.Database.Write(sql =>
        {
            if (damage.Table == CheckedTable.Zeros)
            {
                store.Zeros.Clear(id);
                store.Zeros.Replace(id, 0, found.Zeros);
            }
            else
            {
                store.Doubts.Replace(id, long.MinValue, found.Doubtful);
            }

            Checksums.Accept(sql, damage.Table, id);
        });
        recording.UpdateLevels(recording.Raw.SampleCount);
        return "found again in the samples.";
    }

    private string RebuildLevels(Mismatch damage)
    {
        var id = damage.Item;
        RequireSound(id, Inputs);
        using var claim = store.Recordings.Claim(id);
        var recording = new AnalysedRecording(store, id);
        store.Database.Write(sql =>
        {
            Remove(damage, "");
            if (damage.Table == CheckedTable.Levels)
                sql.Execute("UPDATE recordings SET levels_end = 0 WHERE id = $1", id);
        });
        recording.UpdateLevels(recording.Raw.SampleCount);
        store.ChannelLevels.Extend(recording.Raw);
        return "rebuilt from the samples.";
    }

    private void RequireSound(long recording, CheckedTable[] tables) =>
        store.Database.Read(sql =>
        {
            foreach (var table in tables)
                sql.RequireSound(table, recording);
            return true;
        });

    private bool Exists(long recording) =>
        store.Database.Read(sql => sql.Number("SELECT 1 FROM recordings WHERE id = $1", recording)) is not null;

    private string Accept(Mismatch damage, string outcome)
    {
        store.Database.Write(sql => Checksums.Accept(sql, damage.Table, damage.Item));
        return outcome;
    }

    private string Remove(Mismatch damage, string outcome) =>
        store.Database.Write(sql =>
        {
            sql.Execute($"DELETE FROM {damage.Table.Name} WHERE {damage.Table.Key} = $1", damage.Item);
            return Accept(damage, outcome);
        });
}
