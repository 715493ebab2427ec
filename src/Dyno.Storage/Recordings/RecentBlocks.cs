using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Recordings;

/// <summary>
/// The chunks that were last unpacked, since a cut's analysis and its levels pass over the same samples several times.
/// For one thread at a time, and only under the recording's lock, which keeps others from changing its samples.
/// </summary>
internal sealed class RecentBlocks(long capacityBytes)
{
    private const double WantedS = 40;
    private const long LeastBytes = 12 << 20;
    private const long MostBytes = 96 << 20;

    /// <summary>Keeps the search short where many gaps make the chunks tiny.</summary>
    private const int MostBlocks = 1024;

    /// <summary>The oldest first.</summary>
    private readonly List<RawBlock> blocks = [];

    public long Bytes { get; private set; }

    /// <summary>With room for a usual cut and the air around it.</summary>
    public static RecentBlocks For(RecordingSetup setup)
    {
        var wanted = WantedS * setup.RateHz * (1 + setup.Channels.Count) * sizeof(double);
        return new RecentBlocks((long)Math.Clamp(wanted, LeastBytes, MostBytes));
    }

    public RawBlock? Holding(long sample) => blocks.FindLast(block => block.First <= sample && sample < block.End);

    public void Add(RawBlock block)
    {
        blocks.Add(block);
        Bytes += block.Bytes();
        while (Bytes > capacityBytes || blocks.Count > MostBlocks)
        {
            Bytes -= blocks[0].Bytes();
            blocks.RemoveAt(0);
        }
    }

    /// <summary>Only between readings, because the columns will be filled again.</summary>
    public void Forget(long beforeSample)
    {
        foreach (var block in blocks.Where(block => block.End <= beforeSample))
            SpareColumns.GiveBack(block);
        blocks.RemoveAll(block => block.End <= beforeSample);
        Bytes = blocks.Sum(block => block.Bytes());
    }
}
