using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Storage.Corrections;
using Dyno.Storage.Cuts;
using Dyno.Storage.Levels;
using Dyno.Storage.Maintenance;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;
using Microsoft.Extensions.Logging;

namespace Dyno.Storage;

/// <summary>
/// The embedded store: one SQLite database in a folder. Any number of threads and processes may use it at once.
/// </summary>
internal sealed class Store : IDisposable
{
    public const string FileName = "dyno.db";

    private readonly StoreLocks locks;

    private Store(Database database)
    {
        locks = new StoreLocks(database.Folder);
        Database = database;
        Recordings = new RecordingTable(database, locks);
        Levels = new LevelTable(database);
    }

    /// <summary>Changes when the store is rescued.</summary>
    public string Folder => Database.Folder;

    public Database Database { get; }

    /// <summary>Also serves all that writes to the store or forwards from it. Null for a short command.</summary>
    public ILogger? Log
    {
        get => Database.Log;
        set => Database.Log = value;
    }

    public RecordingTable Recordings { get; }

    public LevelTable Levels { get; }

    public ChannelLevels ChannelLevels => new(Database);

    public ZeroTable Zeros => new(Database);

    public DoubtTable Doubts => new(Database);

    public CutTable Cuts => new(Database);

    public OverruledTable Overruled => new(Database);

    public UndoTable UndoSteps => new(Database);

    /// <summary>Opens the store in a folder, making both if need be.</summary>
    /// <exception cref="InputException">The folder cannot hold a store, or its store cannot be used.</exception>
    public static Store Open(string folder)
    {
        Wording remedy = $"Choose another folder with {Say.Setting("data")}.";
        if (File.Exists(folder))
            throw new InputException("not-a-folder", $"{folder} is a file, but the store needs a folder. {remedy}");
        try
        {
            folder = Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                "cannot-write",
                $"The store's folder '{folder}' cannot be made: {failure.Message} {remedy}",
                failure
            );
        }

        return new Store(Database.Open(Path.Combine(folder, FileName)));
    }

    /// <summary>
    /// Claims the store for one <c>dyno run</c>, until disposed or until the process ends in any way.
    /// </summary>
    public IDisposable LockForRun()
    {
        var claim = locks.TryTake("run")
            ?? throw new InputException(
                "store-in-use",
                $"Another dyno run is recording into {Folder}. Stop it, or give this one its own folder with "
                    + $"{Say.Setting("data")}."
            );
        Recordings.RemoveLeftovers();
        return claim;
    }

    /// <summary>
    /// From now on, a store whose files are deleted, renamed or replaced is saved to a new folder and goes on there.
    /// </summary>
    public void RescueWhenDisplaced(Action<string> warn) => Database.Displaced = new Rescue(Database, locks, warn).Run;

    /// <inheritdoc cref="Database.WatchContent"/>
    public void WatchContent(Action<string> warn) => Database.WatchContent(warn);

    /// <inheritdoc cref="Database.LookForFiles"/>
    public void LookForFiles() => Database.LookForFiles();

    /// <summary>Does work that must come before space can be freed. On a full disk it gets the reserve.</summary>
    public T WithReserve<T>(Func<T> work) => Database.Freeing(1, _ => work());

    /// <inheritdoc cref="FullDisk.ReturnFreeSpace"/>
    public void ReturnFreeSpace() => Database.ReturnFreeSpace();

    /// <summary>Stores all that <paramref name="changes"/> writes, or none of it.</summary>
    public void InTransaction(Action changes) => Database.Write(_ => changes());

    /// <summary>As above. Nobody else writes meanwhile, and reading shows the store as it was before.</summary>
    public T InTransaction<T>(Func<T> changes) => Database.Write(_ => changes());

    public void Dispose() => Database.Dispose();
}
