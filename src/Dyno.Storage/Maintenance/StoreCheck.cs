using Dyno.Analysis.Sampling;
using Dyno.Storage.Chunks;
using Dyno.Storage.Corrections;
using Dyno.Storage.Integrity;
using Dyno.Storage.Recordings;

namespace Dyno.Storage.Maintenance;

/// <summary>One fault. It has no recording when it lies in SQLite's own structures.</summary>
internal sealed record Damage(string Message)
{
    /// <summary>The table whose rows fail their checksum.</summary>
    public string? Table { get; init; }

    public long? Recording { get; init; }

    public long? FirstSample { get; init; }

    public long? EndSample { get; init; }

    /// <summary>The cuts that can no longer be exported or worked out again.</summary>
    public IReadOnlyList<long> Cuts { get; init; } = [];
}

/// <summary>What a check found. <paramref name="Samples"/> counts those that were read and are sound.</summary>
internal sealed record CheckReport(int Recordings, long Samples, int Cuts, IReadOnlyList<Damage> Damage)
{
    public bool Sound => Damage.Count == 0;

    /// <summary>
    /// When an older store got its checksums. Of earlier changes, only those to samples can be known.
    /// </summary>
    public string? ChecksumsSince { get; init; }

    /// <summary>What a repair did before the check.</summary>
    public IReadOnlyList<string> Repairs { get; init; } = [];
}

/// <summary>Reads all of a store, and changes nothing.</summary>
internal sealed class StoreCheck(Store store, Action<double> progress)
{
    private readonly List<Damage> found = [];
    private long sound,
        total;
    private int cuts;

    public CheckReport Run()
    {
        Attempt(null, () => found.AddRange(
                store.Database.Read(sql =>
                    sql.Query(
                        """
                        SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok'
                        UNION SELECT 'rows of ' || "table" || ' belong to nothing in ' || parent
                        FROM pragma_foreign_key_check
                        """,
                        row => new Damage($"SQLite reports: {row.GetString(0).ReplaceLineEndings(" ")}")
                    )
                )
            ));
        var mismatches = new List<Mismatch>();
        foreach (var table in CheckedTable.All)
            Attempt(null, () => mismatches.AddRange(store.Database.Read(sql => Checksums.Verify(sql, table))));
        var recordings = new List<(long Id, long Samples)>();
        Attempt(null, () =>
            recordings = store.Database.Read(sql =>
                sql.Query("SELECT id, samples FROM recordings WHERE NOT hidden ORDER BY id", row =>
                    (row.GetInt64(0), row.GetInt64(1))
                )
            )
        );
        total = recordings.Sum(recording => recording.Samples);
        foreach (var (id, samples) in recordings)
            ReadRecording(id, samples, [.. mismatches.Where(each => each.Table.IsPerRecording && each.Item == id)]);

        // A damaged chunk has been named more exactly.
        mismatches.RemoveAll(each =>
            each.Table == CheckedTable.Chunks && found.Exists(other => other.Recording == each.Item)
        );
        found.AddRange(mismatches.Select(Describe));
        string? since = null;
        Attempt(null, () =>
        {
            var strays = store.Database.Read(Checksums.Strays);
            found.AddRange(strays.Select(name => new Damage($"A checksum names the unknown table '{name}'.")));
            since = store
                .Database.Read(sql => sql.Query("SELECT made FROM upgrades", row => row.GetString(0)))
                .FirstOrDefault();
        });
        return new(recordings.Count, sound, cuts, found) { ChecksumsSince = since };
    }

    private static Damage Describe(Mismatch mismatch) =>
        new(mismatch.Message)
        {
            Table = mismatch.Table.Name,
            Recording = mismatch.Table.IsPerRecording ? mismatch.Item : null,
            Cuts = mismatch.Table == CheckedTable.Cuts ? [mismatch.Item] : [],
        };

    /// <summary>Rows from before the checksums may be unreadable though they match.</summary>
    private void ReadRecording(long id, long samples, List<Mismatch> known)
    {
        Attempt(id, () => cuts += store.Cuts.List(id).Count);
        if (known.Exists(each => each.Table == CheckedTable.Recordings))
            return;
        Attempt(id, () => ReadSamples(store.Recordings.Open(id), new SampleRange(0, samples)));
        if (known.Count > 0)
            return;
        Attempt(id, () => store.UndoSteps.Of(id));
        Attempt(id, () => Interpretation.Of(store, id));
    }

    private void ReadSamples(StoredRecording raw, SampleRange left)
    {
        for (var step = left.Count; left.Count > 0; )
        {
            var range = left with { End = Math.Min(left.End, left.First + step) };
            try
            {
                foreach (var block in raw.Read(range))
                {
                    left = left with { First = block.End };
                    sound = sound + block.Count;
                    progress((double)sound / total);
                }

                step = Math.Min(2 * step, left.Count);
                left = left with { First = range.End };
            }
            catch (StoreException failure) when (failure.Unreadable is null && step > Chunk.MaxSamples)
            {
                // A broken page of the file fails a whole query, so smaller ones find where it lies.
                step = Chunk.MaxSamples;
            }
            catch (StoreException failure)
            {
                var lost = failure.Unreadable ?? left with { End = range.End };
                var message = failure.Unreadable is not null
                    ? failure.Message
                    : Invariant($"Recording {raw.Id} cannot be read somewhere from sample {lost.First} to {lost.End}. ")
                        + Invariant($"{failure.Message}");
                found.Add(
                    new Damage(message)
                    {
                        Recording = raw.Id,
                        FirstSample = lost.First,
                        EndSample = lost.End,
                        Cuts = CutsIn(raw.Id, lost),
                    }
                );
                left = left with { First = Math.Max(lost.End, left.First + 1) };
            }
        }
    }

    private List<long> CutsIn(long id, SampleRange range) =>
        store.Database.Read(sql =>
            sql.Query(
                "SELECT id FROM cuts WHERE recording = $1 AND first_sample < $3 AND end_sample > $2",
                row => row.GetInt64(0),
                id,
                range.First,
                range.End
            )
        );

    private void Attempt(long? recording, Action read)
    {
        try
        {
            read();
        }
        catch (Exception failure) when (failure is StoreException || StoreDamage.IsUnreadable(failure))
        {
            found.Add(
                new Damage(recording is null ? failure.Message : Invariant($"Recording {recording}: {failure.Message}"))
                {
                    Recording = recording,
                }
            );
        }
    }
}
