namespace Dyno.Analysis.Detection;

/// <summary>What a stretch of signal shows when it is looked at as a whole.</summary>
/// <param name="Trace">The signal.</param>
/// <param name="Scales">Its sizes.</param>
/// <param name="Loads">All that is not air, in order.</param>
/// <param name="OpenFrom">From this frame on, what is taken as air may still turn out to be a cut.</param>
internal sealed record Survey(Trace Trace, Scales Scales, List<Load> Loads, int OpenFrom)
{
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
            Steps = [.. jumps, .. steps, .. choice.ShortMoves(trace)],
        };
        return survey.LastUnconfirmedRise(choice) is { } rise ? survey.Doubting(rise, hints) : survey;
    }

    private static IEnumerable<FrameRange> SteepEnds(Load drift)
    {
        if (drift is not { Clarity: > 10, Flatness: > 0.8, CoreS: > 0.5 })
            yield break;
        if (drift.Entry.Steepness > 0.7)
            yield return new FrameRange(drift.Range.First, drift.Range.First).Widen(2);
        if (drift.Exit.Steepness > 0.7)
            yield return new FrameRange(drift.Range.End, drift.Range.End).Widen(2);
    }

    /// <summary>A move of the zero towards the loads is confirmed by a cut that starts from the new level.</summary>
    private Air? LastUnconfirmedRise(AirChoice choice)
    {
        var after = Loads.FindLast(load => load.Kind >= LoadKind.Doubtful)?.Range.End ?? 0;
        var move = choice.Air.FindLastIndex(air => air.MoveN > Scales.RangeN / 4);
        if (move < 1 || choice.Air[move - 1].Stay.Range.End <= after)
            return null;
        var rises = (choice.Air[move].Stay.Head - choice.Air[move - 1].Stay.Tail).Dot(choice.Axis) > 0;
        return rises ? choice.Air[move] : null;
    }

    private Survey Doubting(Air rise, Hints hints)
    {
        var open = this with { OpenFrom = Math.Max(0, rise.Stay.Range.First - 2 * Trace.Blur) };
        if (rise.Reset is not { } jump || hints.ZeroPressed.Exists(sample => sample >= jump.Sample))
            return open;
        var range = new FrameRange(Trace.FrameOf(jump.Sample), Trace.Count);
        var doubt = new Load(range, jump.Step) { PeakN = jump.Step.Length }.As(DoubtCode.Jump);
        return open with { Loads = [.. Loads.Where(load => load.Range.End <= range.First), doubt] };
    }
}
