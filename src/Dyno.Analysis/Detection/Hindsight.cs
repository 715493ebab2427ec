using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>A survey with the zero measured and the operator's orders applied.</summary>
internal sealed record Reading(Survey Survey, List<MeasuredZero> Measured, Verdict Verdict);

/// <summary>
/// Keeps the frames that may still be judged otherwise, and surveys them. Once settled air lies far enough back, all
/// before it is final and is forgotten, so work and memory are bounded.
/// </summary>
internal sealed class Hindsight(RecordingSetup setup, bool startsIdle, Glitches glitches, Orders orders, AllCut allCut)
{
    private const double LongestCutS = 3600;

    /// <summary>Nothing is final before this much signal has followed it.</summary>
    private const double LeastS = 30;

    private const double AnchorS = 0.8;

    private readonly FrameClock clock = new(setup.RateHz);
    private bool startsInAir = startsIdle;
    private ForceVector knownCut;
    private long? finalEnd;

    public List<Frame> Frames { get; } = [];

    private long From => finalEnd ?? Frames[0].First;

    /// <param name="goesOn">False at the end of the recording.</param>
    public Reading Read(bool goesOn)
    {
        var trace = Trace.Of([.. Frames], clock, glitches.Resolution.StepN(Frames[^1].End));
        var hints = MakeHints(trace);
        var survey = Survey.Of(trace, hints);
        if (!goesOn || Frames.Count >= clock.Frames(Sorting.LongestDoubtS))
            survey = WithoutEdges(survey, hints);

        var measured = new ZeroPoints(trace, survey.Scales.Drift, goesOn).Between(NotAir(survey), survey.Steps);
        var zeros = ZeroSteps.WithResets(measured, trace, hints.Jumps, survey.Scales);
        zeros = ZeroSteps.WithWraps(zeros, glitches.WrapsBefore(Frames[^1].End), glitches.AddedBefore);

        var seen = new SampleRange(From, Frames[^1].End);
        var loads = survey.Loads.FindAll(load => trace.Samples(load.Range).Overlap(seen).Count >= 2);
        var cuts = loads.Where(load => load.Kind == LoadKind.Cut).Select(load => Span(load, trace, seen));
        var doubts = loads.Where(load =>
            load.Kind == LoadKind.Doubtful && orders.WantsDoubt(trace.Samples(load.Range))
        );
        var verdict = new Verdict(
            From,
            goesOn ? From : seen.End,
            zeros.FindAll(point => point.Sample >= From),
            orders.Overrule([.. cuts], seen),
            [.. doubts.Select(load => Doubt(load, trace, seen))]
        );
        return new Reading(survey, measured, verdict);
    }

    /// <summary>Makes final what can be, and says what that is; null when there is nothing.</summary>
    public Verdict? Settle()
    {
        var reading = Read(goesOn: true);
        if (reading.Measured.FindLast(zero => CanAnchor(zero, reading)) is { } anchor)
            return Forget(reading, anchor.Range.First, anchor.Point.Sample + 1);
        if (Frames.Count < clock.Frames(LongestCutS) || orders.HasWindow)
            return null;

        // A cut of over an hour is split. Its rest has no air before it.
        var verdict = Forget(Read(goesOn: false), Frames.Count, Frames[^1].End);
        startsInAir = false;
        return verdict;
    }

    private bool CanAnchor(MeasuredZero zero, Reading reading)
    {
        var trace = reading.Survey.Trace;
        var ageS = trace.Seconds(new FrameRange(zero.Range.End, trace.Count));
        var followsCut = reading.Survey.Cuts.Any(cut => cut.Range.First > 0 && cut.Range.End <= zero.Range.First);
        var isAir =
            ((startsInAir || (followsCut && reading.Survey.IsSignSure)) && zero.Range.End <= reading.Survey.OpenFrom)
            || ageS >= Sorting.LongestDoubtS;
        var sample = zero.Point.Sample;
        return isAir
            && ageS >= LeastS
            && sample >= From
            && trace.Seconds(zero.Range) >= AnchorS
            && !reading.Verdict.Cuts.Any(cut => cut.Range.First <= sample && cut.Range.End > sample)
            && !reading.Verdict.Doubtful.Any(doubt => doubt.FirstSample <= sample && doubt.EndSample > sample);
    }

    private Verdict Forget(Reading reading, int frames, long end)
    {
        knownCut = reading.Survey.Cuts.LastOrDefault(cut => cut.Range.End <= frames)?.Force ?? knownCut;
        var kept = frames < Frames.Count ? Frames[frames].First : end;
        Frames.RemoveRange(0, frames);
        glitches.Forget(kept);
        orders.Forget(kept);
        startsInAir = true;
        finalEnd = end;
        return reading.Verdict.Within(new SampleRange(0, end)) with { FinalEnd = end };
    }

    private Hints MakeHints(Trace trace)
    {
        var end = Frames[^1].End;
        var settings = setup.Settings;
        var unzeroedN = settings.ThresholdN ?? ZeroCurve.UnzeroedAirN;
        double? givenN = orders.HasWindow ? 0 : null;
        return new Hints
        {
            Jumps = [.. glitches.Jumps.Where(jump => jump.Sample < end).Select(jump => Resets.Measured(jump, trace))],
            ZeroPressed = orders.ZeroPressed.FindAll(sample => sample < end),
            RevolutionS = 60 / new CutGeometry(orders.DetailsAt(end - 1).Conditions).Rpm ?? 0,
            CutsMayBeRamps = settings.Process == CuttingProcess.Drilling,
            StartsInAir = startsInAir,
            KnownCut = knownCut,
            ThresholdN = settings.ThresholdN,
            CutAboveN = settings.Zero == ZeroMode.None ? unzeroedN : givenN,
        };
    }

    private Survey WithoutEdges(Survey survey, Hints hints)
    {
        var hasEdges =
            finalEnd is not null || startsInAir || survey.Loads.Exists(load => load.Kind >= LoadKind.Doubtful);
        var isZeroed = hints.ZeroPressed.Count > 0 || (orders.Spans.Any() && !orders.HasWindow);
        if (hasEdges || isZeroed || allCut.Judge(survey.Trace, hints) is not { } load)
            return survey;
        return survey with { Loads = [load] };
    }

    /// <summary>
    /// A level that may as well be the zero is measured as one, for a doubt has no result that needs another.
    /// </summary>
    private List<Load> NotAir(Survey survey)
    {
        var trace = survey.Trace;
        var loads = survey.Loads.FindAll(load =>
            load is not { Kind: LoadKind.Doubtful, Doubt: DoubtCode.Jump or DoubtCode.NoEdge or DoubtCode.Vibration }
        );
        foreach (var span in orders.Spans)
        {
            var range = new FrameRange(trace.FrameOf(span.First), trace.FrameOf(span.End - 1) + 1);
            loads.Add(new Load(range.Overlap(trace.All), default));
        }

        return [.. loads.Where(load => load.Range.Count > 0).OrderBy(load => load.Range.End)];
    }

    private CutSpan Span(Load load, Trace trace, SampleRange seen)
    {
        var range = trace.Samples(load.Range).Overlap(seen);
        return new CutSpan(range, orders.DetailsAt(range.First))
        {
            AirUpToN = Rounded(load.AirUpToN),
            ZeroInDoubt = load.ZeroInDoubt,
            HasNoSpikes = !glitches.Spikes.Exists(spike => spike.Sample >= range.First && spike.Sample < range.End),
        };
    }

    /// <summary>To four bits, so that a cut is not revised each time that more air moves its last digits.</summary>
    private static double Rounded(double forceN)
    {
        var exponent = forceN > 0 ? Math.ILogB(forceN) - 3 : 0;
        return Math.ScaleB(Math.Round(Math.ScaleB(forceN, -exponent)), exponent);
    }

    private Doubt Doubt(Load load, Trace trace, SampleRange seen)
    {
        var range = trace.Samples(load.Range).Overlap(seen);
        var first = trace.Frames[trace.FrameOf(range.First)];
        var last = trace.Frames[load.Range.End - 1];
        var startS = first.TimeS - (Math.Min(first.Count, clock.Samples) - 1) / (2 * setup.RateHz);
        var endS = last.TimeS + (last.Count - (Math.Min(last.Count, clock.Samples) + 1) / 2.0) / setup.RateHz;
        return new Doubt(startS, endS, load.PeakN, load.Doubt) { FirstSample = range.First, EndSample = range.End };
    }
}
