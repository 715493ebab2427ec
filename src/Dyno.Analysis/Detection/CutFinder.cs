using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Feeds blocks of forces to the <see cref="CutDetector"/>, and makes one cut of a recording that has a given window.
/// </summary>
internal sealed class CutFinder : IStage<ForceBlock, DetectorReport>
{
    /// <summary>The live zero is renewed once in this many frames, so that blocks stay long.</summary>
    private const int RenewalFrames = 50;

    public const string Name = "hindsight-1";

    private readonly OpenFindings findings = new();
    private long end;
    private ForceVector? zero;
    private double airN;
    private int framesSinceRenewal;
    private readonly RecordingSetup setup;
    private readonly Framer framer;
    private readonly Resolution resolution;
    private readonly Queue<object> found = new();
    private SampleRange window;
    private CutSpan? windowCut;
    private double lastTimeS;

    /// <param name="setup">The recording.</param>
    /// <param name="startsIdle">True when the first block is known to be idle, as when resuming from a zero point.</param>
    public CutFinder(RecordingSetup setup, bool startsIdle = false)
    {
        this.setup = setup;
        var clock = new FrameClock(setup.RateHz);
        var components = setup.RequireForces().Components.Count;
        framer = new Framer(clock.Samples, components);
        resolution = new Resolution(setup.RateHz, components);
        Detector = new CutDetector(setup, clock, resolution, startsIdle, found.Enqueue);
    }

    /// <summary>True when somebody watches, and so needs provisional verdicts and the tool's states.</summary>
    public bool IsWatched { get; init; }

    private CutDetector Detector { get; }

    public void Push(ForceBlock input, Action<DetectorReport> emit)
    {
        Begin(input);
        end = input.End;
        var states = new List<ToolState> { State(input.First) };
        for (var at = 0; at < input.Count; )
        {
            if (!Step(input, ref at, findings.Add))
                continue;
            if (zero is null || Detector.Zero is null || ++framesSinceRenewal >= RenewalFrames)
            {
                zero = Detector.Zero;
                airN = Detector.AirUpToN;
                framesSinceRenewal = 0;
            }

            if (at < input.Count && State(states[^1].Sample) != states[^1])
                states.Add(State(input.First + at));
        }

        emit(
            new DetectorReport(
                findings.SoFar(!Detector.StartInDoubt && setup.Settings.Window is null),
                IsWatched ? states : []
            )
            {
                Marks = [.. input.Marks.Select(mark => new StoredMark(input.First, mark))],
            }
        );
    }

    public void Complete(Action<DetectorReport> emit)
    {
        Finish(findings.Add);
        emit(new DetectorReport([findings.Until(end)], []));
    }

    private ToolState State(long sample)
    {
        var unzeroed = setup.Settings.Zero == ZeroMode.None;
        var idleN = unzeroed ? ZeroCurve.UnzeroedAirN : double.PositiveInfinity;
        return new ToolState(
            sample,
            unzeroed ? default(ForceVector) : zero,
            Detector.Cutting ? airN : idleN,
            Detector.Cutting
        );
    }

    /// <summary>Takes samples up to the end of a frame, or of the block. True when that completed a frame.</summary>
    private bool Step(ForceBlock input, ref int at, Action<object> emit)
    {
        var from = at;
        var frame = framer.Take(input, ref at);
        resolution.Watch(input, from, at);
        if (frame is not null)
            Detector.Add(frame.Value);
        Drain(emit);
        return frame is not null;
    }

    private void Finish(Action<object> emit)
    {
        if (framer.Flush() is { } frame)
            Detector.Add(frame);
        Detector.Complete();
        Drain(emit);
        if (setup.Settings.Window is { } given && window.Count >= 2)
            emit(Including(windowCut ?? new CutSpan(window, setup.Settings.Details), window) with { Window = given });
    }

    /// <summary>Comes before the first <see cref="Step"/> of each block.</summary>
    private void Begin(ForceBlock input)
    {
        // A frame may bridge a few lost samples, but not two different moments.
        if (input.AfterGap && input.Time[0] - lastTimeS > 1 && framer.Flush() is { } frame)
            Detector.Add(frame);
        lastTimeS = input.Time[^1];
        foreach (var mark in input.Marks)
            Detector.Apply(mark, input.First);
        if (setup.Settings.Window is not { } given)
            return;
        var from = input.Time.IndexAt(given.FromS);
        var to = input.Time.IndexAt(given.ToS);
        if (to > from)
            window = new SampleRange(window.Count > 0 ? window.First : input.First + from, input.First + to);
    }

    private static CutSpan Including(CutSpan cut, SampleRange range) =>
        cut with
        {
            Range = new SampleRange(Math.Min(cut.Range.First, range.First), Math.Max(cut.Range.End, range.End)),
        };

    private void Drain(Action<object> emit)
    {
        while (found.TryDequeue(out var finding))
        {
            if (finding is not CutSpan cut || setup.Settings.Window is null)
                emit(finding);
            else if (cut.Range.Overlap(window).Count > 0)
                windowCut = Including(windowCut ?? cut, cut.Range);
        }
    }
}
