using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Holes;

/// <summary>From the frames of a drilling cut to its phases, its steady window and its course over the depth.</summary>
internal sealed class DrilledCut
{
    /// <summary>A cut's profile has about this many points, and at least one for each peck.</summary>
    private const int UsualPoints = 10;

    private const double LeastPointS = 0.2;

    private readonly ForceMap map;
    private readonly FrameClock clock;
    private readonly DrillPoint point;
    private readonly List<Stroke> strokes;

    /// <summary>The stroke that holds the steady window.</summary>
    private readonly Stroke main;

    public DrilledCut(List<Frame> frames, ForceMap map, FrameClock clock, CutGeometry geometry)
    {
        this.map = map;
        this.clock = clock;
        point = new DrillPoint(geometry);
        strokes = Stroke.In(frames, clock, point, leadIsTorque: map.Components[0].Role == Role.Torque);
        main = strokes.MaxBy(stroke => (stroke.IsFull, stroke.End - stroke.First))!;
    }

    /// <summary>On full engagement, in whole revolutions where the speed is known.</summary>
    public SampleRange Window
    {
        get
        {
            var (first, end) = main.Steady;
            var range = new SampleRange(main.Frames[first].First, main.Frames[end - 1].End);
            if (point.TurnS * clock.RateHz is not { } turn || range.Count < turn || turn < 2)
            {
                return range;
            }

            var whole = (long)Math.Round(Math.Floor(range.Count / turn) * turn);
            var start = range.First + (range.Count - whole) / 2;
            return new SampleRange(start, start + whole);
        }
    }

    public DrillSummary Summary()
    {
        var drilledS = strokes.Sum(stroke => stroke.DrilledS);
        var last = strokes[^1];
        var profile = Profile();
        return new DrillSummary
        {
            EntryS = strokes[0].HasEntry ? Math.Round(strokes[0].RiseS, 6) : null,
            FullFromS = main.IsFull ? Math.Round(main.TimeOf(main.First), 6) : null,
            FullToS = main.IsFull ? Math.Round(main.TimeOf(main.End), 6) : null,
            BreakthroughS = last.BreaksThrough ? Math.Round(last.TimeOf(last.End), 6) : null,
            PointLengthMm = point.LengthMm,
            Pecks = strokes.Count,
            DrilledS = Math.Round(drilledS, 6),
            DrilledMm = drilledS * point.FeedMmS,
            Profile = profile,
            Trend = DepthTrend.Of(profile),
        };
    }

    private List<DepthPoint> Profile()
    {
        var points = new List<DepthPoint>();
        var beforeS = 0.0;
        var leastFrames = clock.Frames(Math.Max(LeastPointS, 3 * point.TurnS ?? 0));
        foreach (var stroke in strokes)
        {
            var (first, end) = stroke.Steady;
            var most = stroke.IsFull ? Math.Max(1, UsualPoints / strokes.Count) : 1;
            var count = Math.Clamp((end - first) / leastFrames, 1, most);
            for (var i = 0; i < count; i++)
            {
                var from = first + (end - first) * i / count;
                var to = first + (end - first) * (i + 1) / count;
                points.Add(PointAt(beforeS + (from + to) / 2.0 * clock.FrameS, stroke.Mean(from, to)));
            }

            beforeS += stroke.DrilledS;
        }

        return points;
    }

    private DepthPoint PointAt(double drilledS, ForceVector mean)
    {
        var forces = map.ToForces(mean.ToArray());
        return new DepthPoint(Math.Round(drilledS, 6), drilledS * point.FeedMmS, forces.Ff, forces.Torque);
    }
}
