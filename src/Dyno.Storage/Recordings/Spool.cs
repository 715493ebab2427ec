using System.Runtime.InteropServices;
using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Recordings;

/// <summary>
/// Keeps raw samples, unpacked, for as long as one analysis takes. One thread may append while others read.
/// What does not fit in memory goes to a temporary file. A block that was read holds until its samples are forgotten.
/// </summary>
internal sealed class Spool(RecordingSetup setup, int memoryBytes = 32 << 20) : ISampleArchive, IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Entry> entries = [];

    /// <summary>The columns of full blocks that were forgotten. They still count as memory in use.</summary>
    private readonly Stack<double[]> spare = new();

    /// <summary>Offsets in the file that can be written again, by the number of samples that fit there.</summary>
    private readonly Dictionary<long, SortedSet<long>> freed = [];
    private long memoryInUse;
    private long usedBytes;
    private long sampleCount;

    public RecordingSetup Setup => setup;

    public long SampleCount => Volatile.Read(ref sampleCount);

    public void Append(RawBlock block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.First, sampleCount);
        if (block.Count == 0)
            return;
        var entry = Keep(block) is { } kept
            ? new Entry(kept, block.End, block.Time[^1], null)
            : new Entry(block with { Time = [], Channels = [] }, block.End, block.Time[^1], Write(block));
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
                Free(entry);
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

    private static long BytesOf(RawBlock block) => (1L + block.Channels.Length) * block.Count * sizeof(double);

    /// <summary>Null when the memory is used up. A full block is copied, since its source may fill it again.</summary>
    private RawBlock? Keep(RawBlock block)
    {
        var isFull = block.Count == Rows.MaxCount;
        lock (entries)
        {
            var needed = isFull && spare.Count > 0 ? 0 : BytesOf(block);
            if (memoryInUse + needed > memoryBytes)
                return null;
            memoryInUse += needed;
            if (!isFull)
                return block;
            return block with { Time = Copy(block.Time), Channels = Array.ConvertAll(block.Channels, Copy) };
        }
    }

    /// <summary>Pinned, so that no collection spends time on moving it.</summary>
    private double[] Copy(double[] column)
    {
        if (!spare.TryPop(out var copy))
            copy = GC.AllocateUninitializedArray<double>(Rows.MaxCount, pinned: true);
        column.CopyTo(copy, 0);
        return copy;
    }

    private void Free(Entry entry)
    {
        if (entry.Offset is { } offset)
        {
            FreedFor(entry.End - entry.Block.First).Add(offset);
        }
        else if (entry.Block.Count == Rows.MaxCount)
        {
            foreach (var column in entry.Block.Channels.Prepend(entry.Block.Time))
                spare.Push(column);
        }
        else
        {
            memoryInUse -= BytesOf(entry.Block);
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
        if (entry.Offset is not { } at)
            return entry.Block.Within(range)!;
        var columns = new double[1 + setup.Channels.Count][];
        foreach (ref var column in columns.AsSpan())
        {
            column = GC.AllocateUninitializedArray<double>((int)(entry.End - entry.Block.First));
            at += scratch.Read(at, MemoryMarshal.AsBytes(column.AsSpan()));
        }

        return (entry.Block with { Time = columns[0], Channels = columns[1..] }).Within(range)!;
    }

    /// <summary>A block in memory, or one without its columns, which stand in the file at the offset.</summary>
    private sealed record Entry(RawBlock Block, long End, double LastTimeS, long? Offset);
}
