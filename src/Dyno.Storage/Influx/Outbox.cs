using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Influx;

internal sealed record Destination(long Id, string Url, string Bucket);

/// <summary>What a server does not have yet.</summary>
/// <param name="Samples">Samples whose results are final.</param>
/// <param name="Cuts">Cuts, and new revisions of cuts.</param>
/// <param name="Removals">Parts that are superseded.</param>
/// <param name="RefusedBatches">Batches that were set aside.</param>
internal sealed record Backlog(long Samples, long Cuts, long Removals, long RefusedBatches);

/// <summary>
/// One destination's cursors and refused batches in the store. They move only after the server has answered.
/// </summary>
internal sealed class Outbox(Store store, Destination destination)
{
    private const string HasWork = "(superseded IS NOT NULL OR cut_due OR next_sample < final_end)";

    public Destination Destination => destination;

    public static List<Destination> Destinations(Store store) =>
        store.Database.Read(sql =>
            sql.Query("SELECT id, url, bucket FROM influx_destinations ORDER BY id", row => new Destination(
                row.GetInt64(0),
                row.GetString(1),
                row.GetString(2)
            ))
        );

    public static Destination? Find(Store store, InfluxTarget target) =>
        Destinations(store).Find(known => known.Url == target.Url && known.Bucket == target.Bucket);

    public static Outbox Open(Store store, InfluxTarget target)
    {
        if (Find(store, target) is null)
        {
            store.Database.Write(sql =>
                sql.Execute(
                    "INSERT OR IGNORE INTO influx_destinations (url, bucket) VALUES ($1, $2)",
                    target.Url,
                    target.Bucket
                )
            );
        }

        return new Outbox(store, Find(store, target)!);
    }

    /// <summary>
    /// Held while planning and sending, so that no process sends a part that another has just removed.
    /// </summary>
    public IDisposable? TryClaim() => FileLock.TryTake(store.Folder, Invariant($"influx-{destination.Id}"));

    /// <summary>
    /// Removals first, then cuts, then forces; the newest recording first, so that old ones do not hold it up.
    /// </summary>
    public List<Part> Due() =>
        Parts($"{HasWork} ORDER BY superseded IS NULL, NOT cut_due, recording DESC, cut = 0, first_sample");

    public Part? Get(long part) => Parts("id = $2 AND superseded IS NULL", part).FirstOrDefault();

    /// <summary>
    /// The first stretch within a range that belongs to the part. It is empty, at the range's end, when there is none.
    /// </summary>
    public SampleRange FirstStretch(Part part, SampleRange range) =>
        range.Without(Others(part, range)).DefaultIfEmpty(new SampleRange(range.End, range.End)).First();

    /// <summary>The rate that the recording was begun with, which is this one if it has not been.</summary>
    public double FixRate(long recording, double rateHz)
    {
        const string Select = "SELECT rate_hz FROM influx_rates WHERE destination = $1 AND recording = $2";
        if (
            store.Database.Read(sql => sql.Query(Select, row => row.GetDouble(0), destination.Id, recording))
            is [var begun]
        )
        {
            return begun;
        }
        store.Database.Write(sql =>
            sql.Execute("INSERT INTO influx_rates VALUES ($1, $2, $3)", destination.Id, recording, rateHz)
        );
        return rateHz;
    }

    /// <summary>Moves the cursor past a batch, and sets the batch aside if it was refused.</summary>
    public void Sent(Part part, Batch batch, string? refusal) =>
        store.Database.Write(sql =>
        {
            sql.Execute(
                "UPDATE influx_parts SET next_sample = max(next_sample, $2), cut_due = 0 WHERE id = $1",
                part.Id,
                batch.Range.End
            );
            SetAside(sql, part.Id, batch, refusal);
        });

    /// <summary>Takes a batch out of one that was set aside, and sets it aside anew if it was refused again.</summary>
    public void Retried(Refusal earlier, Batch batch, string? refusal) =>
        store.Database.Write(sql =>
        {
            sql.Execute(
                "UPDATE influx_refusals SET first_sample = $2 WHERE id = $1; "
                    + "DELETE FROM influx_refusals WHERE id = $1 AND end_sample <= $2",
                earlier.Id,
                batch.Range.End
            );
            SetAside(sql, earlier.Part, batch, refusal);
        });

    public void Removed(Part part) =>
        store.Database.Write(sql => sql.Execute("DELETE FROM influx_parts WHERE id = $1", part.Id));

    /// <summary>Oldest first.</summary>
    public List<Refusal> Refusals(long afterId = 0, int most = int.MaxValue) =>
        store.Database.Read(sql =>
            sql.Query(
                """
                SELECT r.id, part, recording, r.first_sample, r.end_sample, refused, reason FROM influx_refusals r
                JOIN influx_parts p ON p.id = part WHERE destination = $1 AND r.id > $2 ORDER BY r.id LIMIT $3
                """,
                row => new Refusal(
                    row.GetInt64(0),
                    row.GetInt64(1),
                    row.GetInt64(2),
                    new(row.GetInt64(3), row.GetInt64(4)),
                    row.GetDate(5)!.Value,
                    row.GetString(6)
                ),
                destination.Id,
                afterId,
                most
            )
        );

    public int DiscardRefusals() =>
        store.Database.Write(sql =>
            sql.Execute(
                "DELETE FROM influx_refusals WHERE part IN (SELECT id FROM influx_parts WHERE destination = $1)",
                destination.Id
            )
        );

    public void Forget() =>
        store.Database.Write(sql => sql.Execute("DELETE FROM influx_destinations WHERE id = $1", destination.Id));

    public Backlog Backlog()
    {
        var due = Due().ToLookup(part => part.Superseded is null);
        var refused = store.Database.Read(sql =>
            sql.Number(
                "SELECT count(*) FROM influx_refusals r CROSS JOIN influx_parts p ON p.id = part "
                    + "WHERE destination = $1",
                destination.Id
            )
        );
        return new(
            due[true].Sum(part => part.Due.Without(Others(part, part.Due)).Sum(range => range.Count)),
            due[true].Count(part => part.CutDue),
            due[false].Count(),
            refused ?? 0
        );
    }

    /// <summary>The stretches of a recording between its cuts that the server may lack.</summary>
    public IEnumerable<SampleRange> Unsent(long recording)
    {
        var idle = Parts(
            "recording = $2 AND cut = 0 AND superseded IS NULL "
                + "AND analysis = (SELECT analysis FROM recordings WHERE id = $2)",
            recording
        );
        return Refusals()
            .Where(refusal => refusal.Recording == recording)
            .Select(refusal => refusal.Range)
            .Append(SampleRange.All with { First = idle is [var part] ? part.Next : 0 });
    }

    private static void SetAside(Sql sql, long part, Batch batch, string? reason)
    {
        if (reason is not null)
        {
            sql.Execute(
                "INSERT INTO influx_refusals (part, first_sample, end_sample, refused, reason) "
                    + "VALUES ($1, $2, $3, $4, $5)",
                part,
                batch.Range.First,
                batch.Range.End,
                DateTimeOffset.Now,
                reason
            );
        }
    }

    private IEnumerable<SampleRange> Others(Part part, SampleRange range) =>
        !part.IsIdle
            ? []
            : Parts(
                    "recording = $2 AND cut > 0 AND superseded IS NULL AND end_sample > $3",
                    part.Recording,
                    range.First
                )
                .Select(cut => cut.Range)
                .Concat(store.Database.Read(sql => Recordings.PrunedStretch.All(sql, part.Recording)));

    private List<Part> Parts(string condition, params object?[] values) =>
        store.Database.Read(sql => Part.Where(sql, destination.Id, condition, values));
}
