using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Finds air and cuts in a stream of forces: samples become frames, and <see cref="Hindsight"/> judges those again and
/// again. The moments of decision follow from the samples alone, so a port and a file end with the same cuts.
/// </summary>
internal sealed class CutFinder : IStage<ForceBlock, DetectorReport>
{
    /// <summary>Stored with each recording. A change of method gets a new name.</summary>
    public const string Name = "hindsight-1";

    private const double SettleEveryS = 30;

    private readonly Glitches glitches = new();
    private readonly FrameClock clock;
    private readonly CounterWraps wraps;
    private readonly GlitchFilter filter;
    private readonly Framer framer;
    private readonly Orders orders;
    private readonly AllCut allCut;
    private readonly Hindsight hindsight;
    private readonly LiveOpinion opinion;
    private List<Verdict> verdicts = [];
    private List<ToolState> states = [];
    private int framesToSettle;
    private double lastTimeS;

    /// <param name="setup">The recording.</param>
    /// <param name="startsIdle">
    /// True when the first block is known to be air, as when resuming from a zero point.
    /// </param>
    public CutFinder(RecordingSetup setup, bool startsIdle = false)
    {
        clock = new FrameClock(setup.RateHz);
        wraps = new CounterWraps(setup, glitches);
        filter = new GlitchFilter(setup, glitches);
        framer = new Framer(clock.Samples, setup.RequireForces().Components.Count);
        orders = new Orders(setup.Settings);
        allCut = new AllCut(setup.RateHz);
        hindsight = new Hindsight(setup, startsIdle, glitches, orders, allCut);
        opinion = new LiveOpinion(setup, hindsight, orders);
        framesToSettle = clock.Frames(2 * SettleEveryS);
    }

    /// <summary>
    /// True to get provisional verdicts and the tool's states as well. The final verdicts are the same.
    /// </summary>
    public bool IsWatched { get; init; }

    /// <summary>False to survey a steady cut as often as any other, which tells of no cut sooner.</summary>
    public bool SparesSurveys { get; init; } = true;

    public void Push(ForceBlock input, Action<DetectorReport> emit)
    {
        if (input.AfterGap)
        {
            Take(filter.Flush());

            // A frame may bridge a few lost samples, but not two different moments.
            if (input.Time[0] - lastTimeS > Stays.LongGapS && framer.Flush() is { } frame)
                Add(frame);
        }

        lastTimeS = input.Time[^1];
        orders.Take(input);
        if (input.AfterGap || input.Marks.Count > 0)
            opinion.Tool.Disturb();

        states = IsWatched ? [opinion.Tool.State(input.First)] : [];
        Take(filter.Add(wraps.Unwrap(input)));
        StoredMark[] marks = [.. input.Marks.Select(mark => new StoredMark(input.First, mark))];
        emit(new DetectorReport(verdicts, states) { Marks = marks });
        verdicts = [];
        states = [];
    }

    public void Complete(Action<DetectorReport> emit)
    {
        Take(filter.Flush());
        if (framer.Flush() is { } rest)
            AddLast(rest);
        if (hindsight.Frames.Count > 0)
            verdicts.Add(opinion.Publisher.Completed(hindsight.Read(goesOn: false).Verdict));
        emit(new DetectorReport(verdicts, []));
    }

    private void Take(CleanSamples samples)
    {
        allCut.Keep(samples);
        for (var at = samples.From; at < samples.End; )
        {
            if (framer.Take(samples.Forces, samples.Time.AsSpan(0, samples.End), samples.Origin, ref at) is { } frame)
                Add(frame);
        }
    }

    /// <summary>
    /// The mean of a few samples would show hum or a cutter's tooth as a step, so they join the frame before.
    /// </summary>
    private void AddLast(Frame rest)
    {
        var frames = hindsight.Frames;
        if (frames is [.., var last] && last.End == rest.First)
            frames[^1] = last with { Count = last.Count + rest.Count };
        else
            frames.Add(rest);
    }

    private void Add(Frame frame)
    {
        hindsight.Frames.Add(frame);
        framesToSettle--;
        if (framesToSettle <= 0)
        {
            if (hindsight.Settle() is { } final)
                verdicts.Add(opinion.Publisher.Completed(final));
            framesToSettle = Math.Max(clock.Frames(SettleEveryS), hindsight.Frames.Count / 4);
        }

        if (!IsWatched)
            return;
        if (opinion.Update(SparesSurveys) is { } provisional)
            verdicts.Add(provisional);

        // The frame was complete when the filter had seen the samples after it.
        if (states.Count > 0 && opinion.Tool.State(states[^1].Sample) != states[^1])
            states.Add(opinion.Tool.State(frame.End + SuddenSteps.Ahead));
    }
}
