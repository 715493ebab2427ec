namespace Dyno.Analysis.Sampling;

/// <summary>
/// Columns of <see cref="Rows.MaxCount"/> values that can be filled again. Fresh ones are not in the cache, and those
/// that wait in a queue outlive collections, which makes the heap grow.
/// </summary>
internal static class SpareColumns
{
    /// <summary>8 MB.</summary>
    private const int MostKept = 128;

    private static readonly Stack<double[]> Spare = new();

    /// <summary>Its values are undefined. It need not be given back.</summary>
    public static double[] Take()
    {
        lock (Spare)
        {
            if (Spare.TryPop(out var column))
                return column;
        }

        return GC.AllocateUninitializedArray<double>(Rows.MaxCount);
    }

    /// <summary>For a reader that keeps no full block: each holds only until the next is asked for.</summary>
    public static IEnumerable<RawBlock> Recycled(this IEnumerable<RawBlock> blocks)
    {
        foreach (var block in blocks)
        {
            yield return block;
            GiveBack(block);
        }
    }

    /// <summary>Nobody may read the block afterwards.</summary>
    public static void GiveBack(RawBlock block)
    {
        if (block.Count != Rows.MaxCount)
            return;
        var columns = block.Channels.Append(block.Time).Distinct();
        lock (Spare)
        {
            foreach (var column in columns.Take(MostKept - Spare.Count))
                Spare.Push(column);
        }
    }
}
