namespace Dyno.Storage;

/// <summary>
/// Until this is disposed, the thread's commits do not wait for the disk. The next ordinary commit syncs them too. A
/// power failure before that takes back whole transactions, so this suits what is still hidden or can be made again.
/// </summary>
internal readonly ref struct Unsynced(bool wasActive)
{
    [field: ThreadStatic]
    public static bool IsActive { get; private set; }

    public static Unsynced If(bool condition)
    {
        var scope = new Unsynced(IsActive);
        IsActive |= condition;
        return scope;
    }

    public void Dispose() => IsActive = wasActive;
}
