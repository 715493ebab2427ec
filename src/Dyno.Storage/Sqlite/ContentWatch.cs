using Microsoft.Win32.SafeHandles;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// Notices that another file was copied into an open database. SQLite itself changes that file only in a checkpoint,
/// and notes each in the log's index. Dispose it after the connections: closing a file drops their locks on it.
/// </summary>
internal sealed class ContentWatch(string path) : IDisposable
{
    private const int HeaderBytes = 100;

    /// <summary>In the index: the log's salt, and the frames that checkpoints have finished and begun.</summary>
    private const int SaltAt = 32,
        FinishedAt = 96,
        BegunAt = 128;

    private readonly SafeFileHandle database = Open(path);
    private readonly SafeFileHandle index = Open(path + "-shm");
    private readonly Lock looking = new();
    private (Checkpoint Checkpoint, string Content)? last;

    public bool IsOverwritten()
    {
        lock (looking)
        {
            if (database.IsClosed)
                return false;
            var checkpoint = ReadCheckpoint();
            var header = new byte[HeaderBytes];
            RandomAccess.Read(database, header, 0);
            var content = Invariant($"{RandomAccess.GetLength(database)} {Convert.ToHexString(header)}");
            if (checkpoint.Finished != checkpoint.Begun || checkpoint != ReadCheckpoint())
                return false;
            if (last?.Checkpoint != checkpoint)
                last = (checkpoint, content);
            return last.Value.Content != content;
        }
    }

    public void Dispose()
    {
        lock (looking)
        {
            database.Dispose();
            index.Dispose();
        }
    }

    private static SafeFileHandle Open(string file) => File.OpenHandle(file, share: FileShare.ReadWrite);

    private Checkpoint ReadCheckpoint()
    {
        var bytes = new byte[BegunAt + sizeof(int)];
        RandomAccess.Read(index, bytes, 0);
        return new(
            BitConverter.ToInt64(bytes, SaltAt),
            BitConverter.ToInt32(bytes, FinishedAt),
            BitConverter.ToInt32(bytes, BegunAt)
        );
    }

    private readonly record struct Checkpoint(long Salt, int Finished, int Begun);
}
