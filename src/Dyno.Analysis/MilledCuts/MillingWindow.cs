using System.Runtime.InteropServices;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>The steady window of a milling cut, in whole revolutions at the speed that the force shows.</summary>
/// <param name="Range">The window.</param>
/// <param name="Frames">The same, in frames of whole revolutions.</param>
/// <param name="FoundHz">The spindle's frequency, where the force shows it.</param>
/// <param name="StatedHz">The same by the conditions.</param>
internal sealed record MillingWindow(SampleRange Range, List<Frame> Frames, double? FoundHz, double? StatedHz)
{
    /// <summary>Over longer times a spindle's wander blurs the lines.</summary>
    private const double SearchedTurns = 128;

    private const double SearchedS = 4;

    /// <summary>In fewer, the lines of neighbouring harmonics merge and give a wrong speed.</summary>
    private const double LeastTurns = 3;

    public SuddenChange? Breakage { get; init; }

    public bool IsOneOfSeveral { get; init; }

    public double? SpindleHz => FoundHz ?? StatedHz;

    public static MillingWindow Find(CutOutline outline, CutSpan span)
    {
        var signal = outline.Signal;
        var rateHz = signal.Setup.RateHz;
        var statedHz = new CutGeometry(span.Details.Conditions).Rpm / 60;
        var teeth = (int?)span.Details.Conditions.Teeth;
        SpindleSpeed Search(SampleRange range)
        {
            var middle = Excerpt.Middle(range, rateHz * (SearchedTurns / statedHz ?? SearchedS));
            return new SpindleSpeed(LineSpectrum.Of(Excerpt.Of(signal.Unfiltered(middle), rateHz)), teeth);
        }

        SampleRange? given = span.Window is { } window ? signal.Archive.RangeOf(window) : null;
        var search = Search(given ?? span.Range);

        // Teeth that pass faster than half the sample rate show only as aliases.
        var foundHz = statedHz * (teeth ?? 1) > rateHz / 2 ? null : search.Find(statedHz);
        if ((given ?? span.Range).Count * foundHz < LeastTurns * rateHz)
            foundHz = null;
        var periodHz = foundHz ?? statedHz ?? search.Fundamental();
        var turns = new TurnFrames(rateHz, periodHz);
        var frames = turns.Read(signal.Forces(span.Range));
        var breakage = FindBreakage(signal, span.Range, turns, frames);
        var intact = frames.FindAll(frame => !(frame.First >= breakage?.At.First - turns.Clock.Samples));
        var (range, isOneOfSeveral) = given is { } chosen
            ? (chosen, false)
            : SteadyWindow.Find(CollectionsMarshal.AsSpan(intact), turns.Clock, null);
        if (given is null && foundHz is { } rough)
            periodHz = foundHz = Search(range).Near(rough, 0.01) ?? rough;
        range = WholeTurns(range, rateHz / periodHz);
        return new MillingWindow(range, new TurnFrames(rateHz, periodHz).Read(signal.Forces(range)), foundHz, statedHz)
        {
            Breakage = breakage,
            IsOneOfSeveral = isOneOfSeveral,
        };
    }

    /// <summary>A range that falls short of its last revolution only by rounding is kept.</summary>
    private static SampleRange WholeTurns(SampleRange range, double? revolution) =>
        revolution is { } turn && turn >= 2 && range.Count >= turn
            ? range with
            {
                End = Math.Min(range.End, range.First + (long)Math.Round(Math.Floor((range.Count + 1) / turn) * turn)),
            }
            : range;

    private static SuddenChange? FindBreakage(
        CorrectedSignal signal,
        SampleRange cut,
        TurnFrames turns,
        List<Frame> frames
    )
    {
        var clock = turns.Clock;
        var following = new SampleRange(frames[^1].End, cut.End + clock.Frames(0.5, 4) * (long)clock.Samples);
        var leastN = 0.7 * Quantile.Median([.. frames.Select(frame => frame.Mean.Length)]);
        return frames
            .Concat(turns.Read(signal.Forces(following)).Where(frame => frame.Count >= clock.Samples - 1))
            .Select(new BreakageWatch(clock).Add)
            .FirstOrDefault(change => change?.FromN > leastN && change.Value.At.First <= cut.End + clock.Samples);
    }
}
