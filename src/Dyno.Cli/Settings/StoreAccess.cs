using Dyno.Application.Maintenance;
using Dyno.Application.Recordings;
using Dyno.Cli.Output;
using Dyno.Storage;

namespace Dyno.Cli.Settings;

internal static class StoreAccess
{
    public static Setting<int?> Recording { get; } =
        Setting.Whole("recording", "A stored recording.") with
        {
            ValueName = "ID",
        };

    public static Setting<int?> Cut { get; } = Setting.Whole("cut", "A stored cut.") with { ValueName = "ID" };

    /// <summary>Opens the store, finishes what a crash left undone, and names what is damaged.</summary>
    public static Store OpenStore(this CommandSettings settings)
    {
        var store = Store.Open(settings.Get(Common.Data));
        settings.WarnOfLocation(store, settings.Out.Warn);
        store.RescueWhenDisplaced(settings.Out.Warn);
        Recover(store, settings.Out.Warn);
        settings.Out.Warn(store.Warnings());
        return store;
    }

    /// <summary>For the commands that keep a log: opens the store, or logs beside it why that failed.</summary>
    public static Store OpenStoreOrLog(this CommandSettings settings)
    {
        var folder = settings.Get(Common.Data);
        try
        {
            return Store.Open(folder);
        }
        catch (Exception failure) when (Directory.Exists(folder))
        {
            using var log = new LogFile(folder, settings.Parsed.CommandResult.Command.Name);
            log.Begin();
            log.Failure(failure);
            throw;
        }
    }

    public static void WarnOfLocation(this CommandSettings settings, Store store, Action<string> warn)
    {
        if (StoreLocation.Warning(store.Folder, settings.Surroundings.Variables) is { } unsafePlace)
            warn(unsafePlace.Message);
    }

    /// <summary>A store that cannot be repaired, as on a full disk, can still be read.</summary>
    public static void Recover(Store store, Action<string> warn)
    {
        try
        {
            foreach (var recording in store.Recover())
            {
                warn(
                    Invariant(
                        $"Recording {recording.Id} ended abruptly. Its {recording.Samples} stored samples are intact, "
                    ) + "and their cuts were recovered."
                );
            }
        }
        catch (StoreException failure)
        {
            warn($"A recording that ended abruptly cannot be analysed yet. {failure.Message}");
        }
    }
}
