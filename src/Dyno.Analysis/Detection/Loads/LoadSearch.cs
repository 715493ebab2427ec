using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Finds and measures the loads of a trace: first on the scale of the largest, then in the air between those on its
/// own scale, so that a heavy cut hides no light one.
/// </summary>
internal static class LoadSearch
{
    private const int MostCloserLooks = 3;

    /// <summary>A load of fewer bands is measured better by the closer look.</summary>
    private const double ClearInBands = 3;

    private const double ShortestLookS = 0.6;

    public static List<Load> In(Trace trace, Scales scales, AirChoice choice, Hints hints) =>
        Look(trace, scales, choice, hints, MostCloserLooks);

    private static List<Load> Look(Trace trace, Scales scales, AirChoice choice, Hints hints, int looksLeft)
    {
        var zero = ZeroLine.Through(trace, scales, choice);
        var loads = Measure(trace, zero, scales, choice, hints);
        if (!scales.HidesLightLoads || looksLeft == 0)
            return loads;

        // A slow drift makes a wide band too, but between its loads there is nothing new to see.
        var clear = loads.FindAll(load => load.PeakN >= ClearInBands * scales.BandN || load.JoinsN > 0);
        var parts = trace.All.Without([
            .. clear.Select(load => load.Range),
            .. choice.ShortMoves(trace, ClearInBands * scales.BandN),
        ]);
        List<Jump> resets = [.. choice.Resets];
        if (parts is [var only] && only == trace.All && resets.Count == 0)
            return loads;

        var even = Resets.Remove(trace, resets);

        var largest = clear.Where(load => load.Push > 0.5 && load.CoreS > 0.1).MaxBy(load => load.HeightN);
        var found = new List<Load>(clear);
        foreach (var part in parts.Where(part => part.Count >= trace.Clock.Frames(ShortestLookS, 8)))
        {
            var closer = hints with
            {
                IsCloserLook = true,
                Jumps = [.. hints.Jumps.Except(resets)],
                StartsInAir = hints.StartsInAir && part.First == 0,
                KnownCut = largest?.Force ?? hints.KnownCut,
            };
            var slice = even.Slice(part);
            var own = Scales.Of(slice, closer);
            var light = Look(slice, own, AirChoice.Make(slice, own, closer), closer, looksLeft - 1);
            found.AddRange(
                light
                    .Select(load => load with { Range = load.Range.Shift(part.First) })
                    .Select(load => Beside(load, part, clear, trace, zero))
            );
        }

        found.Sort((a, b) => a.Range.First - b.Range.First);
        return found;
    }

    /// <summary>
    /// Notes what a light load at the border of a closer look joins. If its level is found again on the far side of the
    /// heavy load, as with coolant, it is the zero. So is one that pulls back, for a tool that rubs does not.
    /// </summary>
    private static Load Beside(Load load, FrameRange part, List<Load> heavy, Trace trace, ForceVector[] zero)
    {
        var reach = load.Range.Widen(trace.Blur);
        var joined = heavy.Find(other => other.Range.Overlap(reach).Count > 0);
        if (joined is null)
        {
            var joinsMove =
                (reach.First < part.First && part.First > 0) || (reach.End > part.End && part.End < trace.Count);
            return load with { IsMove = load.IsMove || joinsMove };
        }

        var far = joined.Range.First < load.Range.First ? joined.Range.First : joined.Range.End - 1;
        var goesOn = (trace.MeanLevel(load.Range) - zero[far]).Length < load.HeightN / 2;
        var pulls = load.Force.Dot(joined.Force) < 0 && load.Range.Count > 3 * trace.Blur;
        return load with { JoinsN = Math.Max(load.JoinsN, joined.HeightN), IsMove = load.IsMove || goesOn || pulls };
    }

    private static List<Load> Measure(Trace trace, ForceVector[] zero, Scales scales, AirChoice choice, Hints hints)
    {
        var net = trace.Less(zero);
        var stays = choice.Air.ConvertAll(air => air.Stay.Range);
        var engagements = new Contacts(net, scales.BandN, hints.RevolutionS).Along(choice.Axis);
        engagements.RemoveAll(each => stays.Exists(stay => stay.Overlap(each.Range) == each.Range));

        // Crumbs would stop the foot of a ramp. If they are loads, the closer look finds them.
        bool IsCrumb(FrameRange range) =>
            range.Count < 3 * net.Blur && range.Select(frame => net.Level[frame].Length).Max() < 2 * scales.BandN;
        engagements.RemoveAll(each => scales.HidesLightLoads && IsCrumb(each.Range));

        var plateaus = new List<List<FrameRange>>();
        for (var i = 0; i < engagements.Count; i++)
        {
            var (range, isBroken) = engagements[i];
            var room = new FrameRange(
                i > 0 ? plateaus[^1][^1].End : 0,
                i + 1 < engagements.Count ? engagements[i + 1].Range.First : trace.Count
            );
            plateaus.Add(Trim(net, isBroken ? [range] : Plateaus.Split(net, range), room, scales, hints));
        }

        var air = trace.All.Without(plateaus.SelectMany(ranges => ranges).Select(range => range.Widen(trace.Blur)));
        var gauge = new LoadGauge(trace, net, new Wander(trace, air, scales.Drift), hints.Jumps);
        var loads = new List<Load>();
        foreach (var together in plateaus.Zip(engagements, (ranges, each) => gauge.Measure(ranges, each.IsBroken)))
        {
            loads.AddRange(
                together.Select(load =>
                    load with
                    {
                        IsMove = IsMove(load, choice, trace, scales),
                        ZeroInDoubt = choice.IsClose && !hints.IsCloserLook,
                    }
                )
            );
        }

        return loads.FindAll(load => load.HeightN > 0);
    }

    private static List<FrameRange> Trim(
        Trace net,
        List<FrameRange> plateaus,
        FrameRange room,
        Scales scales,
        Hints hints
    )
    {
        Edges EdgesOf(FrameRange range) =>
            new(net, LoadGauge.UsualForce(net, range), scales.FloorN / 2) { MayEndInRamp = hints.CutsMayBeRamps };

        room = net.Unbroken(room, Contacts.SplittingGapS).Find(part => part.End > plateaus[0].First) ?? room;
        plateaus[0] = plateaus[0] with { First = EdgesOf(plateaus[0]).First(plateaus[0], room.First) };
        plateaus[^1] = plateaus[^1] with { End = EdgesOf(plateaus[^1]).End(plateaus[^1], room.End) };
        return plateaus;
    }

    private static bool IsMove(Load load, AirChoice choice, Trace trace, Scales scales)
    {
        var next = choice.Air.FindIndex(air => air.Stay.Range.End > load.Range.End);
        if (next < 1 || choice.Air[next] is not { MoveN: > 0, Reset: null })
            return false;
        var direction = load.Force.Direction;
        var higher = Math.Max(choice.Air[next - 1].Stay.Tail.Dot(direction), choice.Air[next].Stay.Head.Dot(direction));
        return load.Range.Select(frame => trace.Level[frame].Dot(direction)).Max() < higher + scales.BandN;
    }
}
