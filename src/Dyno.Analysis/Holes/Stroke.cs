using System.Runtime.InteropServices;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;
using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Holes;

/// <summary>
/// One unbroken advance of the drill, and its phases. They are read from the first component: the thrust, or the
/// torque where that is all there is.
/// </summary>
internal sealed class Stroke
{
    // Shares of the highest level.
    private const double OutOfWork = 0.12;
    private const double BackInWork = 0.35;
    private const double NearTop = 0.85;

    // The lips add at least 40 % to the chisel edge's thrust, so a steeper line than this is the entry.
    private const double MostThrustRise = 0.3;
    private const double MostThrustRiseBeyondPoint = 0.45;
    private const double MostTorqueRise = 0.65;

    private const double ShortestPauseS = 0.06;
    private const double SmoothingS = 0.06;

    private readonly double frameS;

    public Stroke(List<Frame> frames, double sign, FrameClock clock, DrillPoint point, bool leadIsTorque)
    {
        Frames = frames;
        frameS = clock.FrameS;
        var reach = Math.Min(frames.Count / 20, (int)Math.Ceiling((point.TurnS ?? SmoothingS) / frameS / 2));
        var level = Smoothed(frames, sign, reach);
        var outlastsPoint = frames.Count * frameS > 1.5 * point.EntryS;
        var mostRise =
            leadIsTorque ? MostTorqueRise
            : outlastsPoint ? MostThrustRiseBeyondPoint
            : MostThrustRise;
        var plateau = Plateau.Find(level, 2 * reach + 1, mostRise);
        if (plateau is var (from, to) && !outlastsPoint && IsStillEntering(from, to, point, leadIsTorque))
        {
            plateau = null;
        }

        IsFull = plateau is not null;
        var (first, end) = plateau ?? Top(level);
        var riseEnd = IsFull ? first : Array.IndexOf(level, level.Max());
        var riseS = (riseEnd - reach) * frameS;
        HasEntry = riseS >= point.LeastRampS;
        RiseS = Math.Max(0, riseEnd * frameS);

        // The signal shows the end of the ramp a little early, and the point's length says where it is.
        if (IsFull && HasEntry && !leadIsTorque && point.EntryS is { } entryS && Math.Abs(riseS / entryS - 1) < 0.3)
        {
            first = Math.Clamp((int)Math.Round(entryS / frameS), first, end - 1);
            RiseS = first * frameS;
        }

        First = first;
        End = end;
        var lastInWork = Array.FindLastIndex(level, value => value >= OutOfWork * level[end - 1]);
        var fallS = (lastInWork + 1 - end - reach) * frameS;
        BreaksThrough = fallS >= point.LeastRampS && (point.EntryS is not null || fallS >= 0.4 * riseS);
        DrilledS = (BreaksThrough ? frames.Count : Math.Min(frames.Count, end + reach)) * frameS;
    }

    public List<Frame> Frames { get; }

    /// <summary>Whether the force levels off. If not, <see cref="First"/> and <see cref="End"/> hold its top.</summary>
    public bool IsFull { get; }

    public int First { get; }

    public int End { get; }

    public bool HasEntry { get; }

    public double RiseS { get; }

    public bool BreaksThrough { get; }

    public double DrilledS { get; }

    /// <summary>The frames of full engagement, less a margin for the rounded corners at its ends.</summary>
    public (int First, int End) Steady
    {
        get
        {
            var count = End - First;
            var margin = IsFull ? Math.Min(count / 5, 1 + count / 20) : 0;
            return (First + margin, End - margin);
        }
    }

    /// <summary>Parts a cut where the drill leaves the work.</summary>
    public static List<Stroke> In(List<Frame> frames, FrameClock clock, DrillPoint point, bool leadIsTorque)
    {
        var sign = frames.Sum(frame => frame.Mean.X) < 0 ? -1 : 1;
        var level = Smoothed(frames, sign, reach: 0);
        var top = level.Quantile(0.95);
        var least = clock.Frames(Math.Max(ShortestPauseS, point.TurnS ?? 0), 2);
        var parts = new List<List<Frame>>();
        var first = 0;
        var hasCut = false;
        for (var at = 0; at < level.Length; at++)
        {
            hasCut |= level[at] > BackInWork * top;
            if (!hasCut || level[at] >= OutOfWork * top)
            {
                continue;
            }

            var back = Array.FindIndex(level, at, value => value > BackInWork * top);
            if (back < 0)
            {
                break;
            }

            var resumed = Array.FindLastIndex(level, back, value => value < OutOfWork * top) + 1;
            if (resumed - at >= least)
            {
                parts.Add(frames[first..at]);
                first = resumed;
            }

            at = back;
        }

        parts.Add(frames[first..]);
        return parts.ConvertAll(part => new Stroke(InWork(part, sign), sign, clock, point, leadIsTorque));
    }

    public double TimeOf(int frame) => Frames[0].TimeS + (frame - 0.5) * frameS;

    public ForceVector Mean(int first, int end) => Scatter.Of(CollectionsMarshal.AsSpan(Frames)[first..end]).Mean;

    /// <summary>A span that a person gave may hold air at its ends, which is no entry and no depth.</summary>
    private static List<Frame> InWork(List<Frame> frames, double sign)
    {
        var least = 0.01 * frames.Max(frame => sign * frame.Mean.X);
        var first = frames.FindIndex(frame => sign * frame.Mean.X > least);
        return first < 0 ? frames : frames[first..(frames.FindLastIndex(frame => sign * frame.Mean.X > least) + 1)];
    }

    private static (int First, int End) Top(double[] level)
    {
        var least = Math.Min(level.Max(), NearTop * level.Max());
        var first = Array.FindIndex(level, value => value >= least);
        return (first, Array.FindLastIndex(level, value => value >= least) + 1);
    }

    private static double[] Smoothed(List<Frame> frames, double sign, int reach)
    {
        var sums = new double[frames.Count + 1];
        for (var i = 0; i < frames.Count; i++)
        {
            sums[i + 1] = sums[i] + sign * frames[i].Mean.X;
        }

        var level = new double[frames.Count];
        for (var i = 0; i < level.Length; i++)
        {
            var from = Math.Max(0, i - reach);
            var to = Math.Min(level.Length, i + reach + 1);
            level[i] = (sums[to] - sums[from]) / (to - from);
        }

        return level;
    }

    /// <summary>The torque grows with the square of the width cut, and shows an entry that thrust hides.</summary>
    private bool IsStillEntering(int first, int end, DrillPoint point, bool leadIsTorque)
    {
        if (leadIsTorque)
        {
            return false;
        }

        var fifth = Math.Max(1, (end - first) / 5);
        var torqueGrows = Math.Abs(Mean(first, first + fifth).Y) < 0.3 * Math.Abs(Mean(end - fifth, end).Y);
        var endsWithinPoint = first * frameS >= point.LeastRampS && end * frameS < point.EntryS;
        return torqueGrows || endsWithinPoint;
    }
}
