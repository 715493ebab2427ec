namespace Dyno.Storage;

/// <summary>
/// The locks that this process holds on a store. They go along when the store moves to another folder.
/// </summary>
internal sealed class StoreLocks(string folder)
{
    private readonly Dictionary<string, List<IDisposable>> held = [];

    /// <summary>Null while another holds it, in this process or any other.</summary>
    public IDisposable? TryTake(string name)
    {
        lock (held)
        {
            if (held.ContainsKey(name) || FileLock.TryTake(folder, name) is not { } file)
                return null;
            held[name] = [file];
            return new Claim(this, name);
        }
    }

    public void MoveTo(string newFolder)
    {
        lock (held)
        {
            foreach (var (name, files) in held)
            {
                if (FileLock.TryTake(newFolder, name) is { } file)
                    files.Add(file);
            }

            folder = newFolder;
        }
    }

    private void Release(string name)
    {
        lock (held)
        {
            if (held.Remove(name, out var files))
                files.ForEach(file => file.Dispose());
        }
    }

    private sealed class Claim(StoreLocks locks, string name) : IDisposable
    {
        private int released;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref released, 1) == 0)
                locks.Release(name);
        }
    }
}
