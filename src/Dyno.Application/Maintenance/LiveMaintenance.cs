using System.Diagnostics;
using Dyno.Acquisition.Live;
using Dyno.Storage;
using Dyno.Storage.Influx;
using Dyno.Storage.Maintenance;

namespace Dyno.Application.Maintenance;

/// <summary>
/// What goes on beside a live session: watching the store and its disk and, if asked for, forwarding.
/// </summary>
internal sealed class LiveMaintenance : IAsyncDisposable
{
    private static readonly TimeSpan LivePointEvery = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LookForFilesEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RemindEvery = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(20);

    private readonly LiveRig live;
    private readonly CancellationTokenSource finish = new();
    private readonly CancellationTokenSource abandon = new();
    private readonly List<Task> tasks = [];

    public LiveMaintenance(Store store, InfluxTarget? target, LiveRig live, Action<string> storeMoved)
    {
        this.live = live;
        var watch = new StoreWatch(store, live, storeMoved);
        tasks.Add(Task.Run(() => WatchFilesAsync(watch)));
        tasks.Add(Task.Run(() => WatchDamageAsync(watch)));
        tasks.Add(Task.Run(() => WatchDiskAsync(store)));
        if (target is null)
            return;
        var loop = new ForwardingLoop(store, target, live.Feed.Warn, live.Feed.Tell);
        live.Monitor.Influx = () => loop.Status;
        tasks.Add(Task.Run(() => loop.RunAsync(finish.Token, abandon.Token)));
        if (live.Monitor.Mode is RigMode.Port or RigMode.Simulator)
            tasks.Add(OfferLiveValuesAsync(loop));
    }

    /// <summary>Sends what the session has left, if that is quick.</summary>
    public async ValueTask DisposeAsync()
    {
        abandon.CancelAfter(LongestFarewell);
        await finish.CancelAsync();
        await Task.WhenAll(tasks);
        if (live.Monitor.Influx() is { } influx && influx.Backlog.Describe() is { } left)
            live.Feed.Warn($"Not yet sent to InfluxDB: {left}. They are safe in the store; dyno sync sends them.");
        finish.Dispose();
        abandon.Dispose();
    }

    private async Task<bool> RestAsync(TimeSpan time)
    {
        await Task.Delay(time, finish.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !finish.IsCancellationRequested;
    }

    private async Task OfferLiveValuesAsync(ForwardingLoop loop)
    {
        var readout = new LiveReadout();
        using var subscription = live.Feed.Results.Subscribe(readout.Add);
        while (await RestAsync(LivePointEvery))
        {
            if (readout.Take() is { } means && live.Monitor.Status is var status)
            {
                loop.Offer(
                    Points.Live(
                        live.Monitor.Process,
                        status.Rig,
                        status.Simulated,
                        status.Cutting,
                        means,
                        DateTimeOffset.Now
                    )
                );
            }
        }
    }

    /// <summary>The last look comes after the session's last write.</summary>
    private async Task WatchFilesAsync(StoreWatch watch)
    {
        while (await RestAsync(LookForFilesEvery))
            watch.LookForFiles();
        watch.LookForFiles();
    }

    private async Task WatchDamageAsync(StoreWatch watch)
    {
        TimeSpan rest;
        do
        {
            rest = watch.LookForDamage();
        } while (await RestAsync(rest));
    }

    private async Task WatchDiskAsync(Store store)
    {
        var watch = new DiskWatch();
        var clock = Stopwatch.StartNew();
        var nextWarning = TimeSpan.Zero;
        do
        {
            var before = live.Monitor.Disk;
            live.Monitor.Disk = watch.Look(store, clock.Elapsed);
            if (
                live.Monitor.Disk is { Warning: { } warning } now
                && (clock.Elapsed >= nextWarning || (before?.HoursLeft, now.HoursLeft) is (null, not null))
            )
            {
                live.Feed.Warn(warning);
                nextWarning = clock.Elapsed + RemindEvery;
            }
        } while (await RestAsync(LookEvery));
    }
}
