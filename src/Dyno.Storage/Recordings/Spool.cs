using System.Runtime.InteropServices;
using Dyno.Analysis.Sampling;
using Microsoft.Win32.SafeHandles;

namespace Dyno.Storage.Recordings;

/// <summary>
/// Keeps raw samples for as long as one analysis takes: the first in memory, the rest unpacked in a temporary file. One
/// thread may append while others read.
/// </summary>
internal sealed class Spool(RecordingSetup setup, long memoryBytes = 8 << 20) : ISampleArchive, IDisposable
{
    private readonly List<Entry> entries = [];

    /// <summary>Offsets in the file that can be written again, by the number of samples that fit there.</summary>
    private readonly Dictionary<long, Stack<long>> freed = [];
    private SafeFileHandle? file;
    private long heldBytes, fileBytes, sampleCount;

    public RecordingSetup Setup => setup;

    public long SampleCount => Volatile.Read(ref sampleCount);

    public void Append(RawBlock block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.First, sampleCount);
        if (block.Count == 0)
            return;
        heldBytes += block.Bytes();
        var entry = heldBytes <= memoryBytes
            ? new Entry(block, block.End, block.Time[^1], Offset: null)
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
            {
                if (entry.Offset is { } offset)
                    FreedFor(entry.End - entry.Block.First).Push(offset);
            }

            entries.RemoveRange(0, count);
        }
    }

    public void Dispose() => file?.Dispose();

    private static SafeFileHandle CreateFile()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);

        // Elsewhere DeleteOnClose is .NET's own doing, and a killed process would leave the file behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return handle;
    }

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
            var (low, high) = (0, entries.Count);
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = condition(entries[middle]) ? (low, middle) : (middle + 1, high);
            }

            return low < entries.Count ? entries[low] : null;
        }
    }

    private Stack<long> FreedFor(long samples) => CollectionsMarshal.GetValueRefOrAddDefault(freed, samples, out _) ??= [];

    private long Write(RawBlock block)
    {
        long offset;
        lock (entries)
            offset = FreedFor(block.Count).TryPop(out var free) ? free : fileBytes;
        var at = offset;
        try
        {
            file ??= CreateFile();
            foreach (var column in block.Channels.Prepend(block.Time))
            {
                RandomAccess.Write(file, MemoryMarshal.AsBytes(column.AsSpan()), at);
                at += sizeof(double) * (long)column.Length;
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StoreException(
                $"A recording this long needs room in {Path.GetTempPath()}: {failure.Message} "
                + "Free some space there, or name another folder in TMPDIR (TMP on Windows).",
                failure);
        }

        fileBytes = Math.Max(fileBytes, at);
        return offset;
    }

    private RawBlock Load(Entry entry, SampleRange range)
    {
        if (entry.Offset is not { } offset)
            return entry.Block.Within(range)!;
        var columns = new double[1 + setup.Channels.Count][];
        foreach (ref var column in columns.AsSpan())
        {
            column = GC.AllocateUninitializedArray<double>((int)(entry.End - entry.Block.First));
            for (var bytes = MemoryMarshal.AsBytes(column.AsSpan()); bytes.Length > 0;)
            {
                var read = RandomAccess.Read(file!, bytes, offset);
                bytes = read > 0 ? bytes[read..] : throw new EndOfStreamException("The temporary file was cut short.");
                offset += read;
            }
        }

        return (entry.Block with { Time = columns[0], Channels = columns[1..] }).Within(range)!;
    }

    /// <summary>With an offset, the block's columns are in the file.</summary>
    private sealed record Entry(RawBlock Block, long End, double LastTimeS, long? Offset);
}
