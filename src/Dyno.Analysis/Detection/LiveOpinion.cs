using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>The best opinion so far, for someone who watches: the zero, whether the tool cuts, and the cuts that have ended.</summary>
internal sealed class LiveOpinion(RecordingSetup setup, Hindsight hindsight, Orders orders)
{
    private const double FirstZeroS = 0.25;
    private const double BusyStrideS = 0.2;
    private const double IdleStrideS = 1;

    /// <summary>A survey takes longer as its frames grow in number, so it is made less often.</summary>
    private const double StrideOfLength = 0.001;

    /// <summary>A new level that does not shake stops counting as a cut after this time.</summary>
    private const double LongestDoubtS = 120;

    // With another load after it, a cut is published after these times. A short one may be the start of an interrupted cut.
    private const double FollowedWaitS = 1.6;
    private const double ShortWaitS = 4;

    private readonly FrameClock clock = new(setup.RateHz);
    private Verdict shown = new(0, 0, [], [], []);
    private ForceVector? zero;
    private long zeroedAt = -1;
    private Load? load;
    private double stillN;
    private bool isBusy;
    private int framesWaited;

    public ToolState State(long sample)
    {
        var isUnzeroed = setup.Settings.Zero == ZeroMode.None;
        var isCutting = orders.IsStarted || load is not null;
        var idleN = isUnzeroed ? ZeroCurve.UnzeroedAirN : double.PositiveInfinity;
        var airN = isCutting ? load?.AirUpToN ?? stillN : idleN;
        return new ToolState(sample, isUnzeroed ? default(ForceVector) : zero, airN, isCutting);
    }

    /// <summary>Comes after each frame. Gives a verdict when there is news.</summary>
    public Verdict? Update()
    {
        var frames = hindsight.Frames;
        if (frames.Count < clock.Frames(FirstZeroS))
            return null;
        if (zero is null || IsZeroDue(frames))
            ZeroNow(frames);
        isBusy |= (frames[^1].Mean - zero!.Value).Length > stillN;
        var strideS = Math.Max(isBusy ? BusyStrideS : IdleStrideS, StrideOfLength * frames.Count * clock.FrameS);
        if (++framesWaited < clock.Frames(strideS))
            return null;

        framesWaited = 0;
        var reading = hindsight.Read(goesOn: true);
        Follow(reading.Survey);
        var verdict = Ended(reading);
        return IsNews(verdict) ? Show(verdict) : null;
    }

    /// <summary>A final verdict, with what has been shown after it, so that nothing vanishes for a moment.</summary>
    public Verdict Completed(Verdict final) =>
        Show(
            final with
            {
                Zeros = [.. final.Zeros, .. shown.Zeros.Where(point => point.Sample >= final.FinalEnd)],
                Cuts = [.. final.Cuts, .. shown.Cuts.Where(cut => cut.Range.First >= final.FinalEnd)],
                Doubtful = [.. final.Doubtful, .. shown.Doubtful.Where(doubt => doubt.FirstSample >= final.FinalEnd)],
            }
        );

    private Verdict Show(Verdict verdict)
    {
        shown = verdict;
        return verdict;
    }

    private bool WasShown(CutSpan cut) => shown.Cuts.Any(other => other.Range.Overlap(cut.Range).Count > 0);

    private bool IsNews(Verdict verdict) =>
        !verdict.Zeros.SequenceEqual(shown.Zeros.Where(point => point.Sample >= verdict.From))
        || !verdict
            .Cuts.Select(cut => cut.Range)
            .SequenceEqual(shown.Cuts.Select(cut => cut.Range).Where(range => range.First >= verdict.From))
        || !verdict
            .Doubtful.Select(Key)
            .SequenceEqual(shown.Doubtful.Where(doubt => doubt.FirstSample >= verdict.From).Select(Key));

    private static (long, long, DoubtCode) Key(Doubt doubt) => (doubt.FirstSample, doubt.EndSample, doubt.Code);

    private bool IsZeroDue(List<Frame> frames) =>
        orders.ZeroPressed is [.., var pressed]
        && pressed > zeroedAt
        && frames[^clock.Frames(FirstZeroS)].First >= pressed;

    private void ZeroNow(List<Frame> frames)
    {
        zero = Scatter.Of(frames[^clock.Frames(FirstZeroS)..].ToArray()).Mean;
        zeroedAt = zeroedAt < 0 && orders.ZeroPressed.Count == 0 ? -1 : frames[^1].First;
    }

    private void Follow(Survey survey)
    {
        var trace = survey.Trace;
        var last = survey.Loads.FindLast(each => each.Kind >= LoadKind.Doubtful);
        var sinceS = last is null
            ? double.PositiveInfinity
            : trace.Seconds(new FrameRange(last.Range.End, trace.Count));
        var counts = last is { Kind: LoadKind.Cut } || (last is not null && trace.Seconds(last.Range) <= LongestDoubtS);
        load = counts && sinceS < BusyStrideS ? last : null;
        isBusy = counts && sinceS < Settling.LongestWaitS + 1;
        stillN = Math.Max(survey.Scales.FloorN, 4 * trace.QuietN);

        // The newest frames may be the foot of a load that is not seen yet.
        var notAir = survey.Loads.Where(each => counts || each != last).Select(each => each.Range.Widen(trace.Blur));
        var seen = trace.All with { End = trace.Count - clock.Frames(0.3) };
        var air = seen.Without(notAir).FindLast(range => range.Count >= clock.Frames(0.5));
        var recent = air with { First = Math.Max(air.First + air.Count / 3, air.End - clock.Frames(1)) };
        if (air.Count > 0 && trace.Frames[air.End - 1].First > zeroedAt && load is null)
            zero = trace.MeanLevel(recent);
    }

    /// <summary>Leaves out what is still going on, or still waits for the zero after it.</summary>
    private Verdict Ended(Reading reading)
    {
        var trace = reading.Survey.Trace;
        var end = trace.Frames[^1].End;
        double SinceS(long sample) => (end - sample) / setup.RateHz;

        bool HasEnded(CutSpan cut)
        {
            if (cut.Window is not null || cut.Range.End >= end)
                return false;
            var next = reading.Survey.Loads.Find(each => trace.Samples(each.Range).End > cut.Range.End + clock.Samples);
            var hasZero = reading.Measured.Exists(each => each.Point.Sample >= cut.Range.End);
            var isShort = cut.Range.Count / setup.RateHz < Contacts.LongestPeriodS;
            var waitS = next is null
                ? (hasZero ? 0 : Settling.LongestWaitS + 0.6)
                : (isShort ? ShortWaitS : FollowedWaitS);
            var isStoppedUnderLoad = next is not null && orders.IsStopAt(cut.Range.End);
            return WasShown(cut) || isStoppedUnderLoad || SinceS(cut.Range.End) >= waitS;
        }

        return reading.Verdict with
        {
            Cuts = [.. reading.Verdict.Cuts.Where(HasEnded)],
            Doubtful = [.. reading.Verdict.Doubtful.Where(doubt => SinceS(doubt.EndSample) >= FollowedWaitS)],
        };
    }
}
