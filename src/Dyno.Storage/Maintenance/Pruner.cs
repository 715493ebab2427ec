using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage.Cuts;
using Dyno.Storage.Influx;
using Dyno.Storage.Integrity;
using Dyno.Storage.Levels;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Maintenance;

/// <summary>Whole chunks in a row, all idle.</summary>
internal sealed record IdleStretch(long FirstSample, long EndSample, double FromS, double ToS, long Bytes);

/// <summary>What pruning takes from a recording, and why it leaves the rest, where that is not plain.</summary>
internal sealed record Pruning(long Recording, IReadOnlyList<IdleStretch> Stretches, string? Kept)
{
    public long Samples => Stretches.Sum(stretch => stretch.EndSample - stretch.FirstSample);

    public long Bytes => Stretches.Sum(stretch => stretch.Bytes);
}

/// <summary>
/// Frees idle samples further than <paramref name="keepS"/> from any cut or doubtful load, its zero points, and the
/// recording's ends.
/// </summary>
internal sealed class Pruner(Store store, double keepS)
{
    private const int ChunksPerTransaction = 256;

    /// <summary>A destination that is configured but has never been sent anything.</summary>
    public InfluxTarget? Awaiting { get; init; }

    /// <summary>Without <paramref name="remove"/> it only says what it would do.</summary>
    public Pruning Prune(long id, bool remove, CancellationToken stop)
    {
        using var claim = store.Recordings.TryClaim(id);
        var info = store.Recordings.Get(id);
        if (claim is null || info.State == RecordingState.Recording)
            return new(id, [], "It is still being written or worked on.");
        if (store.DamageIn(id) is { } damage)
            return new(id, [], damage.Refusal().Message);
        var recording = new AnalysedRecording(store, id);
        if (recording.Raw.Setup.Forces is null)
            return new(id, [], "Its channels are not matched to forces, so its cuts are not known.");

        var pruning = Plan(recording, info);
        stop.ThrowIfCancellationRequested();
        foreach (var stretch in remove ? pruning.Stretches : [])
            Remove(recording, new SampleRange(stretch.FirstSample, stretch.EndSample), stop);
        return pruning;
    }

    /// <summary>Under manual or given limits a load need not be a cut, and it is no idle stretch either.</summary>
    private IEnumerable<SampleRange> Loads(StoredRecording raw)
    {
        var settings = raw.Setup.Settings;
        if (settings is { Detect: DetectMode.Auto, Window: null, ThresholdN: null })
            return [];
        var automatic = raw.Setup.With(settings with { Detect = DetectMode.Auto, Window = null, ThresholdN = null });
        var found = store.Recordings.Open(raw.Id, automatic).Detect(null, settings.Details, _ => { });
        return found.Cuts.Select(cut => cut.Range).Concat(found.Doubtful.Select(Doubts.Range));
    }

    private static IdleStretch? Chunks(Sql sql, long id, SampleRange within, int most = -1) =>
        sql.Query(
                """
                SELECT min(first_sample), max(first_sample + samples), min(first_time_s), max(last_time_s),
                  sum(bytes), (SELECT time_scale FROM recordings WHERE id = $1)
                FROM (
                  SELECT first_sample, samples, first_time_s, last_time_s, length(data) AS bytes FROM chunks
                  WHERE recording = $1 AND first_sample >= $2 AND first_sample < $3 AND first_sample + samples <= $3
                  ORDER BY
                    first_sample LIMIT $4)
                HAVING count(*) > 0
                """,
                row => new IdleStretch(
                    row.GetInt64(0),
                    row.GetInt64(1),
                    TimeScale.Apply(row.GetDouble(2), row.GetDouble(5)),
                    TimeScale.Apply(row.GetDouble(3), row.GetDouble(5)),
                    row.GetInt64(4)
                ),
                id,
                within.First,
                within.End,
                most
            )
            .FirstOrDefault();

    private Pruning Plan(AnalysedRecording recording, RecordingInfo info)
    {
        var id = info.Id;
        var raw = recording.Raw;
        var margin = (long)Math.Ceiling(Math.Min(keepS * info.RateHz, info.Samples)) + raw.Setup.FilterReach();
        List<SampleRange> kept;
        try
        {
            var spans = store.Cuts.Overlapping(id, SampleRange.All).Select(cut => cut.Span);
            var ranges = spans
                .SelectMany(span =>
                    new[] { span.Window, span.ZeroSpan }.OfType<TimeWindow>().Select(raw.RangeOf).Append(span.Range)
                )
                .Concat(store.Doubts.Found(id).Select(Doubts.Range))
                .Concat(store.Overruled.Of(id))
                .Concat(Loads(raw));
            kept =
            [
                .. ranges.Select(range => WithZeros(id, range)).Append(default).Append(new(info.Samples, info.Samples)),
            ];
        }
        catch (StoreException damage) when (damage.Unreadable is not null)
        {
            return new(id, [], damage.Message);
        }

        kept =
        [
            .. kept.Select(range => range.Widen(margin)),
            .. store.Database.Read(sql => PrunedStretch.All(sql, id)),
        ];
        List<IdleStretch> Free(IEnumerable<SampleRange> also) =>
            store.Database.Read(sql =>
                new SampleRange(0, info.Samples)
                    .Without(kept.Concat(also))
                    .Select(range => Chunks(sql, id, range))
                    .OfType<IdleStretch>()
                    .ToList()
            );

        var unsent = Outbox
            .Destinations(store)
            .ConvertAll(to => (to.Url, to.Bucket, Ranges: new Outbox(store, to).Unsent(id).ToList()));
        if (Awaiting is not null && Outbox.Find(store, Awaiting) is null)
            unsent.Add((Awaiting.Url, Awaiting.Bucket, [SampleRange.All]));
        var idle = Free([]);
        var waiting = unsent
            .Where(to => !Free(to.Ranges).SequenceEqual(idle))
            .Select(to => $"{to.Url} (bucket {to.Bucket})")
            .ToList();
        return new(
            id,
            Free(unsent.SelectMany(to => to.Ranges)),
            waiting.Count == 0
                ? null
                : $"Idle samples have not reached {string.Join(" and ", waiting)}. "
                    + $"Run dyno sync, or give it {Say.Setting("forget")}."
        );
    }

    private SampleRange WithZeros(long id, SampleRange range) =>
        store.Database.Read(sql => new SampleRange(
            sql.Number("SELECT max(sample) FROM zeros WHERE recording = $1 AND sample < $2", id, range.First)
                ?? range.First,
            sql.Number("SELECT min(sample) FROM zeros WHERE recording = $1 AND sample > $2", id, range.End) ?? range.End
        ));

    /// <summary>Each transaction records what it removes, so stopping anywhere leaves a sound store.</summary>
    private void Remove(AnalysedRecording recording, SampleRange left, CancellationToken stop)
    {
        while (store.Database.Freeing(ChunksPerTransaction, most => RemoveFirst(recording.Id, left, most)) is { } piece)
        {
            try
            {
                store.Database.Freeing(1, _ =>
                {
                    recording.UpdateLevels(0, piece);
                    return true;
                });
            }
            catch (StoreException failure) when (failure.Unreadable is not null || Failures.MayBeFullDisk(failure))
            {
                // A damaged neighbour or a lack of room only leaves the old outline in the plot.
            }

            left = left with { First = piece.End };
            stop.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Returns the samples that are gone; null when none were left.</summary>
    private SampleRange? RemoveFirst(long id, SampleRange left, int mostChunks)
    {
        if (store.Database.Read(sql => Chunks(sql, id, left, mostChunks)) is not { } chunks)
            return null;
        var piece = left with { End = chunks.EndSample };
        store.Database.WriteAndYield(sql =>
        {
            // An earlier state may rest on these samples.
            store.UndoSteps.Forget(id);
            PrunedStretch.Add(sql, id, piece);
            ChannelLevels.Drop(sql, id, piece.First);
            return sql.Execute(
                "DELETE FROM chunks WHERE recording = $1 AND first_sample >= $2 AND first_sample < $3",
                id,
                piece.First,
                piece.End
            );
        });
        return piece;
    }
}
