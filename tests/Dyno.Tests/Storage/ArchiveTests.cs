using CsCheck;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;
using static Dyno.Tests.Storage.StoreRig;

namespace Dyno.Tests.Storage;

public class ArchiveTests
{
    private static readonly Gen<List<RawBlock>> Recordings = Gen.Select(
            Gen.OneOf(Gen.Int[1, 5], Gen.Int[1, 12_000]),
            Gen.Int[0, 7],
            Gen.Long.Array[1, 20]
        )
        .List[1, 20]
        .Select(parts =>
        {
            var blocks = new List<RawBlock>();
            var slot = 0L;
            foreach (var (count, kind, bits) in parts)
            {
                var last = blocks.LastOrDefault();
                var lost = kind < 2 && last is not null ? 1 + kind * 500 : 0;
                slot += lost;
                var time = Enumerable.Range(0, count).Select(i => -1.5 + (slot + i) / 1000.0).ToArray();
                var any = Enumerable
                    .Range(0, count)
                    .Select(i => BitConverter.Int64BitsToDouble(bits[i % bits.Length]))
                    .ToArray();
                blocks.Add(
                    new RawBlock(
                        Setup,
                        last?.End ?? 0,
                        time,
                        [any, Array.ConvertAll(time, t => kind == 7 ? double.NaN : Math.Round(t, 2))]
                    )
                    {
                        GapBefore =
                            lost > 0 ? new Gap(last!.Time[^1], time[0], lost, kind == 1, GapCause.Disconnected) : null,
                        Marks = kind is 1 or 2
                            ?
                            [
                                new(MarkKind.Stop),
                                new(MarkKind.Details, new CutDetails { Notes = "'; ü", FlankWearMm = 0.1 }),
                            ]
                            : [],
                    }
                );
                slot += count;
            }

            return blocks;
        });

    [Fact]
    public void Any_samples_in_any_blocks_come_back_from_the_store_as_sent()
    {
        using var rig = new StoreRig();
        Recordings.Check(
            blocks =>
            {
                using var writer = rig.Begin();
                foreach (var block in blocks)
                {
                    writer.Append(block);
                    if (block.Count % 3 == 0)
                        writer.Flush();
                }

                writer.Finish();
                var stored = rig.Store.Recordings.Open(writer.Id);
                var info = rig.Store.Recordings.Get(writer.Id);
                AssertHolds(blocks, stored);
                var gaps = blocks
                    .Where(b => b.GapBefore is not null)
                    .Select(b => new StoredGap(b.First, b.GapBefore!))
                    .ToList();
                Assert.Equal(gaps, stored.Gaps(SampleRange.All));
                Assert.Equal(
                    blocks.SelectMany(b => b.Marks.Select(m => (b.First, m.Kind))),
                    stored.Marks().Select(m => (m.Sample, m.Mark.Kind))
                );
                Assert.Equal(
                    (blocks[^1].End, gaps.Count, gaps.Sum(g => g.Gap.LostSamples)),
                    (info.Samples, info.Gaps, info.LostSamples)
                );
                Assert.Equal(blocks[^1].Time[0], stored.TimeOf(blocks[^1].First));
            },
            count: 25
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(300_000)]
    [InlineData(32 << 20)]
    public void A_spool_gives_back_the_same_from_memory_and_from_its_file(int memoryBytes) =>
        Recordings.Check(
            blocks =>
            {
                using var spool = new Spool(Setup, memoryBytes);
                foreach (var block in blocks)
                {
                    spool.Append(block);
                    Assert.Equal(
                        block.Count,
                        spool.Read(new SampleRange(block.First, long.MaxValue)).Sum(b => b.Count)
                    );
                }

                AssertHolds(blocks, spool);
            },
            count: 10
        );

    [Theory]
    [InlineData(0)]
    [InlineData(100_000)]
    public void A_spool_that_forgets_old_samples_keeps_the_later_ones_whole(int memoryBytes)
    {
        using var spool = new Spool(Setup, memoryBytes);
        var blocks = Enumerable.Range(0, 40).Select(i => Block(i * 1000, 1000)).ToList();
        foreach (var block in blocks)
        {
            spool.Append(block);
            spool.Forget(block.First - 5500);
            var kept = blocks.FindAll(other => other.End > block.First - 5500 && other.End <= block.End);
            Assert.Equal(
                kept.Select(each => each.Channels),
                spool.Read(new(kept[0].First, block.End)).Select(each => each.Channels)
            );
        }

        Assert.Throws<InvalidOperationException>(() => spool.Read(SampleRange.All).ToList());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1 << 20)]
    [InlineData(32 << 20)]
    public void A_spool_keeps_full_blocks_whose_columns_are_filled_again(int memoryBytes)
    {
        using var spool = new Spool(Setup, memoryBytes);
        var blocks = Enumerable.Range(0, 20).Select(i => Block(i * Rows.MaxCount, Rows.MaxCount)).ToList();
        foreach (var block in blocks)
        {
            var lent = block with { Time = [.. block.Time], Channels = [.. block.Channels.Select(c => c.ToArray())] };
            spool.Append(lent);
            foreach (var column in lent.Channels.Append(lent.Time))
                Array.Clear(column);
            spool.Forget(block.First - 5 * Rows.MaxCount);

            var kept = blocks.FindAll(other => other.End > block.First - 5 * Rows.MaxCount && other.End <= block.End);
            var read = spool.Read(new SampleRange(kept[0].First, block.End));
            Assert.True(Values(kept).SequenceEqual(Values(read)));
        }

        static IEnumerable<double> Values(IEnumerable<RawBlock> some) =>
            some.SelectMany(each => each.Channels.Append(each.Time)).SelectMany(column => column);
    }

    [Theory]
    [InlineData(
        "UPDATE chunks SET data = zeroblob(length(data))",
        "from 8.192 to 16.383 s: the samples there fail their checksum"
    )]
    [InlineData("UPDATE chunks SET data = substr(data, 1, 100)", "from 8.192 to 16.383 s")]
    [InlineData("UPDATE chunks SET samples = 8191", "from 8.192 to 16.383 s")]
    [InlineData("DELETE FROM chunks", "from 8.191 to 16.384 s: the samples there are missing")]
    public void Damage_is_named_by_recording_and_time_and_the_rest_stays_readable(string damage, string message)
    {
        using var rig = new StoreRig();
        var block = Block(0, 20_000);
        var stored = rig.Record(block);
        rig.Change($"{damage} WHERE first_sample = 8192");
        var failure = Culture.With("de-DE", () =>
            Assert.Throws<StoreException>(() => stored.Read(SampleRange.All).ToList())
        );
        Assert.Contains($"Recording 1 is damaged {message}", failure.Message);
        AssertSame([block.Slice(0, 8192)], stored.Read(new SampleRange(0, 8192)));
        AssertSame([block.Slice(16_384, 20_000)], stored.Read(new SampleRange(16_384, 20_000)));
    }

    private static void AssertHolds(List<RawBlock> blocks, ISampleArchive archive)
    {
        var times = blocks.SelectMany(block => block.Time).ToList();
        var part = new SampleRange(times.Count / 3, times.Count * 3 / 4);
        AssertSame(blocks, archive.Read(SampleRange.All));
        AssertSame(blocks.Select(block => block.Within(part)).OfType<RawBlock>(), archive.Read(part));
        foreach (
            var time in blocks.SelectMany(b =>
                new[] { b.Time[0] - 0.0004, b.Time[b.Count / 2], b.Time[^1], b.Time[^1] + 0.0004 }
            )
        )
        {
            Assert.Equal(times.Count(t => t < time), archive.SampleAt(time));
        }
    }
}
