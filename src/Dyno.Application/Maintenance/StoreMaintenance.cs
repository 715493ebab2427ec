using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Application.Recordings;
using Dyno.Storage;
using Dyno.Storage.Influx;
using Dyno.Storage.Integrity;
using Dyno.Storage.Maintenance;

namespace Dyno.Application.Maintenance;

/// <summary>What pruning removed, or would remove.</summary>
internal sealed record PruneReport(bool Removed, long Samples, long Bytes, IReadOnlyList<Pruning> Recordings);

/// <summary>Checks, copies and prunes the store.</summary>
internal static class StoreMaintenance
{
    public const double DefaultKeepS = 30;

    /// <summary>Returns the folder. A mistyped one must not become an empty store that is found sound.</summary>
    public static string RequireStoreIn(string folder) =>
        File.Exists(Path.Combine(folder, Store.FileName))
            ? folder
            : throw new InputException("no-store", $"There is no store in {folder}. Check {Say.Setting("data")}.");

    /// <summary>Verifies the file and every chunk. A crash is not recovered first, so nothing is changed.</summary>
    public static CheckReport Check(string folder, Action<double> progress)
    {
        using var store = Store.Open(RequireStoreIn(folder));
        return new StoreCheck(store, progress).Run();
    }

    /// <summary>Repairs what it can, and checks what is left.</summary>
    /// <param name="folder">Holds the store.</param>
    /// <param name="force">True to take what cannot be verified as it stands.</param>
    /// <param name="progress">Of the check.</param>
    /// <param name="stop">Keeps the repairs made by then.</param>
    public static CheckReport Repair(string folder, bool force, Action<double> progress, CancellationToken stop)
    {
        using var store = Store.Open(RequireStoreIn(folder));
        var repairs = new StoreRepair(store, force).Run(stop);
        return new StoreCheck(store, progress).Run() with { Repairs = repairs };
    }

    /// <summary>What a person must know before trusting what the store shows.</summary>
    public static IEnumerable<string> Warnings(this Store store) =>
        new[] { store.DamageWarning(), Rescue.Reminder(store.Folder) }.OfType<string>();

    /// <summary>Makes a verified copy, also while the store is being written.</summary>
    public static BackupReport BackUp(string folder, string copyFolder, bool replace, Action<double> progress)
    {
        using var store = Store.Open(RequireStoreIn(folder));
        return store.BackUp(copyFolder, replace, progress);
    }

    /// <summary>Finds the idle stretches far from any cut.</summary>
    /// <param name="store">Holds them.</param>
    /// <param name="recording">Null for all recordings.</param>
    /// <param name="keepS">The idle time to keep on each side of a cut.</param>
    /// <param name="awaiting">A server whose unsent samples must be kept.</param>
    /// <param name="remove">False only to report.</param>
    /// <param name="stop">Leaves a sound store.</param>
    public static PruneReport PruneIdle(
        this Store store,
        long? recording,
        double keepS,
        InfluxTarget? awaiting,
        bool remove,
        CancellationToken stop
    )
    {
        if (remove)
            RecoverWithReserve(store);
        var pruner = new Pruner(store, keepS) { Awaiting = awaiting };
        var chosen = recording is { } id ? [store.Recordings.Get(id)] : store.Recordings.List();
        var all = chosen.Select(each => pruner.Prune(each.Id, remove, stop)).ToList();
        if (remove)
            store.ReturnFreeSpace();
        return new(remove, all.Sum(each => each.Samples), all.Sum(each => each.Bytes), all);
    }

    /// <summary>The recording that filled the disk was left unfinished, and its cuts must be known first.</summary>
    private static void RecoverWithReserve(Store store)
    {
        try
        {
            store.WithReserve(store.Recover);
        }
        catch (StoreException)
        {
            // That recording is kept whole, and the others are pruned.
        }
    }
}
