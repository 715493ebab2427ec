using System.Runtime.InteropServices;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// The frames since the tool was last in the work, with the running level and noise that cuts are measured against.
/// </summary>
internal sealed class IdleHistory(FrameClock clock)
{
    /// <summary>The newest frames may hold the first touch of the next cut, so they are not trusted yet.</summary>
    private readonly int guard = clock.Frames(0.3);
    private readonly int pointFrames = clock.Frames(3, 6);
    private readonly List<Frame> frames = [];
    private int levelWeight;
    private int noiseWeight;

    public Scatter Reference { get; private set; }

    /// <summary>Counted from the time for which <see cref="Reference"/> holds, which lags.</summary>
    public Drift Drift { get; private set; }

    public int Count => frames.Count;

    /// <summary>False until enough frames have shown the level and the noise.</summary>
    public bool Learned { get; private set; }

    public ReadOnlySpan<Frame> Frames => CollectionsMarshal.AsSpan(frames);

    /// <param name="frame">An idle frame.</param>
    /// <param name="inTail">True just after a cut, when the level still moves and its movement is no noise.</param>
    public void Add(Frame frame, bool inTail)
    {
        frames.Add(frame);
        if (!Learned && frames.Count >= clock.Frames(0.25, 6))
            Restart([.. frames], relearnNoise: true);
        if (Learned && !inTail && frames.Count >= 6 && frames.Count % (frames.Count < pointFrames ? 2 : guard) == 0)
            WatchDrift();
        if (!Learned || frames.Count <= guard)
            return;

        var trusted = frames[^(guard + 1)];
        var (level, within, between) = Reference;
        if (!inTail)
        {
            noiseWeight = Math.Min(noiseWeight + 1, clock.Frames(10, 30));
            within += (trusted.Variance - within) / noiseWeight;
            between += ((trusted.Mean - level).LengthSquared - between) / noiseWeight;
        }

        levelWeight = Math.Min(levelWeight + 1, clock.Frames(inTail ? 0.2 : 1.5, 3));
        Reference = new Scatter(level + (trusted.Mean - level) / levelWeight, within, between);
        Drift = Drift with { SinceS = Drift.SinceS + (trusted.TimeS - Drift.SinceS) / levelWeight };
    }

    /// <summary>Starts again from these frames; with none, the old level stands until new ones come.</summary>
    public void Restart(ReadOnlySpan<Frame> idle, bool relearnNoise)
    {
        frames.Clear();
        frames.AddRange(idle);
        if (idle.IsEmpty)
            return;
        var recent = relearnNoise ? idle : idle[^Math.Min(idle.Length, guard)..];
        var scatter = Scatter.Of(recent);

        // A tool that still rubs after the cut is noisier than one that has not touched yet.
        relearnNoise |=
            2 * recent.ToArray().Count(frame => frame.RmsFrom(scatter.Mean) > 2 * Reference.NoiseN) > recent.Length;
        Reference = relearnNoise ? scatter : Reference with { Mean = scatter.Mean };
        levelWeight = recent.Length;
        Drift = Drift with { SinceS = (recent[0].TimeS + recent[^1].TimeS) / 2 };
        if (relearnNoise)
        {
            Learned = true;
            noiseWeight = recent.Length;
        }
    }

    /// <summary>Takes the next frames as the zero, whatever they read.</summary>
    public void Forget()
    {
        frames.Clear();
        Learned = false;
    }

    public void Drop(int oldest) => frames.RemoveRange(0, oldest);

    /// <summary>Gives up the oldest three seconds as a zero point, once as many newer ones have come.</summary>
    public ZeroPoint? TakeOldest()
    {
        if (frames.Count < 2 * pointFrames + guard)
            return null;
        var point = ZeroPoint.Of(Frames[..pointFrames]);
        Drop(pointFrames);
        return point;
    }

    /// <summary>The level before a cut, without the creep with which a slow entry begins.</summary>
    public ZeroPoint? BeforeCut()
    {
        if (frames.Count == 0)
            return null;
        var kept = Frames[..Math.Max(frames.Count - guard, (frames.Count + 1) / 2)];
        var step = Math.Max(3, kept.Length / 10);
        var shortest = kept.Length / 2;
        var early = Scatter.Of(kept[..Math.Max(1, shortest)]);
        while (
            kept.Length - step >= shortest
            && shortest >= 6
            && (Scatter.Of(kept[^step..]).Mean - early.Mean).Length
                > Math.Max(2 * early.WanderN, Thresholds.FloorN / 20)
        )
        {
            kept = kept[..^step];
        }

        return ZeroPoint.Of(kept);
    }

    /// <summary>A short stretch cannot show a slow drift, so it leaves the last one standing.</summary>
    private void WatchDrift()
    {
        var slope = Drift.SlopeOf(Frames[..(frames.Count > pointFrames ? frames.Count - guard : frames.Count)]);
        Drift = Drift with { NewtonsPerS = slope ?? (frames.Count < pointFrames ? Drift.NewtonsPerS : default) };
    }
}
