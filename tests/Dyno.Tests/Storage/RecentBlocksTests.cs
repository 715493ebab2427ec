using CsCheck;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;

namespace Dyno.Tests.Storage;

public sealed class RecentBlocksTests : IDisposable
{
    private readonly StoreRig rig = new();

    public void Dispose() => rig.Dispose();

    [Fact]
    public void Any_range_reads_as_the_same_blocks_with_and_without_the_cache_which_keeps_to_its_size()
    {
        const int Capacity = 700_000;
        var gap = new Gap(20, 21, 1000, Estimated: false, GapCause.Skipped);
        var plain = rig.Record(
            StoreRig.Block(0, 20_000),
            StoreRig.Block(20_000, 100) with
            {
                GapBefore = gap,
            },
            StoreRig.Block(20_100, 100_000) with
            {
                Marks = [new Mark(MarkKind.Zero)],
            }
        );
        var recent = new RecentBlocks(Capacity);
        var cached = rig.Store.Recordings.Open(plain.Id, StoreRig.Setup, recent);
        Gen.Select(Gen.Int[0, 121_000], Gen.Int[0, 30_000], (first, count) => new SampleRange(first, first + count))
            .Check(
                range =>
                {
                    var blocks = cached.Read(range).ToList();
                    StoreRig.AssertSame(plain.Read(range), blocks);
                    Assert.Equal(plain.Read(range).Select(block => block.End), blocks.Select(block => block.End));
                    Assert.InRange(recent.Bytes, 0, Capacity);
                },
                count: 60
            );
    }

    [Fact]
    public void A_chunk_is_unpacked_once_unless_it_may_still_grow()
    {
        using var writer = rig.Begin();
        var cached = rig.Store.Recordings.Open(writer.Id, StoreRig.Setup, new RecentBlocks(1 << 20));
        writer.Append(StoreRig.Block(0, 8200));
        writer.Flush();
        var before = cached.Read(SampleRange.All).ToList();

        writer.Append(StoreRig.Block(8200, 10));
        writer.Flush();
        var after = cached.Read(SampleRange.All).ToList();
        Assert.Same(before[0], after[0]);
        Assert.Equal([8192, 18], after.Select(block => block.Count));
    }
}
