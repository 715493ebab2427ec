using Dyno.Storage.Integrity;

namespace Dyno.Storage.Sqlite;

/// <summary>The connections to one database file: one for writing, and a few that are lent for reading.</summary>
internal sealed class OpenFile(string path, DiskRoom room) : IDisposable
{
    private const int MostIdleReaders = 8;
    private readonly Stack<Sql> idleReaders = new();
    private StoreFiles? files;
    private volatile ContentWatch? content;
    private volatile string? overwritten;
    private bool hasTriggers;
    private bool disposed;

    public string Path => path;

    public DiskRoom Room => room;

    public Sql Writer { get; } = new(path);

    public StoreFiles Files => files ?? throw new InvalidOperationException("The file is not ready.");

    /// <summary>Why the file must no longer be used; null while it may.</summary>
    public string? Overwritten => overwritten;

    /// <summary>The file has the current version from here on.</summary>
    public void Begin()
    {
        // The first reading makes the log.
        Writer.Number("PRAGMA user_version");
        files = new StoreFiles(path);
    }

    public void WatchContent()
    {
        if (OperatingSystem.IsLinux() && Files.Change() is null)
            content ??= new ContentWatch(Files.RealPath);
        IsNewlyOverwritten();
    }

    public bool IsNewlyOverwritten() => overwritten is null && content?.IsOverwritten() == true;

    /// <summary>Keeps the log, which belongs to the lost content, from ever reaching the new one.</summary>
    public string Abandon()
    {
        Writer.KeepLogOnClose();
        Files.RemoveLog();
        overwritten =
            $"Another file was copied over {path} while Dyno was using it. What the store held is lost, and nothing "
            + "more can be stored. Restart Dyno, which then uses the new file.";
        return overwritten;
    }

    public void RequireOwnContent()
    {
        if (overwritten is { } cause)
            throw new StoreException(cause);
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
        RequireOwnContent();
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
        content?.Dispose();
        room.Restore();
    }
}
