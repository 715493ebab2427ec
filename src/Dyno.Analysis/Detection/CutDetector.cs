using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Follows a signal frame by frame from idle into a load, back into the air and through the tail, and reports the zero
/// and the cuts. It looks only backwards, so a port and a file give the same findings.
/// </summary>
internal sealed class CutDetector(
    RecordingSetup setup,
    FrameClock clock,
    Resolution resolution,
    bool startsIdle,
    Action<object> report
)
{
    public const double LongestCutS = 3600;

    /// <summary>Air for this long ends a cut; a shorter pause is part of an interrupted one.</summary>
    private const double HoldS = 0.6;
    private const double SplittingGapS = 5;
    private const double LongestDoubtS = 3;
    private const double CreepS = 600;

    private readonly IdleHistory idle = new(clock);
    private readonly FindingLog log = new(setup.Settings, report);
    private Load? load;
    private CutSpan? manual;
    private CutDetails? detailsAtLoad;
    private Frame last;
    private double? firstTimeS;

    /// <summary>A cut that has ended and waits for the idle level after it.</summary>
    private (CutSpan? Cut, double LevelN)? waiting;

    /// <summary>The zero before the last load, and how far it moved. The signal may still creep back that way.</summary>
    private (ForceVector Level, double ShiftN, double UntilS)? former;

    /// <summary>True until a cut or the operator has shown that the first level was the idle one.</summary>
    private bool startInDoubt = !startsIdle;

    public bool StartInDoubt => startInDoubt;

    public CutDetails NextDetails { get; private set; } = setup.Settings.Details;

    /// <summary>The details of the cut under way; otherwise of the next.</summary>
    public CutDetails Details => (Cutting ? detailsAtLoad : null) ?? NextDetails;

    public bool Cutting => manual is not null || load is { IsCut: true, Claimed: false };

    public double AirUpToN => load is { IsCut: true, LevelN: > 0 } ? load.AirUpToN : Thresholds.RmsN;

    public ForceVector? Zero => idle.Learned ? idle.Reference.Mean : null;

    private Thresholds Thresholds => Thresholds.For(idle.Reference, resolution.StepN, setup.Settings.ThresholdN);

    /// <summary>A first touch may be fainter than what it takes to be a cut.</summary>
    private Thresholds Touch =>
        Thresholds.For(idle.Reference, resolution.StepN, setup.Settings.ThresholdN, Thresholds.FloorN / 2);

    public void Add(Frame frame)
    {
        if (
            load is { IsCut: true }
            && manual is null
            && (
                frame.TimeS - last.TimeS > SplittingGapS + clock.FrameS
                || load.Frames.Length >= clock.Frames(LongestCutS)
            )
        )
        {
            EndLoad();
        }

        last = frame;
        firstTimeS = firstTimeS ?? frame.TimeS;
        if (load is null && idle.Learned && (manual is not null || Departs(frame)))
            load = new Load(clock, idle.Reference, idle.Drift, Thresholds, Touch);
        if (load is null)
        {
            AddIdle(frame);
            return;
        }

        detailsAtLoad = Cutting ? detailsAtLoad : NextDetails;
        load.Add(frame);
        if (load.IsCut || manual is not null)
            EndWait(force: true);
        if (manual is null)
            Follow(load);
    }

    public void Apply(Mark mark, long sample)
    {
        switch (mark.Kind)
        {
            case MarkKind.Details:
                NextDetails = mark.Details ?? NextDetails;
                break;
            case MarkKind.Start when manual is null:
                manual = new CutSpan(new SampleRange(sample, sample), NextDetails);
                detailsAtLoad = NextDetails;
                startInDoubt = false;
                break;
            case MarkKind.Stop:
                Stop(sample);
                break;
            case MarkKind.Zero:
                EndAll(sample);
                log.Hold(last);
                idle.Forget();
                startInDoubt = false;
                former = null;
                break;
        }
    }

    public void Complete()
    {
        if (firstTimeS is not { } first)
            return;
        EndAll(last.End);
        var level = idle.Learned || idle.Count == 0 ? idle.Reference : Scatter.Of(idle.Frames);
        if (startInDoubt && UnderLoad.Throughout(level, idle.Drift, clock, last.TimeS - first, setup.Settings))
        {
            log.Withdraw();
            log.Cut(log.Automatic(new CutSpan(new SampleRange(0, last.End), setup.Settings.Details)));
        }
    }

    private bool Departs(Frame frame) =>
        Touch.Loaded(frame, idle.Drift.ZeroNear(frame, idle.Reference.Mean))
        && !(
            waiting is not null
            && former is { } old
            && frame.RmsFrom(old.Level) < (idle.Reference.Mean - old.Level).Length
        );

    private void AddIdle(Frame frame)
    {
        idle.Add(frame, inTail: waiting is not null);
        if (waiting is null)
            log.Zero(idle.TakeOldest());
        else if (idle.Count >= clock.Frames(Tail.ShortestWaitS, 6) && idle.Count % clock.Frames(0.1) == 0)
            EndWait(force: idle.Count >= clock.Frames(Tail.LongestWaitS, 6));
    }

    private void Follow(Load current)
    {
        var revolutionS = 60 / new CutGeometry(Details.Conditions).Rpm ?? 0;
        if (current.FramesInAir >= clock.Frames(Math.Clamp(1.2 * revolutionS, HoldS, 10), 2))
            EndLoad();
        else if (current.Frames.Length >= clock.Frames(0.5, 3) && current.Frames.Length % clock.Frames(0.1) == 0)
            Reconsider(current, Scatter.Of(current.Last(0.5)));
    }

    /// <summary>A load that stays may be no cut at all, but the end of one, the zero creeping back, or new vibration.</summary>
    private void Reconsider(Load current, Scatter now)
    {
        if (
            startInDoubt
            && current.FramesInAir == 0
            && UnderLoad.AtStart(current.Idle, now, last.TimeS - firstTimeS!.Value)
        )
        {
            EndCutBegunUnderLoad(current, now);
            return;
        }

        var creeps =
            former is { } old
            && last.TimeS < old.UntilS
            && now.NoiseN <= 1.5 * current.Idle.NoiseN + Thresholds.FloorN / 2
            && (now.Mean - old.Level).Length < (current.Idle.Mean - old.Level).Length
            && current.LevelN < 2 * old.ShiftN;
        if (!creeps && (current.IsCut || current.Frames.Length < clock.Frames(LongestDoubtS, 6)))
            return;
        EndWait(force: true);
        log.Zero(idle.BeforeCut());
        idle.Restart(current.Last(creeps ? 0.3 : 1), relearnNoise: !creeps);
        load = null;
    }

    private void EndCutBegunUnderLoad(Load current, Scatter now)
    {
        var levelN = (current.Idle.Mean - now.Mean).Length;
        var frames = current.Frames;
        var end = frames.Length - current.Last(0.5).Length;
        while (end > 0 && frames[end - 1].RmsFrom(now.Mean) < Math.Max(0.1 * levelN, 4 * now.NoiseN))
            end--;
        log.Withdraw();
        idle.Restart(current.Last(0.3), relearnNoise: true);
        var cut = new CutSpan(new SampleRange(0, frames[end].First), setup.Settings.Details);
        waiting = (log.Automatic(cut), levelN);
        former = (default, 0, 0);
        load = null;
        startInDoubt = false;
    }

    private void EndLoad()
    {
        var ended = load!;
        var details = Details;
        load = null;
        if (!ended.IsCut)
        {
            // Noise that crossed the threshold is still noise, and leaving it out would make the estimate too low.
            var limit = 2 * Thresholds.RmsN;
            foreach (var frame in ended.Frames.ToArray().Where(frame => frame.RmsFrom(ended.Idle.Mean) < limit))
                AddIdle(frame);
            return;
        }

        var frames = ended.Frames;
        var (first, end) = ended.Bounds();
        var lead = frames[Math.Max(0, first - clock.Frames(3))..first];
        log.Zero(idle.BeforeCut());
        if (
            lead.Length >= clock.Frames(1.5, 6)
            && Scatter.Of(lead[..(lead.Length * 4 / 5)]).WanderN <= 2 * ended.Idle.WanderN
        )
        {
            // The level had moved long before the cut, as when the coolant is turned on.
            idle.Restart(lead, relearnNoise: false);
            log.Zero(idle.BeforeCut());
        }

        var cut = new CutSpan(new SampleRange(frames[first].First, frames[end - 1].End), details)
        {
            AirUpToN = ended.AirUpToN,
        };
        var air = frames.Length - end;
        Await(
            ended.Claimed ? null : log.Automatic(cut),
            ended,
            air < clock.Frames(0.1, 2) ? [] : frames[(end + Math.Min(air / 2, clock.Frames(0.2)))..]
        );
        if (idle.Count == 0)
            EndWait(force: true);
    }

    private void Await(CutSpan? cut, Load ended, ReadOnlySpan<Frame> air)
    {
        idle.Restart(air, relearnNoise: false);
        waiting = (cut, ended.LevelN);
        former = (ended.Idle.Mean, (idle.Reference.Mean - ended.Idle.Mean).Length, last.TimeS + CreepS);
        startInDoubt = false;
    }

    private void EndWait(bool force)
    {
        if (waiting is not var (cut, levelN))
            return;
        // A load that cuts the wait short has already touched the last frames.
        var after = load is null
            ? idle.Frames
            : idle.Frames[..(idle.Count - Math.Min(idle.Count / 3, clock.Frames(0.2)))];
        var (tail, settled) = Tail.Measure(after, levelN);
        if (!settled && !force)
            return;
        if (after.IsEmpty)
            log.Hold(last);
        else
            log.Zero(ZeroPoint.Of(after[tail..]));
        idle.Drop(tail);
        log.Cut(cut);
        waiting = null;
    }

    private void Stop(long sample)
    {
        var started = manual
            ?? (
                load is { IsCut: true, Claimed: false }
                    ? new CutSpan(new(load.Frames[load.Bounds().First].First, 0), Details)
                    : null
            );
        manual = null;
        if (started is null || sample <= started.Range.First)
            return;
        var cut = started with { Range = started.Range with { End = sample }, AirUpToN = load?.AirUpToN ?? 0 };
        EndWait(force: true);
        log.Zero(idle.BeforeCut());
        if (load is null or { IsCut: true, FramesInAir: 0 })
        {
            load?.Claimed = true;
            log.Hold(last);
            log.Cut(cut);
            return;
        }

        Await(cut, load, []);
        load = null;
    }

    private void EndAll(long sample)
    {
        if (manual is not null)
            Stop(sample);
        if (load is not null)
            EndLoad();
        if (waiting is null && idle.Count > 0)
            log.Zero(ZeroPoint.Of(idle.Frames));
        EndWait(force: true);
    }
}
