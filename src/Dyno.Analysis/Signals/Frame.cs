namespace Dyno.Analysis.Signals;

/// <summary>A short run of samples, reduced to its mean and its variance summed over the forces.</summary>
/// <param name="First">The first sample's number.</param>
/// <param name="Count">How many samples it holds.</param>
/// <param name="TimeS">The time of its middle.</param>
/// <param name="Mean">The mean forces.</param>
/// <param name="Variance">In N², about <paramref name="Mean"/>.</param>
internal readonly record struct Frame(long First, int Count, double TimeS, ForceVector Mean, double Variance)
{
    public long End => First + Count;

    /// <summary>The root mean square of the samples' distance from a level.</summary>
    public double RmsFrom(ForceVector level) => Math.Sqrt((Mean - level).LengthSquared + Variance);
}

/// <summary>The mean of some frames, and how their samples scatter about it.</summary>
/// <param name="Mean">The mean forces.</param>
/// <param name="Within">The mean variance inside a frame, in N².</param>
/// <param name="Between">The variance of the frames' means, in N².</param>
internal readonly record struct Scatter(ForceVector Mean, double Within, double Between)
{
    public double NoiseN => Math.Sqrt(Within + Between);

    public double WanderN => Math.Sqrt(Between);

    public static Scatter Of(ReadOnlySpan<Frame> frames)
    {
        var mean = MeanOf(frames);
        var samples = 0.0;
        var within = 0.0;
        var between = 0.0;
        foreach (ref readonly var frame in frames)
        {
            samples = samples + frame.Count;
            within = within + frame.Variance * frame.Count;
            between = between + (frame.Mean - mean).LengthSquared * frame.Count;
        }

        return new Scatter(mean, within / samples, between / samples);
    }

    public static ForceVector MeanOf(ReadOnlySpan<Frame> frames)
    {
        // Summing from the first frame's mean keeps a constant signal exact.
        var origin = frames[0].Mean;
        var sum = default(ForceVector);
        var samples = 0.0;
        foreach (ref readonly var frame in frames)
        {
            sum = sum + (frame.Mean - origin) * frame.Count;
            samples = samples + frame.Count;
        }

        return origin + sum / samples;
    }
}
