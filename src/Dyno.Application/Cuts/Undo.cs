using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Corrections;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Cuts;

/// <summary>A correction that was taken back, with the cuts that it had made, changed or deleted.</summary>
internal sealed record Undone(string Description, long Recording, IReadOnlyList<long> Cuts);

/// <summary>
/// Takes corrections back, last first. A cut gets its number and results back as a new revision, so whatever follows
/// the store sees a change like any other.
/// </summary>
internal static class Undo
{
    /// <summary>Null when there is nothing to take back.</summary>
    public static UndoStep? NextUndo(this Store store) => store.UndoSteps.Last();

    /// <summary>Null when there is nothing to take back.</summary>
    /// <exception cref="InputException">The recording is being pruned or deleted.</exception>
    public static Undone? UndoLast(this Store store)
    {
        while (store.UndoSteps.Last() is { } step)
        {
            var parts = store.UndoSteps.ReplacedBy(step).Select(part => WithTodaysZero(store, part)).ToList();
            var made = store.InTransaction(() => store.UndoSteps.Last() == step ? Restore(store, step, parts) : null);
            if (made is null)
                continue;
            if (parts is [{ Interpretation: not null } whole])
            {
                var recording = new AnalysedRecording(store, whole.Recording);
                recording.UpdateLevels(recording.Raw.SampleCount);
            }
            else
            {
                CutLevels.Follow(store, made);
            }

            var cuts = made.Select(change => (change.Old ?? change.New)!.Id).Order();
            return new Undone(step.Description, step.Recording, [.. cuts]);
        }

        return null;
    }

    /// <summary>
    /// What it takes to undo changes. It is called in their transaction, where reads show the old state.
    /// </summary>
    public static Replaced Replaced(Store store, long recording, IReadOnlyList<CutChange> made)
    {
        var cuts = made.Where(change => change.Old is not null && change.Old.Revision != change.New?.Revision)
            .Select(change => new ReplacedCut(
                change.Old!,
                change.New is null ? store.Cuts.Earlier(change.Old!.Id) : []
            ));
        var added = made.Where(change => change.Old is null).Select(change => change.New!.Id);
        return new Replaced(recording, [.. cuts], [.. added], store.Overruled.Of(recording))
        {
            WasLive = store.Recordings.Get(recording).State == RecordingState.Recording,
        };
    }

    private static Replaced WithTodaysZero(Store store, Replaced part)
    {
        if (!part.WasLive)
            return part;
        var recording = new AnalysedRecording(store, part.Recording);
        Cut Again(Cut cut) => recording.Analyse(cut.Span) with { Id = cut.Id, Revision = cut.Revision };
        return part with { Cuts = [.. part.Cuts.Select(old => old with { Cut = Again(old.Cut) })] };
    }

    private static List<CutChange> Restore(Store store, UndoStep step, List<Replaced> parts)
    {
        var made = new List<CutChange>();
        foreach (var part in parts)
        {
            part.Interpretation?.Save(store, part.Recording);
            store.Overruled.Replace(part.Recording, part.Overruled);
            foreach (var added in part.Added.Select(store.Cuts.Find).OfType<Cut>())
                made.Add(store.Cuts.Make(new CutChange(added, null)));
            foreach (var (cut, earlier) in part.Cuts)
            {
                var now = store.Cuts.Find(cut.Id);
                if (now is null)
                    store.Cuts.Revive(cut, earlier);
                else
                    store.Cuts.Replace(now, cut);
                made.Add(new CutChange(now, cut));
            }
        }

        store.UndoSteps.Remove(step);
        return made;
    }
}
