namespace Dyno.Analysis.Detection;

/// <summary>What a stretch of signal shows when it is looked at as a whole.</summary>
/// <param name="Trace">The signal.</param>
/// <param name="Scales">Its sizes.</param>
/// <param name="Loads">All that is not air, in order.</param>
/// <param name="OpenFrom">From this frame on, what is taken as air may still turn out to be a cut.</param>
internal sealed record Survey(Trace Trace, Scales Scales, List<Load> Loads, int OpenFrom)
{
    /// <summary>False while the air and the loads could still turn out to be the other way round.</summary>
    public bool IsSignSure { get; init; }

    /// <summary>Where the air steps to another level.</summary>
    public List<FrameRange> Steps { get; init; } = [];

    public IEnumerable<Load> Cuts => Loads.Where(load => load.Kind == LoadKind.Cut);

    public static Survey Of(Trace trace, Hints hints)
    {
        var scales = Scales.Of(trace, hints);
        var choice = AirChoice.Make(trace, scales, hints);
        var loads = Sorting.Of(LoadSearch.In(trace, scales, choice, hints), trace, hints);
        var jumps = hints.Jumps.Select(jump => trace.FrameOf(jump.Sample)).Select(at => new FrameRange(at, at + 1));
        var steps = loads.Where(load => load.Kind == LoadKind.Drift).SelectMany(SteepEnds);
        var survey = new Survey(trace, scales, loads.FindAll(load => load.Kind != LoadKind.Drift), trace.Count)
        {
            IsSignSure = choice.IsSure,
            Steps = [.. jumps, .. steps, .. choice.ShortMoves(trace, 0)],
        };
        return survey.WithDoubtfulResets(choice, hints) with { OpenFrom = survey.UnconfirmedRise(choice, hints) };
    }

    private static IEnumerable<FrameRange> SteepEnds(Load drift)
    {
        if (drift is not { Clarity: > 10, Flatness: > 0.8, CoreS: > 0.5 })
            yield break;
        if (drift.Entry.Steepness > Flank.Steep)
            yield return new FrameRange(drift.Range.First, drift.Range.First).Widen(2);
        if (drift.Exit.Steepness > Flank.Steep)
            yield return new FrameRange(drift.Range.End, drift.Range.End).Widen(2);
    }

    /// <summary>A step of the zero towards the loads is confirmed by a cut that starts from the new level.</summary>
    private int UnconfirmedRise(AirChoice choice, Hints hints)
    {
        var last = Cuts.LastOrDefault();
        var towards = (last?.Force ?? hints.KnownCut) is { Length: > 0 } force ? force.Direction : choice.Axis;
        var reach = Trace.Clock.Frames(0.5);
        double Height(int frame) => Trace.Slow[Math.Clamp(frame, 0, Trace.Count - 1)].Dot(towards);

        return Steps
            .Concat(choice.Moves)
            .Where(step => step.First > (last?.Range.End ?? 0))
            .Where(step => Height(step.End + reach) - Height(step.First - reach) > Scales.FloorN)
            .Select(step => step.First)
            .Append(Trace.Count)
            .Min();
    }

    /// <summary>
    /// Before a first reset or after a last one, the higher level may as well be a cut with a sudden edge.
    /// </summary>
    private Survey WithDoubtfulResets(AirChoice choice, Hints hints)
    {
        var loads = Loads;
        foreach (var jump in choice.Resets.Where(jump => jump.Step.Length > Scales.RangeN / 4))
        {
            var at = Trace.FrameOf(jump.Sample);
            var rises = jump.Step.Dot(choice.Axis) > 0;
            var level = rises ? new FrameRange(at, Trace.Count) : new FrameRange(0, at);
            var isConfirmed =
                loads.Exists(load => load.Kind >= LoadKind.Doubtful && load.Range.Overlap(level).Count > 0)
                || (rises ? hints.ZeroPressed.Exists(sample => sample >= jump.Sample) : hints.StartsInAir);
            if (isConfirmed || level.Count == 0)
                continue;
            var doubt = new Load(level, jump.Step) { PeakN = jump.Step.Length }.As(DoubtCode.Jump);
            loads = [.. loads.Where(load => load.Range.Overlap(level).Count == 0).Append(doubt)];
        }

        return this with
        {
            Loads = [.. loads.OrderBy(load => load.Range.First)],
        };
    }
}
