using System.Runtime.InteropServices;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Corrections;

/// <summary>The zero of a cut whose edges or air a person has set. It holds under that cut alone.</summary>
internal static class OwnZero
{
    private const int MostFrames = 1024;

    /// <summary>Two idle levels are the same air when they differ by less than this many of their intervals.</summary>
    private const double SameAirIntervals = 2;

    /// <summary>The mean level of a stretch. Null when it holds no samples.</summary>
    public static ZeroPoint? Measure(CorrectedSignal signal, SampleRange air)
    {
        var length = (int)Math.Clamp(air.Count / MostFrames, 1, 1 << 16);
        var framer = new Framer(length, signal.Setup.RequireForces().Components.Count);
        var frames = new List<Frame>();
        foreach (var block in signal.Calibrated(air))
            framer.TakeAll(block, frames);
        framer.FlushTo(frames);
        return frames.Count == 0 ? null : ZeroPoint.Of(CollectionsMarshal.AsSpan(frames));
    }

    /// <summary>
    /// The detector's points without those that a person's cut shows to be under load. Null when all of them stand.
    /// </summary>
    /// <param name="points">The detector's, in order.</param>
    /// <param name="cut">The samples of the cut.</param>
    /// <param name="holdsLoad">True when the detector saw a load there too, so its air is not the cut itself.</param>
    public static List<ZeroPoint>? Outside(IReadOnlyList<ZeroPoint> points, SampleRange cut, bool holdsLoad)
    {
        var inside = points.Where(point => point.Sample >= cut.First && point.Sample < cut.End).ToList();
        var stepsStand = inside.Exists(point => point.Step == ZeroStep.Wrap || (holdsLoad && point.Step is not null));
        if (inside.Count == 0 || stepsStand)
            return null;
        var before = points.LastOrDefault(point => point.Sample < cut.First);
        var after = points.FirstOrDefault(point => point.Sample >= cut.End);

        // An edge that is drawn generously takes in some real air.
        bool IsAir(ZeroPoint point, ZeroPoint? beyond) => beyond is null ? holdsLoad : IsSameAir(point, beyond);
        var leading = inside.TakeWhile((point, i) => IsAir(point, before ?? (i > 0 ? inside[0] : null)));
        var trailing = Enumerable
            .Reverse(inside)
            .TakeWhile((point, i) => IsAir(point, after ?? (i > 0 ? inside[^1] : null)));
        var air = holdsLoad ? leading.Union(trailing).ToList() : [];
        if (air.Count == inside.Count)
            return null;
        return
        [
            .. air.Append(before)
                .Append(after)
                .OfType<ZeroPoint>()
                .Select(point => point with { Step = null })
                .OrderBy(point => point.Sample),
        ];
    }

    /// <summary>The detector's points, with a step to each cut's own zero at its start and back at its end.</summary>
    /// <param name="points">The detector's, in order.</param>
    /// <param name="cuts">Those with a zero of their own, in order.</param>
    /// <param name="rateHz">The sample rate.</param>
    public static List<ZeroPoint> LaidOver(List<ZeroPoint> points, IEnumerable<Cut> cuts, double rateHz)
    {
        var detected = new ZeroCurve(points);
        var all = new List<ZeroPoint>(points);
        var stepS = 0.25 / rateHz;
        foreach (var cut in cuts)
        {
            var own = new ZeroCurve(cut.OwnZero!);
            all.RemoveAll(point => point.TimeS >= cut.StartS - stepS && point.TimeS <= cut.EndS + stepS);
            all.Add(On(detected, cut.FirstSample - 1, cut.StartS - stepS));
            all.Add(On(own, cut.FirstSample, cut.StartS));
            all.AddRange(cut.OwnZero!.Where(point => point.TimeS > cut.StartS && point.TimeS < cut.EndS));
            all.Add(On(own, cut.EndSample - 1, cut.EndS));
            all.Add(On(detected, cut.EndSample, cut.EndS + stepS));
        }

        return [.. all.OrderBy(point => point.TimeS)];
    }

    /// <summary>A person has said where the air is, so its absence elsewhere is no news.</summary>
    public static Cut WithoutIdleFlags(Cut cut) =>
        cut with
        {
            FlagNotes = cut
                .FlagNotes.Where(note =>
                    note.Key is not (CutFlag.NoIdleBefore or CutFlag.NoIdleAfter or CutFlag.ZeroUncertain)
                )
                .ToDictionary(),
        };

    private static bool IsSameAir(ZeroPoint one, ZeroPoint other) =>
        (one.Level - other.Level).Length
        <= SameAirIntervals * (ForceVector.Of(one.U95N).Length + ForceVector.Of(other.U95N).Length);

    private static ZeroPoint On(ZeroCurve curve, long sample, double timeS) =>
        new(sample, timeS, curve.At(timeS).ToArray(), default(ForceVector).ToArray(), 0) { Held = true };
}
