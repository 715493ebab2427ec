using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Application.Maintenance;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Storage;
using Dyno.Storage.Influx;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno sync</c>: sends the backlog and exits, with 1 if any is left.</summary>
internal static class SyncCommand
{
    private const int MostReasonsShown = 5;

    private static readonly Setting<bool> Discard = Setting.Switch(
        "discard-refused",
        "Discard the batches that the server refused earlier."
    );
    private static readonly Setting<bool> Forget = Setting.Switch(
        "forget",
        "Send nothing, and drop the store's record of this server and bucket."
    );

    public static Command Create() =>
        new Command("sync", "Send InfluxDB the results that are missing there, or that it refused earlier.").DoesAsync(
            [.. Groups.Store, .. InfluxSettings.All, Discard, Forget, Common.Json],
            async (settings, stop) =>
            {
                var target = settings.Influx()
                    ?? throw new InputException(
                        "missing-input",
                        $"Say where to send the results: {Say.Setting("influx")} URL."
                    );
                StoreMaintenance.RequireStoreIn(settings.Get(Common.Data));
                using var store = settings.OpenStoreOrLog();
                using var log = new LogFile(store.Folder, "sync", target.Secrets);
                log.Begin();
                store.Log = log;
                try
                {
                    StoreAccess.Recover(store, settings.Out.Warn);
                    if (settings.IsOption(Forget) && settings.Get(Forget))
                        ForgetDestination(settings, store, target);
                    else
                        await SyncAsync(settings, store, target, stop);
                }
                catch (Exception failure) when (failure is not OperationCanceledException)
                {
                    log.Failure(failure);
                    throw;
                }
            }
        );

    private static void ForgetDestination(CommandSettings settings, Store store, InfluxTarget target)
    {
        var known = InfluxSync.Forget(store, target);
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
        using var sync = new InfluxSync(store, target);
        if (settings.IsOption(Discard) && settings.Get(Discard))
            settings.Out.Line(Invariant($"Discarded {sync.DiscardRefused()} refused batches."));

        SyncResult result;
        using (var progress = settings.Out.Progress("Sending"))
            result = await sync.SendAsync(progress.Report, stop);
        var (report, reasons, failure) = result;
        var left = report.Backlog.Describe();
        settings.Out.Result(report, () =>
            settings.Out.Line(
                Invariant($"Sent {report.PointsSent} points to {target.Url}, bucket {target.Bucket}. Left: ")
                    + Invariant($"{left ?? "nothing"}.")
            )
        );
        settings.Out.Warn(reasons.Distinct().Take(MostReasonsShown));
        if (report.Backlog.RefusedBatches > 0)
        {
            settings.Out.Warn(
                "Fix the cause and run dyno sync again, or discard the refused batches with --discard-refused."
            );
        }

        if (failure is not null)
            settings.Out.Note($"error: {failure} Nothing is lost; run dyno sync again.");
        settings.ExitStatus = left is null && failure is null ? 0 : 1;
    }
}
