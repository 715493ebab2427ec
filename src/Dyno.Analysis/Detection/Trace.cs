using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// A stretch of signal as the later steps see it: about 50 values a second, whatever the sample rate.
/// </summary>
/// <param name="Clock">The length of a frame.</param>
/// <param name="Frames">The frames.</param>
/// <param name="Level">The mean over 0.1 s, which is blind to both 50 and 60 Hz hum.</param>
/// <param name="Slow">The level smoothed once more, so that it rests even while a machine shakes the rig.</param>
/// <param name="Rough">How far the samples stand off a smooth course, as a root mean square.</param>
internal sealed record Trace(FrameClock Clock, Frame[] Frames, ForceVector[] Level, ForceVector[] Slow, double[] Rough)
{
    private const double LevelS = 0.1;
    private const double SlowS = 0.14;

    private readonly Lazy<double> quietN = new(() => Quantile.Of([.. Rough], 0.1));

    public int Count => Frames.Length;

    public FrameRange All => new(0, Count);

    /// <summary>
    /// The frames that one value of <see cref="Level"/> is the mean of, and so the width of an edge in it.
    /// </summary>
    public int Blur => Clock.Frames(LevelS);

    /// <summary>How rough the quietest tenth is.</summary>
    public double QuietN => quietN.Value;

    /// <summary>The step of a coarse converter, or 0. It hides any finer roughness.</summary>
    public double ResolutionN { get; init; }

    public static Trace Of(Frame[] frames, FrameClock clock, double resolutionN)
    {
        var means = GC.AllocateUninitializedArray<ForceVector>(frames.Length);
        for (var i = 0; i < frames.Length; i++)
            means[i] = frames[i].Mean;
        var rough = new double[frames.Length];

        for (var i = 0; i < frames.Length; i++)
        {
            // For white noise a value less the mean of its neighbours has 1.5 times the variance.
            var between = (means[Math.Max(0, i - 1)] + means[Math.Min(frames.Length - 1, i + 1)]) / 2;
            var variance = frames[i].Variance + (means[i] - between).LengthSquared / 1.5;
            rough[i] = Math.Max(Math.Sqrt(variance), 0.4 * resolutionN);
        }

        var level = MovingMean.Of(means, clock.Frames(LevelS));
        return new Trace(clock, frames, level, MovingMean.Of(level, clock.Frames(SlowS)), rough)
        {
            ResolutionN = resolutionN,
        };
    }

    /// <summary>Smoothed afresh, so that nothing outside the range shows in it.</summary>
    public Trace Slice(FrameRange range) => Of(Frames[range.First..range.End], Clock, ResolutionN);

    /// <summary>As rough as before, since a zero is smooth but for its steps.</summary>
    public Trace Less(ForceVector[] zero)
    {
        var frames = GC.AllocateUninitializedArray<Frame>(Count);
        var means = GC.AllocateUninitializedArray<ForceVector>(Count);
        for (var i = 0; i < Count; i++)
        {
            means[i] = Frames[i].Mean - zero[i];
            frames[i] = Frames[i] with { Mean = means[i] };
        }

        var level = MovingMean.Of(means, Blur);
        return this with { Frames = frames, Level = level, Slow = MovingMean.Of(level, Clock.Frames(SlowS)) };
    }

    /// <summary>A range, parted at each gap of at least this length.</summary>
    public List<FrameRange> Unbroken(FrameRange range, double gapS)
    {
        var afterGaps = range.Where(frame => GapBeforeS(frame) >= gapS);
        return range.Without(afterGaps.Select(frames => frames with { End = frames.First }));
    }

    public double Seconds(FrameRange range) => range.Count * Clock.FrameS;

    public SampleRange Samples(FrameRange range) => new(Frames[range.First].First, Frames[range.End - 1].End);

    public ReadOnlySpan<Frame> In(FrameRange range) => Frames.AsSpan(range.First, range.Count);

    /// <summary>The first frame that ends after a sample; <see cref="Count"/> when there is none.</summary>
    public int FrameOf(long sample)
    {
        var low = 0;
        var high = Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Frames[middle].End <= sample)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>The seconds without samples just before a frame.</summary>
    public double GapBeforeS(int frame) =>
        frame == 0 ? 0 : Frames[frame].TimeS - Frames[frame - 1].TimeS - Clock.FrameS;

    public ForceVector MeanLevel(FrameRange range) => Scatter.MeanOf(In(range));

    public double RoughnessN(FrameRange range) => Quantile.Median(Rough[range.First..range.End]);
}
