using Dyno.Analysis.Alarms;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>A whole cut in frames of the detector's length.</summary>
/// <param name="Signal">The signal that they were read from, which leaves the cut's wild samples out.</param>
/// <param name="Frames">The last may be shorter than the others.</param>
/// <param name="StartS">The time of the first sample.</param>
/// <param name="EndS">The time of the last.</param>
internal sealed record CutOutline(CorrectedSignal Signal, List<Frame> Frames, double StartS, double EndS)
{
    /// <summary>A sample is wild when it is off by more than this share of the resultant.</summary>
    private const double WildShare = 0.1;

    /// <summary>
    /// In milling, by more than this many times the largest RMS of a frame, which no tooth's impact is.
    /// </summary>
    private const double BeyondTeeth = 6;

    /// <summary>A cut may end where its tool breaks, and only what follows tells that from an exit.</summary>
    private const double AfterEndS = 0.5;

    private FrameClock Clock => new(Signal.Setup.RateHz);

    private bool IsDrilling => Signal.Setup.Settings.Process == CuttingProcess.Drilling;

    /// <exception cref="InputException">The span holds no samples.</exception>
    public static CutOutline Of(CorrectedSignal signal, CutSpan span) =>
        Find(signal, span) ?? throw new InputException("empty-cut", $"The cut contains no samples.");

    public static CutOutline? Find(CorrectedSignal signal, CutSpan span)
    {
        var suspects = span.HasNoSpikes ? [] : Suspects(signal, span.Range);
        var outline = Read(signal with { Wild = suspects }, span.Range);
        if (outline is null || suspects.Count == 0)
            return outline;

        var isMilled = signal.Setup.Settings.Process == CuttingProcess.Milling;
        double LeastN(int force) =>
            isMilled
                ? BeyondTeeth * outline.Frames.Max(frame => frame.RmsFrom(default))
                : WildShare * outline.Sizes(force).Average();
        double[] leastN = [.. Enumerable.Range(0, 3).Select(LeastN)];
        var wild = suspects.FindAll(suspect => Math.Abs(suspect.ExcessN) > leastN[suspect.Force]);

        // What comes this often is the signal, such as teeth that each fill one sample.
        var most = isMilled ? Math.Max(3, (outline.EndS - outline.StartS) / 2) : Math.Max(10, span.Range.Count / 50);
        if (wild.Count > most)
            wild = [];
        return wild.Count == suspects.Count ? outline : Read(signal with { Wild = wild }, span.Range)!;
    }

    public SuddenChange? FindBreakage()
    {
        var clock = Clock;
        var end = Frames[^1].End;
        var whole = Frames.FindAll(frame => frame.Count == clock.Samples);
        if (whole.Count == 0)
            return null;
        var following = new SampleRange(whole[^1].End, end + (long)(AfterEndS * clock.RateHz));
        whole.AddRange(Read(Signal, following)?.Frames.Where(frame => frame.Count == clock.Samples) ?? []);

        // A light first touch is not the cut.
        bool IsInCut(SuddenChange change) =>
            change.FromN > 0.7 * Sizes(change.Component ?? 0).Order().ElementAt(Frames.Count / 2)
            && change.At.First <= end + 3 * clock.Samples;

        Func<Frame, SuddenChange?> watch = IsDrilling
            ? new DrillBreakage(clock, Signal.Setup.RequireForces()).Add
            : new BreakageWatch(clock).Add;
        return whole.Select(watch).FirstOrDefault(change => change is { } found && IsInCut(found));
    }

    /// <summary>What a component is compared with: the resultant, or in drilling its own size.</summary>
    private IEnumerable<double> Sizes(int component) =>
        Frames.Select(frame => IsDrilling ? Math.Abs(frame.Mean[component]) : frame.Mean.Length);

    /// <summary>
    /// Like the detector it reads the samples as they came, unless a step of the zero would mislead it.
    /// </summary>
    private static List<WildSample> Suspects(CorrectedSignal signal, SampleRange range) =>
        WildSamples.In(CutZero.StepsWithin(signal.Zero, range) ? signal.Unfiltered(range) : signal.Calibrated(range));

    private static CutOutline? Read(CorrectedSignal signal, SampleRange range)
    {
        var setup = signal.Setup;
        var framer = new Framer(new FrameClock(setup.RateHz).Samples, setup.RequireForces().Components.Count);
        var frames = new List<Frame>();
        var startS = double.NaN;
        var endS = 0.0;
        foreach (var block in signal.Forces(range, fleeting: true))
        {
            startS = double.IsNaN(startS) ? block.Time[0] : startS;
            endS = block.Time[^1];
            framer.TakeAll(block, frames);
        }

        framer.FlushTo(frames);
        return frames.Count > 0 ? new CutOutline(signal, frames, startS, endS) : null;
    }
}
