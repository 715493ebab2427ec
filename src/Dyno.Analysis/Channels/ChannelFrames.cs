using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Channels;

/// <summary>
/// One channel over a range, in frames, without its empty cells and wild samples. It goes through the kernels as a
/// block of one force whose samples are numbered without the empty cells.
/// </summary>
internal sealed class ChannelFrames
{
    private const int UsualFrames = 1024;

    /// <summary>A sample is wild when it is off by more than this share of the channel's level.</summary>
    private const double WildShare = 0.1;

    private readonly int channel;
    private readonly ZeroCurve? zero;
    private readonly List<WildSample> wild;
    private readonly Framer framer;
    private readonly WildSamples? search;

    private ChannelFrames(int channel, ZeroCurve? zero, long expected, List<WildSample>? wild)
    {
        this.channel = channel;
        this.zero = zero;
        this.wild = wild ?? [];
        framer = new Framer((int)Math.Clamp(expected / UsualFrames, 1, 1 << 16), 1);
        search = wild is null ? new WildSamples() : null;
    }

    public List<Frame> Frames { get; } = [];

    public Extent Extent { get; private set; }

    public long Samples { get; private set; }

    public int Spikes => wild.Count;

    /// <summary>Reads the range once for all channels, and again for those that are sparse or have spikes.</summary>
    public static ChannelFrames[] Read(
        ISampleArchive archive,
        SampleRange range,
        IEnumerable<(int Channel, ZeroCurve? Zero)> channels
    )
    {
        ChannelFrames[] first =
        [
            .. channels.Select(each => new ChannelFrames(each.Channel, each.Zero, range.Count, null)),
        ];
        Fill(first, archive, range);
        var final = Array.ConvertAll(first, each => each.Corrected(range));
        Fill([.. final.Except(first)], archive, range);
        return final;
    }

    private static void Fill(ChannelFrames[] channels, ISampleArchive archive, SampleRange range)
    {
        if (channels.Length == 0)
            return;
        foreach (var block in archive.Read(range))
        {
            foreach (var channel in channels)
                channel.Add(block);
        }

        foreach (var channel in channels)
            channel.framer.FlushTo(channel.Frames);
    }

    /// <summary>This reading if it stands, or an empty one that allows for what this one found.</summary>
    private ChannelFrames Corrected(SampleRange range)
    {
        if (Samples == 0)
            return this;
        var level = Frames.Select(frame => Math.Abs(frame.Mean.X)).Order().ElementAt(Frames.Count / 2);
        var found = search!.End().FindAll(suspect => Math.Abs(suspect.ExcessN) > WildShare * level);

        // What comes this often is the signal, such as the pulses of an encoder.
        if (found.Count > Math.Max(10, Samples / 50))
            found = [];
        var isSparse = Samples < range.Count / 2;
        return found.Count > 0 || isSparse ? new ChannelFrames(channel, zero, Samples, found) : this;
    }

    private void Add(RawBlock raw)
    {
        var block = Filled(raw);
        if (block.Count == 0)
            return;
        zero?.SubtractFrom(block);
        WildSamples.RemoveFrom(block, wild);
        Samples += block.Count;
        Extent += Extent.Of(block.Forces[0]);
        framer.TakeAll(block, Frames);

        // Last, because the search changes the block.
        search?.Add(block);
    }

    private ForceBlock Filled(RawBlock raw)
    {
        var values = raw.Channels[channel];
        var isFull = ColumnMath.LeadingWithin(values, double.MaxValue) == values.Length;
        var time = isFull ? raw.Time : [.. raw.Time.Where((_, i) => double.IsFinite(values[i]))];
        var known = isFull ? [.. values] : Array.FindAll(values, double.IsFinite);
        return new ForceBlock(raw.Setup, Samples, time, [known]) { AfterGap = raw.GapBefore is not null };
    }
}
