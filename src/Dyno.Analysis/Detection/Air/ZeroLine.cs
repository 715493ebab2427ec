using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// A first zero for each frame, good enough to find the loads by. Results use <see cref="ZeroPoints"/>.
/// </summary>
internal static class ZeroLine
{
    public static ForceVector[] Through(Trace trace, Scales scales, AirChoice choice)
    {
        var zero = new ForceVector[trace.Count];
        if (choice.Air.Count == 0)
        {
            Array.Fill(zero, trace.Level.MinBy(level => level.Dot(choice.Axis)));
            return zero;
        }

        var first = choice.Air[0].Stay;
        for (var frame = 0; frame < first.Range.First; frame++)
            zero[frame] = first.Head + Drifted(trace, scales, first.Range.First, frame);
        var last = choice.Air[^1].Stay;
        for (var frame = last.Range.End; frame < trace.Count; frame++)
            zero[frame] = last.Tail + Drifted(trace, scales, last.Range.End - 1, frame);
        for (var i = 0; i < choice.Air.Count; i++)
        {
            var stay = choice.Air[i].Stay;
            Join(zero, stay.Range, stay.Head, stay.Tail);
            if (i > 0)
                Bridge(zero, trace, choice.Air[i - 1].Stay, choice.Air[i]);
        }

        return zero;
    }

    private static ForceVector Drifted(Trace trace, Scales scales, int from, int to) =>
        scales.Drift * (trace.Frames[to].TimeS - trace.Frames[from].TimeS);

    private static void Bridge(ForceVector[] zero, Trace trace, Stay from, Air to)
    {
        var between = new FrameRange(from.Range.End, to.Stay.Range.First);
        Join(zero, between, from.Tail, to.Stay.Head - (to.Reset?.Step ?? default));
        if (to.Reset is { } reset)
            Resets.Add(reset, zero, trace, between);
    }

    private static void Join(ForceVector[] zero, FrameRange range, ForceVector from, ForceVector to)
    {
        for (var i = 0; i < range.Count; i++)
            zero[range.First + i] = from + (to - from) * ((i + 0.5) / range.Count);
    }
}
