using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Places the ends of a load by its own height, so that they do not depend on the other loads.</summary>
/// <param name="net">The signal less its zero.</param>
/// <param name="force">The load's usual force.</param>
/// <param name="noiseN">Below this, a frame may be air.</param>
internal sealed class Edges(Trace net, ForceVector force, double noiseN)
{
    private const double EntryShare = 0.05;
    private const double ExitShare = 0.1;
    private const double FootShare = 0.02;
    private const double Shaking = 4;

    /// <summary>What is left after a quick exit, up to this share, may be the sensor settling.</summary>
    private const double TailShare = 0.25;

    private const double QuickS = 0.6;

    /// <summary>A drill's thrust halves at once as it breaks through, and the rest of the ramp is no tail.</summary>
    private const double QuickBesideRampsS = 0.15;

    public bool MayEndInRamp { get; init; }

    /// <param name="load">Its frames so far.</param>
    /// <param name="earliest">Where the load before it ends.</param>
    public int First(FrameRange load, int earliest)
    {
        var first = load.First;
        while (first < load.End - 1 && Share(first) < EntryShare)
            first++;
        var isSlow =
            load.Overlap(new FrameRange(first, first + net.Clock.Frames(0.15))).Select(Share).Max() < TailShare;
        while (first > earliest && (isSlow ? IsFoot(first - 1) : Reaches(first - 1, EntryShare)))
            first--;
        return first;
    }

    /// <param name="load">Its frames so far.</param>
    /// <param name="latest">Where the load after it begins.</param>
    public int End(FrameRange load, int latest)
    {
        var low = EndOfShare(load, TailShare);
        var isQuick =
            low - EndOfShare(load, 1 - TailShare) < net.Clock.Frames(MayEndInRamp ? QuickBesideRampsS : QuickS);
        var end = EndOfShare(load, ExitShare);
        while (end < latest && Reaches(end, ExitShare))
            end++;
        var tail = new FrameRange(low, end);
        if (isQuick && !Decays(tail))
            return end;

        // A cutter that runs out of the work still shakes the rig, which a sensor's tail does not.
        if (isQuick && net.RoughnessN(tail with { First = tail.Middle }) <= Shaking * net.QuietN)
            return low;
        while (end < latest && IsFoot(end))
            end++;
        return end;
    }

    private bool Reaches(int frame, double share) => Share(frame) >= Math.Max(share, noiseN / force.Length);

    /// <summary>A slow ramp is followed further, in whatever direction it pushes.</summary>
    private bool IsFoot(int frame)
    {
        var sizeN = net.Level[frame].Length;
        var around = new FrameRange(frame, frame + 1).Widen(net.Blur).Overlap(net.All);
        // Frames of one sample cannot tell shaking from the ramp itself.
        var shakes = net.Clock.Samples > 1 && net.RoughnessN(around) > Shaking / 2 * net.QuietN;
        return sizeN > Math.Max(noiseN, FootShare * force.Length) / (shakes ? 8 : 1);
    }

    private double Share(int frame) => net.Frames[frame].Mean.Dot(force) / force.LengthSquared;

    private int EndOfShare(FrameRange load, double share)
    {
        var end = load.End;
        while (end > load.First + 1 && Share(end - 1) < share)
            end--;
        return end;
    }

    /// <summary>A broken tool rubs on at one level, where a sensor's tail dies away.</summary>
    private bool Decays(FrameRange tail)
    {
        if (tail.Count < net.Clock.Frames(0.2, 3))
            return false;
        var early = (tail with { End = tail.Middle }).Select(Share);
        var late = (tail with { First = tail.Middle }).Select(Share);
        return Quantile.Median(late) < 0.87 * Quantile.Median(early);
    }
}
