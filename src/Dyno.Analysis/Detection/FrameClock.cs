namespace Dyno.Analysis.Detection;

/// <summary>The detector's unit of time: frames of about 20 ms, or single samples where those are slower.</summary>
internal readonly record struct FrameClock(double RateHz)
{
    public int Samples { get; init; } = (int)Math.Max(1, Math.Round(RateHz * 0.02));

    public double FrameS => Samples / RateHz;

    public int Frames(double seconds, int atLeast = 1) => (int)Math.Max(atLeast, Math.Round(seconds / FrameS));
}
