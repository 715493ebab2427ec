using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>How fast the idle level was moving at a time. It tells drift from load, and corrects nothing.</summary>
internal readonly record struct Drift(ForceVector NewtonsPerS, double SinceS)
{
    /// <summary>Anything faster is the tool coming in.</summary>
    private const double FastestNS = 5;

    /// <summary>The least-squares slope; null unless it stands well out of the scatter about it.</summary>
    public static ForceVector? SlopeOf(ReadOnlySpan<Frame> frames)
    {
        var scatter = Scatter.Of(frames);
        var middleS = (frames[0].TimeS + frames[^1].TimeS) / 2;
        var moment = default(ForceVector);
        var spread = 0.0;
        foreach (var frame in frames)
        {
            moment = moment + (frame.Mean - scatter.Mean) * (frame.TimeS - middleS);
            spread = spread + Math.Pow(frame.TimeS - middleS, 2);
        }

        var slope = moment / spread;
        var explained = slope.LengthSquared * spread / frames.Length;
        return explained > 0.7 * scatter.Between && slope.Length <= FastestNS ? slope : null;
    }

    /// <summary>The drift may have stopped or gone on, so this is the point of its path that lies nearest to the frame.</summary>
    public ForceVector ZeroNear(Frame frame, ForceVector level)
    {
        var path = NewtonsPerS * (1.2 * (frame.TimeS - SinceS));
        return path.LengthSquared > 0
            ? level + path * Math.Clamp((frame.Mean - level).Dot(path) / path.LengthSquared, 0, 1)
            : level;
    }
}
