using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>The sizes that a trace is judged by. All come from the trace, so no constant is in newtons.</summary>
/// <param name="Axis">The unit vector along which the level moves furthest. Its sign means nothing.</param>
/// <param name="RangeN">How far it moves.</param>
/// <param name="NoiseN">The scatter of the level where it is quiet.</param>
/// <param name="Drift">The slope, per second, that nearly all of the trace shares.</param>
/// <param name="FloorN">The least move that noise, drift and a coarse converter cannot explain.</param>
internal sealed record Scales(ForceVector Axis, double RangeN, double NoiseN, ForceVector Drift, double FloorN)
{
    private const double BandOfRange = 0.05;
    private const double BandInNoises = 8;
    private const double BandInDriftS = 3;
    private const double BandInSteps = 1.6;
    private const double WindowS = 0.5;

    /// <summary>
    /// Levels closer than this count as the same. What is smaller is looked at again, on its own scale.
    /// </summary>
    public double BandN => Math.Max(BandOfRange * RangeN, FloorN);

    public bool HidesLightLoads => BandOfRange * RangeN > FloorN;

    public static Scales Of(Trace trace, Hints hints)
    {
        var oneEnd = Farthest(trace, trace.Level[0]);
        var span = Farthest(trace, oneEnd) - oneEnd;
        var noiseN = Noise(trace);
        var drift = SharedSlope(trace);
        var roundingN = 1e-9 * (oneEnd.Length + span.Length) + double.Epsilon;
        var floorN = Math.Max(
            Math.Max(BandInNoises * noiseN, BandInDriftS * drift.Length),
            Math.Max(BandInSteps * trace.ResolutionN, roundingN)
        );
        floorN = Math.Min(floorN, hints.ThresholdN ?? floorN);
        return new Scales(span.Direction, Math.Max(span.Length, roundingN), noiseN, drift, floorN);
    }

    private static ForceVector Farthest(Trace trace, ForceVector from)
    {
        var farthest = from;
        foreach (var level in trace.Level)
        {
            if ((level - from).LengthSquared > (farthest - from).LengthSquared)
                farthest = level;
        }

        return farthest;
    }

    /// <summary>The quietest tenth, unless there is so little air that only a few windows show it.</summary>
    private static double Noise(Trace trace)
    {
        var width = Math.Min(trace.Count, trace.Clock.Frames(WindowS, 8));
        var stride = Math.Max(1, width / 2);
        var spreads = new FrameRange(0, (trace.Count - width) / stride + 1).Select(window =>
            ForceVector.Spread(trace.Level.AsSpan(window * stride, width))
        );
        return Math.Min(Quantile.Of(spreads, 0.1), 3 * Quantile.Of(spreads, 0));
    }

    /// <summary>
    /// Of the slopes that are common, the one nearest to level: a taper is steeper than the drift under it.
    /// </summary>
    private static ForceVector SharedSlope(Trace trace)
    {
        var lag = trace.Clock.Frames(1, 4);
        var stride = trace.Blur;
        var starts = new FrameRange(0, (trace.Count - lag - 1) / stride + 1);
        if (trace.Count < 3 * lag)
            return default;

        var drift = default(ForceVector);
        for (var force = 0; force < 3; force++)
        {
            var slopes = starts.Select(i => (trace.Slow[i * stride + lag] - trace.Slow[i * stride])[force]);
            var slope = Math.Clamp(
                0,
                Quantile.Of(slopes, 0.2),
                -Quantile.Of(Array.ConvertAll(slopes, each => -each), 0.2)
            );
            drift += ForceVector.Along(force, slope / (lag * trace.Clock.FrameS));
        }

        return drift;
    }
}
