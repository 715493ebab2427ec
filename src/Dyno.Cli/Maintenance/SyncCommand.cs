using System.CommandLine;
using Dyno.Analysis;
using Dyno.Application.Maintenance;
using Dyno.Cli.Settings;
using Dyno.Storage;
using Dyno.Storage.Influx;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno sync</c>: sends the backlog and exits, with 1 if any is left.</summary>
internal static class SyncCommand
{
    private const int MostFailuresInARow = 3;
    private const int MostReasonsShown = 5;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);
    private static readonly Setting<bool> Discard = Setting.Switch(
        "discard-refused",
        "Give up the batches that the server refused earlier."
    );
    private static readonly Setting<bool> Forget = Setting.Switch(
        "forget",
        "Send nothing, and drop the store's record of this server and bucket."
    );

    public static Command Create() =>
        new Command("sync", "Send InfluxDB what it lacks, and what it refused earlier.").DoesAsync(
            [.. Groups.Store, .. InfluxSettings.All, Discard, Forget, Common.Json],
            async (settings, stop) =>
            {
                var target = settings.Influx()
                    ?? throw new InputException("Say where to send the results: --influx URL.");
                settings.ExistingStore();
                using var store = settings.OpenStore();
                if (settings.IsOption(Forget) && settings.Get(Forget))
                    ForgetDestination(settings, store, target);
                else
                    await SyncAsync(settings, store, target, stop);
            }
        );

    private static void ForgetDestination(CommandSettings settings, Store store, InfluxTarget target)
    {
        var known = Outbox.Find(store, target)
            ?? throw new InputException($"The store has no record of {target.Url}, bucket {target.Bucket}.");
        new Outbox(store, known).Forget();
        settings.Out.Result(new { Forgotten = known }, () =>
            settings.Out.Line($"Forgot {known.Url}, bucket {known.Bucket}. Its data is as it was.")
        );
    }

    private static async Task SyncAsync(
        CommandSettings settings,
        Store store,
        InfluxTarget target,
        CancellationToken stop
    )
    {
        using var forwarder = new Forwarder(store, target);
        var reasons = new List<string>();
        forwarder.Refused += reasons.Add;
        if (settings.IsOption(Discard) && settings.Get(Discard))
            settings.Out.Line(Invariant($"Gave up {forwarder.Outbox.DiscardRefusals()} refused batches."));

        var failure = await DrainAsync(settings, forwarder, stop);
        var backlog = forwarder.Outbox.Backlog();
        var left = backlog.Describe();
        var lastError = failure ?? reasons.LastOrDefault();
        var report = new
        {
            target.Url,
            target.Bucket,
            Version = forwarder.ServerVersion,
            forwarder.PointsSent,
            Backlog = backlog,
            LastError = lastError,
        };
        settings.Out.Result(report, () =>
            settings.Out.Line(
                Invariant($"Sent {forwarder.PointsSent} points to {target.Url}, bucket {target.Bucket}. Left: ")
                    + Invariant($"{left ?? "nothing"}.")
            )
        );
        settings.Out.Warn(reasons.Distinct().Take(MostReasonsShown));
        if (backlog.RefusedBatches > 0)
        {
            settings.Out.Warn(
                "Put the cause right and run dyno sync again, or give the refused batches up with --discard-refused."
            );
        }

        if (failure is not null)
            settings.Out.Note($"error: {failure} Nothing is lost; run dyno sync again.");
        settings.ExitStatus = left is null && failure is null ? 0 : 1;
    }

    /// <summary>Null when all has been offered; otherwise why not.</summary>
    private static async Task<string?> DrainAsync(CommandSettings settings, Forwarder forwarder, CancellationToken stop)
    {
        using var progress = settings.Out.Progress("Sending");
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
                    progress.Report(Math.Max(0, 1 - forwarder.Outbox.Backlog().Samples / total));
                return null;
            }
            catch (InfluxUnavailableException failure)
            {
                failures = forwarder.PointsSent > sentAtFailure ? 1 : failures + 1;
                sentAtFailure = forwarder.PointsSent;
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
