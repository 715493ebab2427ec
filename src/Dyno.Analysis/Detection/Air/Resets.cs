using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Measures jumps, and takes those that were resets out of a trace.</summary>
internal static class Resets
{
    private const int Side = 5;

    /// <summary>
    /// Hum and noise spoil the step between two samples, and a cut's own changes spoil that between frames.
    /// </summary>
    public static Jump Measured(Jump jump, Trace trace)
    {
        var frame = trace.FrameOf(jump.Sample);
        if (frame < Side || frame + Side >= trace.Count)
            return jump;
        var before = Scatter.Of(trace.In(new FrameRange(frame - Side, frame)));
        var after = Scatter.Of(trace.In(new FrameRange(frame + 1, frame + 1 + Side)));
        var isBetter = Math.Max(before.WanderN, after.WanderN) < jump.NoiseN;
        return isBetter ? jump with { Step = after.Mean - before.Mean } : jump;
    }

    /// <summary>The jump that comes nearest to a move of the zero, if any comes within a quarter of its size.</summary>
    public static Jump? Explaining(List<Jump> jumps, Func<Jump, double> missN)
    {
        var near = jumps.FindAll(jump => missN(jump) < jump.Step.Length / 4);
        return near.Count == 0 ? null : near.MinBy(missN);
    }

    public static Trace Remove(Trace trace, List<Jump> resets)
    {
        if (resets.Count == 0)
            return trace;
        var steps = new ForceVector[trace.Count];
        foreach (var reset in resets)
            Add(reset, steps, trace, trace.All);
        return trace.Less(steps);
    }

    public static void Add(Jump reset, ForceVector[] zero, Trace trace, FrameRange within)
    {
        for (var frame = Math.Max(within.First, trace.FrameOf(reset.Sample)); frame < within.End; frame++)
        {
            var share = Math.Min(1, (double)(trace.Frames[frame].End - reset.Sample) / trace.Frames[frame].Count);
            zero[frame] += reset.Step * share;
        }
    }
}
