using System.Diagnostics;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Integrity;

namespace Dyno.Storage.Influx;

/// <summary>
/// Sends what the store holds and a server lacks, one batch at a time. It keeps nothing in memory that a kill could
/// lose.
/// </summary>
internal sealed class Forwarder(Store store, InfluxTarget target) : IDisposable
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1);

    private readonly InfluxServer server = new(target);

    /// <summary>
    /// Parts whose removal the server refused. They stay due, and are tried again by the next command.
    /// </summary>
    private readonly HashSet<long> stuck = [];

    /// <summary>Raised with the reason for each batch that is set aside.</summary>
    public event Action<string>? Refused;

    public Outbox Outbox => field ??= Outbox.Open(store, target);

    public string? ServerVersion => server.Version;

    public long PointsSent { get; private set; }

    /// <summary>Finds what is due, without the server.</summary>
    public void Plan()
    {
        using var claim = Outbox.TryClaim();
        if (claim is not null)
            new PartPlanner(store, Outbox.Destination.Id).Plan();
    }

    /// <summary>Sends for about a second. False when nothing was due.</summary>
    /// <exception cref="InfluxUnavailableException">All that was not sent stays due.</exception>
    public async Task<bool> SendSomeAsync(CancellationToken stop)
    {
        using var claim = await ClaimAsync(stop);
        new PartPlanner(store, Outbox.Destination.Id).Plan();
        await server.ConnectAsync(stop);
        var due = Outbox.Due().FindAll(part => !stuck.Contains(part.Id));
        var start = Stopwatch.GetTimestamp();
        foreach (var first in due)
        {
            for (var part = first; part is not null; part = await AdvanceAsync(part, stop))
            {
                if (part != due[0] && Stopwatch.GetElapsedTime(start) > Round)
                    return true;
            }
        }

        return due.Count > 0;
    }

    /// <summary>Offers each batch that was set aside once more.</summary>
    public async Task RetryRefusedAsync(CancellationToken stop)
    {
        Plan();
        foreach (var id in Outbox.Refusals().Select(refusal => refusal.Id))
        {
            using var claim = await ClaimAsync(stop);
            await server.ConnectAsync(stop);
            while (
                Outbox.Refusals(id - 1, 1) is [var earlier]
                && earlier.Id == id
                && Outbox.Get(earlier.Part) is { } part
                && Build(part, earlier.Range) is { } batch
            )
            {
                Outbox.Retried(earlier, batch, await SendAsync(batch, stop));
            }
        }
    }

    /// <summary>For points that are not worth keeping if they cannot be sent now.</summary>
    public async Task SendOnceAsync(List<string> lines, CancellationToken stop)
    {
        await server.ConnectAsync(stop);
        if (await server.WriteAsync(lines, stop) is { } refusal)
            Refused?.Invoke($"{target.Url} refused live values: {refusal}");
    }

    public void Dispose() => server.Dispose();

    private async Task<IDisposable> ClaimAsync(CancellationToken stop)
    {
        while (true)
        {
            stop.ThrowIfCancellationRequested();
            if (Outbox.TryClaim() is { } claim)
                return claim;
            await Task.Delay(50, stop);
        }
    }

    /// <summary>Takes one step, and returns the part as it is then, or null when it has no more to send.</summary>
    private async Task<Part?> AdvanceAsync(Part part, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (part.Superseded is not null)
        {
            await RemoveAsync(part, stop);
            return null;
        }

        if (Build(part, part.CutDue ? new SampleRange(part.Next, part.Next) : part.Due) is not { } batch)
            return null;
        Outbox.Sent(part, batch, await SendAsync(batch, stop));
        return batch.Range.End < part.FinalEnd ? part with { Next = batch.Range.End, CutDue = false } : null;
    }

    private async Task RemoveAsync(Part part, CancellationToken stop)
    {
        var refusal = await server.TryDeleteAsync(part.Name, stop)
            ? null
            : await server.WriteAsync(Points.Superseded(part), stop);
        if (refusal is null)
        {
            Outbox.Removed(part);
            return;
        }

        stuck.Add(part.Id);
        Refused?.Invoke(Invariant($"{target.Url} keeps an old revision of recording {part.Recording}: {refusal}"));
    }

    private async Task<string?> SendAsync(Batch batch, CancellationToken stop)
    {
        var refusal = batch.Problem
            ?? (
                await server.WriteAsync(batch.Lines, stop) is { } words
                    ? $"{target.Url} refused a batch: {words}"
                    : null
            );
        if (refusal is null)
            PointsSent += batch.Lines.Count;
        else
            Refused?.Invoke(refusal);
        return refusal;
    }

    /// <summary>
    /// An empty range stands for the cut's own point. Null when the cut or recording has gone since the plan.
    /// </summary>
    private Batch? Build(Part part, SampleRange range)
    {
        var stretch = range.Count == 0 ? range : Outbox.FirstStretch(part, range);
        try
        {
            var info = store.Recordings.Get(part.Recording);
            if (range.Count == 0)
                return new Batch(range, Points.Cut(part, info, store.WithChannels(store.Cuts.Get(part.Cut))));
            if (stretch.Count == 0)
                return new Batch(stretch, []);
            var recording = new AnalysedRecording(store, part.Recording);
            var rateHz = Outbox.FixRate(part.Recording, target.RateHz);
            while (true)
            {
                try
                {
                    return new ForceBatch(recording, info, part, rateHz, server.BatchLines).Of(stretch);
                }
                catch (StoreException damage)
                    when (damage.Unreadable?.Widen(recording.Raw.Setup.FilterReach()) is { } lost)
                {
                    if (lost.First <= stretch.First || lost.First >= stretch.End)
                    {
                        store.Log?.DamageNotForwarded(part.Recording, damage);
                        return new Batch(
                            stretch with
                            {
                                End = Math.Clamp(lost.End, stretch.First + 1, stretch.End),
                            },
                            [],
                            damage.Message
                        );
                    }

                    stretch = stretch with { End = lost.First };
                }
            }
        }
        catch (OverflowException)
        {
            return new Batch(
                stretch,
                [],
                Invariant($"Recording {part.Recording} is dated outside InfluxDB's years, 1678 to 2261.")
            );
        }
        catch (StoreException damage) when (damage.Problem.Code == Mismatch.Code)
        {
            return new Batch(stretch, [], damage.Message);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
