using System.Diagnostics;
using Dyno.Acquisition.Live;
using Dyno.Storage;
using Dyno.Storage.Integrity;
using Dyno.Storage.Maintenance;

namespace Dyno.Application.Maintenance;

/// <summary>Tells a live session when the store's files are taken away, and when entries are damaged.</summary>
internal sealed class StoreWatch
{
    /// <summary>Verifying rests this many times as long as it took, so a large store is not kept busy by it.</summary>
    private const int RestFactor = 100;
    private const double ShortestRestS = 2;
    private const double LongestRestS = 60;

    private readonly Store store;
    private readonly LiveRig live;
    private volatile string? displaced;
    private volatile string? damage;

    /// <summary><paramref name="moved"/> is given the store's folder before a rescue is announced.</summary>
    public StoreWatch(Store store, LiveRig live, Action<string> moved)
    {
        this.store = store;
        this.live = live;
        live.Monitor.Store = () => new StoreStatus(store.Folder, displaced, damage);
        void Announce(string message)
        {
            displaced = message;
            moved(store.Folder);
            live.Feed.Warn(message);
        }

        store.RescueWhenDisplaced(Announce);
        store.WatchContent(Announce);
        if (Rescue.Reminder(store.Folder) is { } reminder)
            live.Feed.Warn(reminder);
    }

    /// <summary>A session that neither reads nor writes must notice too.</summary>
    public void LookForFiles() => store.LookForFiles();

    /// <summary>Returns the time until the next look.</summary>
    public TimeSpan LookForDamage()
    {
        var start = Stopwatch.GetTimestamp();
        var before = damage;
        damage = store.DamageWarning();
        if (damage is { } warning && warning != before && warning != displaced)
            live.Feed.Warn(warning);
        var busy = Stopwatch.GetElapsedTime(start);
        return TimeSpan.FromSeconds(Math.Clamp((RestFactor * busy).TotalSeconds, ShortestRestS, LongestRestS));
    }
}
