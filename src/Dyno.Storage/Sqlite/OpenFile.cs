using Dyno.Storage.Integrity;

namespace Dyno.Storage.Sqlite;

/// <summary>The connections to one database file: one for writing, and a few that are lent for reading.</summary>
internal sealed class OpenFile(string path, DiskRoom room) : IDisposable
{
    private const int MostIdleReaders = 8;
    private readonly Stack<Sql> idleReaders = new();
    private StoreFiles? files;
    private bool hasTriggers;
    private bool disposed;

    public string Path => path;

    public DiskRoom Room => room;

    public Sql Writer { get; } = new(path);

    public StoreFiles Files => files ?? throw new InvalidOperationException("The file is not ready.");

    /// <summary>The file has the current version from here on.</summary>
    public void Begin()
    {
        // The first reading makes the log.
        Writer.Number("PRAGMA user_version");
        files = new StoreFiles(path);
    }

    /// <summary>Makes the triggers before the first change, which spares a command that only reads.</summary>
    public void KeepChecksums()
    {
        if (files is null || hasTriggers)
            return;
        Writer.Script(Checksums.Triggers + History.NewTriggers());
        hasTriggers = true;
    }

    public Sql TakeReader()
    {
        lock (idleReaders)
        {
            if (idleReaders.TryPop(out var reader))
                return reader;

            // Opening the path now would make an empty store there, or read somebody else's.
            if (!disposed && Files.Change() is { } change)
                throw new StoreException($"{change} while Dyno was using it.");
            ObjectDisposedException.ThrowIf(disposed, this);
            return new Sql(path);
        }
    }

    public void ReturnReader(Sql reader)
    {
        lock (idleReaders)
        {
            if (disposed || idleReaders.Count >= MostIdleReaders)
                reader.Dispose();
            else
                idleReaders.Push(reader);
        }
    }

    public void Dispose()
    {
        lock (idleReaders)
        {
            disposed = true;
            while (idleReaders.TryPop(out var reader))
                reader.Dispose();
        }

        Writer.Dispose();
        room.Restore();
    }
}
