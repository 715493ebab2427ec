using Dyno.Storage;

namespace Dyno.Tests.Storage;

public sealed class UnsyncedTests : IDisposable
{
    private const int Normal = 1;
    private const int Full = 2;
    private readonly StoreRig rig = new();

    public void Dispose() => rig.Dispose();

    [Fact]
    public void Only_the_thread_that_asked_commits_without_waiting_for_the_disk_and_only_meanwhile()
    {
        long? elsewhere = null;
        using (Unsynced.If(true))
        {
            Assert.Equal(Normal, Syncing());
            var other = new Thread(() => elsewhere = Syncing());
            other.Start();
            other.Join();
            Assert.Equal(Normal, Syncing());
        }

        Assert.Equal(Full, elsewhere);
        Assert.Equal(Full, Syncing());
    }

    private long? Syncing() =>
        rig.Store.Database.Write(sql => sql.Number("SELECT synchronous FROM pragma_synchronous"));
}
