using System.Collections.Concurrent;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Sqlite;
using static Dyno.Tests.Storage.StoreRig;

namespace Dyno.Tests.Storage;

public sealed class DiskTroubleTests : IDisposable
{
    private readonly StoreRig rig = new();

    public void Dispose() => rig.Dispose();

    [Theory]
    [InlineData("is full")]
    [InlineData("locked")]
    public void A_live_recording_outlasts_a_full_or_locked_store_and_says_so_once(string trouble)
    {
        RawBlock[] blocks = [Block(0, 100), Block(100, 50_000), Block(50_100, 100)];
        var said = new ConcurrentQueue<string?>();
        using var writer = rig.Begin();
        writer.ProblemChanged += said.Enqueue;
        writer.Append(blocks[0]);
        writer.Flush();
        using (var other = new Sql(rig.File))
        {
            if (trouble == "locked")
                Assert.True(other.TryBeginWriting());
            else
                rig.LimitPages(50);
            writer.Append(blocks[1]);
            Until(() => writer.Problem is not null);
            writer.Append(blocks[2]);
            Assert.True(writer.QueueFill > 0);
            AssertSame(blocks[..1], rig.Store.Recordings.Open(1).Read(SampleRange.All));
        }

        rig.LimitPages(1_000_000);
        writer.Finish();
        Assert.Collection(said, message => Assert.Contains(trouble, message), Assert.Null);
        AssertSame(blocks, rig.Store.Recordings.Open(1).Read(SampleRange.All));
    }

    [Fact]
    public async Task A_full_queue_holds_its_caller_until_shutdown_gives_up_and_counts_the_loss()
    {
        var tally = new SampleTally();
        using var writer = rig.Begin(tally: tally);
        void Append(RawBlock block)
        {
            tally.Add(block);
            writer.Append(block);
        }

        Append(Block(0, 100));
        writer.Flush();
        rig.LimitPages(50);
        var filler = Block(0, 8192);
        var feeding = Task.Run(() =>
        {
            while (true)
                Append(filler with { First = tally.Samples });
        });
        Until(() => writer.QueueFill == 1);
        Assert.False(feeding.IsCompleted);
        writer.BeginShutdown();
        await Assert.ThrowsAsync<StoreException>(() => feeding);
        Assert.Contains(
            Invariant(
                $"The last {tally.Samples - 100} samples of recording 1 were not stored; the 100 before them are safe"
            ),
            Assert.Throws<StoreException>(writer.Finish).Message
        );
        Assert.Equal(100, Assert.Single(rig.Store.Recordings.Abandoned()).Samples);
        Assert.Equal(1, rig.Count("pragma_integrity_check WHERE integrity_check = 'ok'"));
    }

    [Fact]
    public void An_import_onto_a_full_disk_fails_clearly_and_leaves_nothing()
    {
        rig.LimitPages(50);
        using var writer = rig.Begin(hidden: true);
        writer.Append(Block(0, 100));
        writer.Flush();
        writer.Append(Block(100, 50_000));
        Assert.Matches("is full.*Nothing of the file was kept", Assert.Throws<StoreException>(writer.Finish).Message);
        Assert.Equal(0, rig.Count("recordings") + rig.Count("chunks"));
    }
}
