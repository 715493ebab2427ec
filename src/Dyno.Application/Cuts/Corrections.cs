using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Application.Series;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Cuts;

/// <summary>
/// Every correction that a person can make to stored cuts, one public method each. A method says how the cut's span
/// changes; <see cref="Revise"/> analyses it again and keeps the old revision.
/// </summary>
internal static class Corrections
{
    /// <summary>Changes a cut's details or steady window, also while its recording is still being written.</summary>
    /// <exception cref="InputException">There is no such cut, or the change is impossible.</exception>
    public static Cut EditCut(this Store store, long id, CutEdit edit)
    {
        var restored = edit.Revision is { } revision ? SpanAt(store, id, revision) : null;
        return Revise(store, id, span =>
        {
            var start = restored ?? span;
            var details = DetailsEdit.Apply(start.Details, edit.Details);
            return span with
            {
                Details = details with { Excluded = edit.Excluded ?? details.Excluded },
                Window = edit.Window is { } choice ? choice.Window : start.Window,
            };
        });
    }

    /// <summary>Gives each cut of a series its chip thickness, and returns the series.</summary>
    /// <param name="store">Holds the cuts.</param>
    /// <param name="series">The series' name.</param>
    /// <param name="chips">As typed, in the order of the cuts. A dash leaves that cut as it is.</param>
    public static IReadOnlyList<Cut> EnterChips(this Store store, string series, IReadOnlyList<string> chips)
    {
        var cuts = store.SeriesCuts(series);
        if (chips.Count != cuts.Count)
        {
            throw new InputException(
                "chip-count",
                $"The series has {Plural.Of(cuts.Count, "cut")}, and needs a thickness for each, not {chips.Count}. "
                    + $"Separate them with spaces, and write - for a cut without one."
            );
        }

        var edits = cuts.Zip(chips)
            .Where(pair => pair.Second.Trim() is not ("-" or ""))
            .Select(pair => (Cut: pair.First, Details: new Dictionary<string, string?> { ["chip"] = pair.Second }))
            .ToList();

        // All are checked before any is stored.
        foreach (var (cut, details) in edits)
            DetailsEdit.Apply(cut.Details, details);
        foreach (var (cut, details) in edits)
            store.EditCut(cut.Id, new CutEdit { Details = details });
        return store.SeriesCuts(series);
    }

    /// <summary>Starts again when somebody else has changed the cut meanwhile, so neither change is lost.</summary>
    private static Cut Revise(Store store, long id, Func<CutSpan, CutSpan> change)
    {
        while (true)
        {
            var old = store.Cuts.Get(id);
            var recording = new AnalysedRecording(store, old.Recording!.Value);
            var span = change(old.Span);
            if (span.Window is { } window)
                RequireInside(old, window, recording.Raw);
            if (store.Cuts.Replace(old, recording.Analyse(span), byPerson: true) is not { } cut)
                continue;
            if (cut.Conditions != old.Conditions)
                recording.UpdateLevels(0, span.Range);
            return cut;
        }
    }

    private static CutSpan SpanAt(Store store, long id, int revision)
    {
        var now = store.Cuts.Get(id);
        var revisions = store.Cuts.Earlier(id).Select(earlier => earlier.Cut).Append(now);
        return revisions.FirstOrDefault(cut => cut.Revision == revision)?.Span
            ?? throw new InputException(
                "no-such-revision",
                $"{Say.Setting("revision")} is {revision}, but cut {id} has revisions 1 to "
                    + $"{Say.Value("last", now.Revision)}."
            );
    }

    private static void RequireInside(Cut cut, TimeWindow window, StoredRecording raw)
    {
        if (window.ToS <= cut.StartS || window.FromS > cut.EndS || raw.RangeOf(window).Count < 2)
        {
            throw new InputException(
                "window-outside-cut",
                $"{Say.Setting("window")} {window.FromS:G10}:{window.ToS:G10} must hold at least two samples "
                    + $"of the cut, which runs from {cut.StartS:0.###} to {cut.EndS:0.###} s."
            );
        }
    }
}
