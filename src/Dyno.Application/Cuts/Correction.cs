using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Corrections;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Cuts;

/// <summary>
/// One undo step in the making. Changes are worked out first, which may take long, and then stored all at once.
/// </summary>
internal sealed class Correction(Store store)
{
    /// <summary>A live zero that keeps moving must not hold a correction up. Its next move corrects the cut.</summary>
    private const int AttemptsForZero = 3;

    private readonly Dictionary<long, (AnalysedRecording Recording, long? Analysis)> opened = [];
    private readonly List<CutChange> changes = [];
    private readonly List<(long Recording, CutSpan Span, List<ZeroPoint> Points)> zerosUsed = [];
    private readonly List<(long Recording, SampleRange Range)> released = [];

    /// <summary>
    /// Starts again when somebody else has changed the same cuts meanwhile, so neither change is lost.
    /// </summary>
    /// <param name="store">Holds the cuts.</param>
    /// <param name="plan">Says what changes, and returns the step's description.</param>
    /// <returns>The cuts that were put, as they are stored.</returns>
    public static IReadOnlyList<Cut> Make(Store store, Func<Correction, string> plan)
    {
        for (var attempt = 1; ; attempt++)
        {
            var correction = new Correction(store);
            var description = plan(correction);
            var checksZero = attempt <= AttemptsForZero;
            var made = store.InTransaction(() =>
                correction.IsCurrent() && (!checksZero || correction.IsZeroCurrent())
                    ? correction.Save(description)
                    : null
            );
            if (made is null)
                continue;
            CutLevels.Follow(store, made);
            return [.. made.Select(change => change.New).OfType<Cut>()];
        }
    }

    public AnalysedRecording Open(long recording)
    {
        if (opened.TryGetValue(recording, out var known))
            return known.Recording;
        var analysis = store.Recordings.AnalysisOf(recording) ?? throw RecordingRow.Unknown(recording);
        var fresh = new AnalysedRecording(store, recording);
        opened[recording] = (fresh, analysis);
        return fresh;
    }

    public Cut Analyse(long recording, CutSpan span)
    {
        var points = Open(recording).ZerosFor(span);
        zerosUsed.Add((recording, span, points));
        return Open(recording).Analyse(span, points);
    }

    /// <summary>Adds a cut, or puts it in place of an old one.</summary>
    public void Put(Cut? old, Cut cut)
    {
        if (store.Cuts.DamageOver(cut.Recording!.Value, cut.Span.Range) is { } damage)
            throw damage.Refusal();
        changes.Add(new CutChange(old, cut));
    }

    public void Delete(Cut cut) => changes.Add(new CutChange(cut, null));

    /// <summary>Gives a span back to the detector.</summary>
    public void Release(long recording, SampleRange range) => released.Add((recording, range));

    /// <summary>The cuts that would lie over a range after the changes so far.</summary>
    public List<Cut> CutsOver(long recording, SampleRange range) =>
        [
            .. store
                .Cuts.Overlapping(recording, range)
                .ExceptBy(changes.Select(change => change.Old?.Id), cut => cut.Id)
                .Concat(
                    changes
                        .Select(change => change.New is null ? null : change.New with { Id = change.Old?.Id ?? 0 })
                        .OfType<Cut>()
                )
                .Where(cut => cut.Recording == recording && cut.Span.Range.Overlap(range).Count > 0),
        ];

    private static bool Moves(CutChange change) => change.Old?.Span.Range != change.New?.Span.Range;

    private bool IsCurrent() =>
        opened.All(each => store.Recordings.AnalysisOf(each.Key) == each.Value.Analysis)
        && changes.All(change => change.Old is not { } old || store.Cuts.Find(old.Id)?.Revision == old.Revision)
        && changes.Where(Moves).All(change => change.New is not { } cut || HasRoom(cut));

    private bool HasRoom(Cut cut) =>
        store
            .Cuts.Overlapping(cut.Recording!.Value, cut.Span.Range)
            .All(other => changes.Exists(change => change.Old?.Id == other.Id));

    private bool IsZeroCurrent() =>
        zerosUsed.All(used => Open(used.Recording).ZerosFor(used.Span).SequenceEqual(used.Points));

    private List<CutChange> Save(string description)
    {
        var made = changes.ConvertAll(change => store.Cuts.Make(change));
        var parts = made.Where(change => change.Old?.Revision != change.New?.Revision)
            .GroupBy(change => (change.Old ?? change.New)!.Recording!.Value)
            .Select(group => SaveOverruled(group.Key, [.. group]));
        store.UndoSteps.Push(description, parts);
        return made;
    }

    private Replaced SaveOverruled(long recording, List<CutChange> made)
    {
        var replaced = Undo.Replaced(store, recording, made);
        var left = made.Where(Moves)
            .Where(change => change.Old is { SpanGiven: false } || change.New is null)
            .Select(change => change.Old!.Span.Range);
        var givenBack = released.Where(each => each.Recording == recording).Select(each => each.Range);
        store.Overruled.Replace(recording, replaced.Overruled.Concat(left).Except(givenBack));
        return replaced;
    }
}
