using Dyno.Analysis;
using Dyno.Storage;
using Dyno.Storage.Influx;

namespace Dyno.Application.Maintenance;

/// <summary>What one sync sent, and what is left.</summary>
internal sealed record SyncReport(
    string Url,
    string Bucket,
    string? Version,
    long PointsSent,
    Backlog Backlog,
    string? LastError
);

/// <param name="Report">The counts.</param>
/// <param name="Refusals">The server's reason for each batch that it refused.</param>
/// <param name="Failure">Why the sync ended early, if it did.</param>
internal sealed record SyncResult(SyncReport Report, IReadOnlyList<string> Refusals, string? Failure);

/// <summary>Sends InfluxDB what it is missing, and what it refused earlier.</summary>
internal sealed class InfluxSync(Store store, InfluxTarget target) : IDisposable
{
    private const int MostFailuresInARow = 3;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    private readonly Forwarder forwarder = new(store, target);

    /// <summary>Drops the store's record of a server and bucket, and returns it. The server's data stays.</summary>
    public static Destination Forget(Store store, InfluxTarget target)
    {
        var known = Outbox.Find(store, target)
            ?? throw new InputException(
                "unknown-destination",
                $"The store has no record of {target.Url}, bucket {target.Bucket}."
            );
        new Outbox(store, known).Forget();
        return known;
    }

    /// <summary>Gives up the batches that the server refused earlier, and returns their number.</summary>
    public int DiscardRefused() => forwarder.Outbox.DiscardRefusals();

    public async Task<SyncResult> SendAsync(Action<double> progress, CancellationToken stop)
    {
        var refusals = new List<string>();
        forwarder.Refused += refusals.Add;
        var failure = await DrainAsync(progress, stop);
        forwarder.Refused -= refusals.Add;
        foreach (var reason in refusals.Distinct())
            store.Log?.BatchRefused(target.Url, reason);
        var report = new SyncReport(
            target.Url,
            target.Bucket,
            forwarder.ServerVersion,
            forwarder.PointsSent,
            forwarder.Outbox.Backlog(),
            failure ?? refusals.LastOrDefault()
        );
        return new(report, refusals, failure);
    }

    public void Dispose() => forwarder.Dispose();

    /// <summary>Null when all has been offered; otherwise why not.</summary>
    private async Task<string?> DrainAsync(Action<double> progress, CancellationToken stop)
    {
        forwarder.Plan();
        var total = forwarder.Outbox.Backlog().Samples + 1.0;
        var failures = 0;
        var sentAtFailure = 0L;
        var retried = false;
        while (true)
        {
            try
            {
                if (!retried)
                    await forwarder.RetryRefusedAsync(stop);
                retried = true;
                while (await forwarder.SendSomeAsync(stop))
                    progress(Math.Max(0, 1 - forwarder.Outbox.Backlog().Samples / total));
                return null;
            }
            catch (InfluxUnavailableException failure)
            {
                failures = forwarder.PointsSent > sentAtFailure ? 1 : failures + 1;
                sentAtFailure = forwarder.PointsSent;
                store.Log?.ForwardingFailed(target.Url, failures, failure);
                if (failures == MostFailuresInARow || failure.Wait > LongestWait)
                    return failure.Message;
                await Task.Delay(
                    failure.Wait is { Ticks: > 0 } asked ? asked : TimeSpan.FromSeconds(0.5 * failures),
                    stop
                );
            }
        }
    }
}
