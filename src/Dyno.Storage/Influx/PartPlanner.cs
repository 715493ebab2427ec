using System.IO.Hashing;
using System.Text;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Influx;

/// <summary>Brings a destination's parts in line with the store, whichever process has changed it.</summary>
internal sealed class PartPlanner(Store store, long destination)
{
    private const string Current = "SELECT 1 FROM influx_parts p WHERE p.destination = $1 AND p.superseded IS NULL";

    private const string Changed = $"""
        SELECT id FROM recordings r WHERE NOT hidden AND (state = 'recording' OR NOT EXISTS (
          {Current} AND p.recording = r.id AND p.cut = 0 AND p.analysis = r.analysis AND p.end_sample = r.samples))
        UNION SELECT c.recording FROM cuts c
          WHERE c.recording NOT IN (SELECT id FROM recordings WHERE hidden) AND NOT EXISTS (
          {Current} AND p.recording = c.recording AND p.cut = c.id AND p.revision = c.revision)
        UNION SELECT recording FROM influx_parts WHERE destination = $1 AND superseded IS NULL
          AND (recording NOT IN (SELECT id FROM recordings WHERE NOT hidden)
            OR (cut > 0 AND cut NOT IN (SELECT id FROM cuts)))
        """;

    public void Plan()
    {
        foreach (var recording in store.Database.Read(sql => sql.Query(Changed, row => row.GetInt64(0), destination)))
        {
            var (known, wanted) = store.Database.Read(sql =>
            {
                var known = Part.Where(sql, destination, "recording = $2 AND superseded IS NULL", recording);
                return (known, Wanted(sql, recording, known));
            });
            if (!known.Select(Outline).ToHashSet().SetEquals(wanted.Select(Outline)))
                store.Database.Write(sql => Apply(sql, known, wanted));
        }
    }

    private static (string, long, long) Outline(Part part) => (part.Name, part.Range.End, part.FinalEnd);

    private List<Part> Wanted(Sql sql, long id, List<Part> known)
    {
        if (
            sql.Query(
                $"{RecordingRow.Select} WHERE id = $1 AND NOT hidden",
                row => (RecordingRow.Info(row), RecordingRow.Setup(row)),
                id
            )
            is not [var (info, setup)]
        )
        {
            return [];
        }

        // The same in a restored backup, and different between stores, so that a resend meets its own points and no
        // others.
        var (stored, analysis, finalSample) = sql.Query(
            "SELECT stored, analysis, final_sample FROM recordings WHERE id = $1",
            row => (row.GetString(0), row.GetInt64(1), row.GetInt64(2)),
            id
        )[0];
        var key =
            XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Invariant($"{stored} {id} {info.Rig} {info.Source}"))) >> 16;
        Part New(long cut, long revision, SampleRange range, long finalEnd) =>
            new(0, Invariant($"{key:x12}a{analysis}c{cut}r{revision}"), id, analysis, cut, revision, range)
            {
                Next = range.First,
                FinalEnd = finalEnd,
                CutDue = cut > 0,
            };
        if (setup.Forces is null)
            return [New(0, 1, new SampleRange(0, info.Samples), 0)];

        var cuts = sql.Query(
            "SELECT id, revision, first_sample, end_sample FROM cuts WHERE recording = $1 ORDER BY first_sample, id",
            row =>
                (
                    Id: row.GetInt64(0),
                    Revision: row.GetInt64(1),
                    Range: new SampleRange(row.GetInt64(2), row.GetInt64(3))
                ),
            id
        );
        var open = info.State == RecordingState.Recording;
        var final = open ? store.Zeros.SettledEnd(id, finalSample, setup) : info.Samples;

        // A cut whose zero changes gets a new revision, so its forces need not wait until they are final.
        var zeroed = open ? store.Zeros.SettledEnd(id, info.Samples, setup) : final;
        var parts = new List<Part>();
        var taken = 0L;
        foreach (var cut in cuts)
        {
            // Cuts of the first detector may overlap an edited one, and no sample is sent twice.
            var range = new SampleRange(Math.Max(taken, cut.Range.First), taken = Math.Max(taken, cut.Range.End));
            parts.Add(New(cut.Id, cut.Revision, range, range.End <= zeroed ? range.End : range.First));
        }

        // A cut that turns up, moves or goes behind the cursor changes what lies between the cuts.
        var idle = known.Find(part => part.IsIdle && part.Analysis == analysis);
        IEnumerable<SampleRange> Behind(List<Part> all) =>
            new SampleRange(0, idle!.FinalEnd).Without(all.Where(part => !part.IsIdle).Select(part => part.Range));
        var round = idle is null ? 1 : idle.Revision + (Behind(known).ToHashSet().SetEquals(Behind(parts)) ? 0 : 1);
        var end = open
            ? Math.Max(WholeSeconds(store.Recordings.Open(id, setup), info, final), idle?.FinalEnd ?? 0)
            : final;
        return [New(0, round, new SampleRange(0, end), end), .. parts];
    }

    /// <summary>An idle point covers a second, and is sent only once that is complete.</summary>
    private static long WholeSeconds(StoredRecording raw, RecordingInfo info, long sample)
    {
        try
        {
            return sample == 0
                ? 0
                : Math.Min(sample, raw.SampleAt(info.StartS + Math.Floor(raw.TimeOf(sample - 1) - info.StartS)));
        }
        catch (StoreException damage) when (damage.Unreadable is not null)
        {
            return sample;
        }
    }

    private void Apply(Sql sql, List<Part> known, List<Part> wanted)
    {
        foreach (var old in known.ExceptBy(wanted.Select(part => part.Name), part => part.Name))
        {
            sql.Execute(
                "UPDATE influx_parts SET superseded = $2 WHERE id = $1; DELETE FROM influx_refusals WHERE part = $1",
                old.Id,
                DateTimeOffset.Now
            );
        }

        var byName = known.ToDictionary(part => part.Name);
        foreach (var part in wanted)
        {
            if (!byName.TryGetValue(part.Name, out var old))
            {
                sql.Execute(
                    """
                    INSERT INTO influx_parts (
                      destination, name, recording, analysis, cut, revision, first_sample, end_sample, next_sample,
                        final_end, cut_due)
                    VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $7, $9, $5 > 0)
                    """,
                    destination,
                    part.Name,
                    part.Recording,
                    part.Analysis,
                    part.Cut,
                    part.Revision,
                    part.Range.First,
                    part.Range.End,
                    part.FinalEnd
                );
            }
            else if (Outline(old) != Outline(part))
            {
                sql.Execute(
                    "UPDATE influx_parts SET end_sample = $2, final_end = $3 WHERE id = $1",
                    old.Id,
                    part.Range.End,
                    part.FinalEnd
                );
            }
        }
    }
}
