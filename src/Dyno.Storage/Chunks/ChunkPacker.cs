using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Chunks;

/// <summary>Gathers blocks of any size into chunks.</summary>
internal sealed class ChunkPacker(RecordingSetup setup)
{
    /// <summary>
    /// A smaller chunk stays open and is stored again as it grows; a larger one would wear the disk by that.
    /// </summary>
    private const int LargeEnoughBytes = 4096;

    private readonly double[][] open =
    [
        .. Enumerable.Range(0, 1 + setup.Channels.Count).Select(_ => new double[Chunk.MaxSamples]),
    ];
    private TimeGrid? grid;
    private long first;
    private int count;
    private int packedCount;

    /// <summary>The chunks that hold these blocks. The first may replace the last of the call before.</summary>
    public List<Chunk> Pack(IEnumerable<RawBlock> blocks)
    {
        var chunks = new List<Chunk>();
        foreach (var block in blocks)
        {
            if (block.GapBefore is not null || block.Marks.Count > 0)
                Close(chunks);
            for (var from = 0; from < block.Count; )
            {
                grid ??= new TimeGrid(block.Time[0], setup.RateHz);
                var taken = Math.Min(block.Count - from, Chunk.MaxSamples - count);
                for (var i = 0; i < open.Length; i++)
                    Array.Copy(i == 0 ? block.Time : block.Channels[i - 1], from, open[i], count, taken);
                from = from + taken;
                count = count + taken;
                if (count == Chunk.MaxSamples)
                    Close(chunks);
            }
        }

        if (PackOpen(chunks) && chunks[^1].Data.Length >= LargeEnoughBytes)
            Close(chunks);
        return chunks;
    }

    private bool PackOpen(List<Chunk> chunks)
    {
        if (count == packedCount)
            return false;
        chunks.Add(Chunk.Pack(first, count, open, grid!.Value));
        packedCount = count;
        return true;
    }

    private void Close(List<Chunk> chunks)
    {
        PackOpen(chunks);
        first = first + count;
        count = 0;
        packedCount = 0;
    }
}
