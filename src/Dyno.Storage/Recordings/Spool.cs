using System.Runtime.InteropServices;
using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Recordings;

/// <summary>
/// Keeps raw samples, unpacked, for as long as one analysis takes. One thread may append while others read.
/// </summary>
internal sealed class Spool(RecordingSetup setup, int memoryBytes = 24 << 20) : ISampleArchive, IDisposable
{
    private readonly Scratch scratch = new(memoryBytes);
    private readonly List<Entry> entries = [];

    /// <summary>
    /// Offsets that can be written again, by the number of samples that fit there. The lowest are in memory.
    /// </summary>
    private readonly Dictionary<long, SortedSet<long>> freed = [];
    private long usedBytes,
        sampleCount;

    public RecordingSetup Setup => setup;

    public long SampleCount => Volatile.Read(ref sampleCount);

    public void Append(RawBlock block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.First, sampleCount);
        if (block.Count == 0)
            return;
        var entry = new Entry(block with { Time = [], Channels = [] }, block.End, block.Time[^1], Write(block));
        lock (entries)
        {
            entries.Add(entry);
            sampleCount = block.End;
        }
    }

    public IEnumerable<RawBlock> Read(SampleRange range) => ReadEntries(range.Overlap(new SampleRange(0, SampleCount)));

    public long SampleAt(double timeS)
    {
        var count = SampleCount;
        return FirstWhere(entry => entry.LastTimeS >= timeS - 1e-9) is { } found
            ? found.Block.First + SampleTimes.IndexAt(Load(found, SampleRange.All).Time, timeS)
            : count;
    }

    /// <summary>The samples before this one will not be read again, so later ones may take their room.</summary>
    public void Forget(long beforeSample)
    {
        lock (entries)
        {
            var count = 0;
            for (; count < entries.Count && entries[count] is var entry && entry.End <= beforeSample; count++)
                FreedFor(entry.End - entry.Block.First).Add(entry.Offset);
            entries.RemoveRange(0, count);
        }
    }

    public void Dispose() => scratch.Dispose();

    private IEnumerable<RawBlock> ReadEntries(SampleRange left)
    {
        while (left.Count > 0)
        {
            var block = Load(FirstWhere(entry => entry.End > left.First)!, left);
            if (block.First != left.First)
                throw new InvalidOperationException("These samples were forgotten.");
            yield return block;
            left = left with { First = block.End };
        }
    }

    /// <summary>By bisection: the condition must hold for all entries after the first for which it does.</summary>
    private Entry? FirstWhere(Func<Entry, bool> condition)
    {
        lock (entries)
        {
            var low = 0;
            var high = entries.Count;
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = condition(entries[middle]) ? (low, middle) : (middle + 1, high);
            }

            return low < entries.Count ? entries[low] : null;
        }
    }

    private SortedSet<long> FreedFor(long samples) =>
        CollectionsMarshal.GetValueRefOrAddDefault(freed, samples, out _) ??= [];

    private long Write(RawBlock block)
    {
        long offset;
        lock (entries)
        {
            var free = FreedFor(block.Count);
            free.Remove(offset = free.Count > 0 ? free.Min : usedBytes);
        }

        var at = offset;
        foreach (var column in block.Channels.Prepend(block.Time))
            at += scratch.Write(at, MemoryMarshal.AsBytes(column.AsSpan()));
        usedBytes = Math.Max(usedBytes, at);
        return offset;
    }

    private RawBlock Load(Entry entry, SampleRange range)
    {
        var columns = new double[1 + setup.Channels.Count][];
        var at = entry.Offset;
        foreach (ref var column in columns.AsSpan())
        {
            column = GC.AllocateUninitializedArray<double>((int)(entry.End - entry.Block.First));
            at += scratch.Read(at, MemoryMarshal.AsBytes(column.AsSpan()));
        }

        return (entry.Block with { Time = columns[0], Channels = columns[1..] }).Within(range)!;
    }

    /// <summary>A block without its columns, which stand at the offset.</summary>
    private sealed record Entry(RawBlock Block, long End, double LastTimeS, long Offset);
}
