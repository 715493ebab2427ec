using System.Runtime.InteropServices;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>The frames since the signal left its idle level: a cut, a knock, or a machine that was switched on.</summary>
internal sealed class Load(FrameClock clock, Scatter idle, Drift drift, Thresholds thresholds, Thresholds touch)
{
    private const double StartShare = 0.05;
    private const double EndShare = 0.1;
    private const double QuietS = 0.3;
    private readonly List<Frame> frames = [];
    private readonly Queue<double> recent = new();
    private int loaded;
    private int framesAsCut;
    private ForceVector shiftSum;
    private (double Sum, double Squares) rms;
    private (double Sum, double Squares) medians;
    private double varianceSum;

    public Scatter Idle => idle;

    public ReadOnlySpan<Frame> Frames => CollectionsMarshal.AsSpan(frames);

    public int FramesInAir { get; private set; }

    public bool IsCut { get; private set; }

    /// <summary>True once the operator's start and stop have made a cut of it.</summary>
    public bool Claimed { get; set; }

    /// <summary>The usual force, weighted by itself so that ramps count little. Medians keep a knock out of it.</summary>
    public double LevelN => medians.Sum > 0 ? medians.Squares / medians.Sum : 0;

    public double AirUpToN => Math.Min(Math.Max(thresholds.RmsN, 0.02 * LevelN), 0.3 * LevelN);

    public void Add(Frame frame)
    {
        frames.Add(frame);
        if (!IsLoaded(frame, thresholds.AtLeast(EndShare * LevelN)))
        {
            FramesInAir++;
            return;
        }

        if (IsQuietAgain(frame))
        {
            FramesInAir = Math.Max(FramesInAir + 1, Last(QuietS).Length);
            return;
        }

        var force = frame.RmsFrom(idle.Mean);
        FramesInAir = 0;
        loaded = loaded + 1;
        shiftSum = shiftSum + (frame.Mean - idle.Mean);
        varianceSum = varianceSum + frame.Variance;
        rms = (rms.Sum + force, rms.Squares + force * force);
        recent.Enqueue(force);
        if (recent.Count >= (clock.Frames(0.22) | 1))
        {
            var median = RecentMedian();
            medians = (medians.Sum + median, medians.Squares + median * median);
            recent.Dequeue();
        }

        IsCut = framesAsCut >= clock.Frames(1, 3) || LooksLikeCut();
        framesAsCut += IsCut ? 1 : 0;
    }

    public ReadOnlySpan<Frame> Last(double seconds) => Frames[^Math.Min(frames.Count, clock.Frames(seconds, 3))..];

    /// <summary>The cut's first frame and the one after its last, without a knock just before or after it.</summary>
    public (int First, int End) Bounds()
    {
        var first = Contacts(touch.AtLeast(StartShare * LevelN))[0].First;
        var end = Contacts(thresholds.AtLeast(EndShare * LevelN))[^1].End;
        return first < end ? (first, end) : (0, frames.Count - FramesInAir);
    }

    private double RecentMedian()
    {
        var sorted = recent.ToArray();
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }

    private bool LooksLikeCut()
    {
        // (Σa)²/Σa² is the length of a steady force, but only twice the time constant of a decaying knock.
        var lasts = rms.Sum * rms.Sum / rms.Squares >= clock.Frames(0.2, 2) - 0.1 || loaded >= clock.Frames(1, 3);
        var shift = shiftSum.Length / loaded;
        var force = rms.Sum / loaded;
        var margin = thresholds.Given ? 1 : 1.7;
        var pushesOneWay = thresholds.Given || shift > 0.15 * force;
        return lasts && pushesOneWay && (shift > margin * thresholds.ShiftN || force > margin * thresholds.RmsN);
    }

    /// <summary>In a cut, drift may explain only a force that has fallen.</summary>
    private bool IsLoaded(Frame frame, Thresholds limits) =>
        limits.Loaded(
            frame,
            IsCut && frame.RmsFrom(idle.Mean) > 0.6 * LevelN ? idle.Mean : drift.ZeroNear(frame, idle.Mean)
        );

    /// <summary>The zero may jump under a cut. The air is then known by being far lower, and as quiet as before.</summary>
    private bool IsQuietAgain(Frame frame)
    {
        var share = varianceSum > 9 * idle.Within * loaded ? 0.35 : 0.2;
        return IsCut
            && !thresholds.Given
            && frame.RmsFrom(idle.Mean) < share * LevelN
            && Scatter.Of(Last(QuietS)).NoiseN <= 1.5 * idle.NoiseN;
    }

    private List<(int First, int End)> Contacts(Thresholds limits)
    {
        var contacts = new List<(int First, int End)>();
        for (var i = 0; i < frames.Count - FramesInAir; i++)
        {
            if (!IsLoaded(frames[i], limits))
                continue;
            if (contacts.Count > 0 && i - contacts[^1].End < clock.Frames(0.1))
                contacts[^1] = (contacts[^1].First, i + 1);
            else
                contacts.Add((i, i + 1));
        }

        if (contacts.Count == 0)
            return [(0, frames.Count)];
        var shortest = Math.Min(clock.Frames(0.2), contacts.Max(contact => contact.End - contact.First) / 5.0);
        return contacts.FindAll(contact => contact.End - contact.First >= shortest);
    }
}
