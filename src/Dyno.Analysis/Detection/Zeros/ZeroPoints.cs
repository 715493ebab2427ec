using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>A zero point, and the frames that it is the mean of.</summary>
internal sealed record MeasuredZero(FrameRange Range, ZeroPoint Point);

/// <summary>
/// Measures the zero in the air: after each load once it has settled, just before each, and every few seconds.
/// </summary>
/// <param name="trace">The signal.</param>
/// <param name="drift">The slope per second that counts as level.</param>
/// <param name="goesOn">True when more frames will come, so that the last air is not complete.</param>
internal sealed class ZeroPoints(Trace trace, ForceVector drift, bool goesOn)
{
    private const double EveryS = 3;
    private const double MarginS = 0.3;
    private const double AfterExitS = 0.2;
    private const double ShortestS = 0.15;
    private const double BriefS = 0.8;

    /// <summary>Air that still slips by this share of the load is not used.</summary>
    private const double Unsettled = 0.003;

    /// <param name="loads">All that is not air, in order.</param>
    /// <param name="steps">No mean reaches across one.</param>
    public List<MeasuredZero> Between(List<Load> loads, List<FrameRange> steps)
    {
        var ranges = new List<FrameRange>();
        foreach (var stretch in trace.All.Without([.. loads.Select(load => load.Range), .. steps]))
        {
            foreach (var air in trace.Unbroken(stretch, Stays.LongGapS))
            {
                var recent = air.First - trace.Clock.Frames(Settling.ShortestWaitS);
                var ended = loads.Where(load => load.Range.End <= air.First && load.Range.End > recent);
                var before = ended.MaxBy(load => load.HeightN);

                // A scrap of air may be part of the tail, and better air follows it.
                var isScrap = before?.Kind == LoadKind.Cut && trace.Seconds(air) < BriefS;
                var next = loads.Find(load => load.Kind >= LoadKind.Doubtful && load.Range.First >= air.End);
                if (!isScrap || trace.Seconds(new FrameRange(air.End, next?.Range.First ?? trace.Count)) < BriefS)
                    ranges.AddRange(In(air, before, loads.Find(load => load.Range.First == air.End)));
            }
        }

        return ranges.ConvertAll(range => new MeasuredZero(range, ZeroPoint.Of(trace.In(range))));
    }

    private List<FrameRange> In(FrameRange air, Load? before, Load? after)
    {
        if (air.Count < trace.Clock.Frames(ShortestS, 2))
            return [];
        var isOpen = goesOn && air.End == trace.Count;
        var rest = new FrameRange(
            air.First + (before is null ? 0 : Math.Min(air.Count / 3, trace.Clock.Frames(AfterExitS))),
            air.End - (after is null ? 0 : Math.Min(air.Count / 4, trace.Clock.Frames(MarginS)))
        );

        var ranges = new List<FrameRange>();
        if (before is not null)
        {
            var settling = new Settling(trace, drift, before.HeightN);
            var (first, isSettled) = settling.After(rest);
            var hasWaited = rest.Count >= settling.ShortestWait;
            if (isOpen && !(isSettled && hasWaited))
                return [];
            var allowed = trace.Seconds(air) < BriefS ? Unsettled : 5 * Unsettled;
            if (!hasWaited && settling.SlipN(rest with { First = rest.Middle }, inNoises: 3) > allowed * before.HeightN)
                return [];
            ranges.Add(first);
            rest = rest with { First = first.End };
        }

        if (after is null || (ranges.Count > 0 && rest.Count < trace.Clock.Frames(0.5, 3)))
            return [.. ranges, .. Regular(rest, isOpen, isOnlyOne: ranges.Count == 0)];
        var last = new Settling(trace, drift, after.HeightN).Before(rest);
        return [.. ranges, .. Regular(rest with { End = last.First }, isOpen: false, isOnlyOne: false), last];
    }

    /// <summary>On a fixed grid, so that a point stays where it is when more air comes.</summary>
    private List<FrameRange> Regular(FrameRange air, bool isOpen, bool isOnlyOne)
    {
        double Cell(int frame) => Math.Floor(trace.Frames[frame].TimeS / EveryS);

        var borders = (air with { First = air.First + 1 }).Where(frame => Cell(frame) != Cell(frame - 1));
        var cells = air.Without(borders.Select(border => border with { End = border.First }));
        if (isOpen && cells.Count > 0)
            cells.RemoveAt(cells.Count - 1);
        cells.RemoveAll(cell => cell.Count < trace.Clock.Frames(1, 2));
        return cells.Count == 0 && isOnlyOne && !isOpen ? [air] : cells;
    }
}
