using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Application.Series;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Corrections;

namespace Dyno.Application.Cuts;

/// <summary>
/// Every correction that a person can make to stored cuts, also while their recording is still being written. Each
/// public method is one step of <see cref="Undo"/>, stored whole or not at all.
/// </summary>
internal static class Corrections
{
    /// <exception cref="InputException">There is no such cut, or the change is impossible.</exception>
    public static Cut EditCut(this Store store, long id, CutEdit edit) => store.EditCuts([(id, edit)])[0];

    /// <summary>Returns the cuts in the order of the edits.</summary>
    public static IReadOnlyList<Cut> EditCuts(this Store store, IReadOnlyList<(long Id, CutEdit Edit)> edits) =>
        store.InHoles(Correction.Make(store, correction =>
            {
                var cuts = Chosen(store, [.. edits.Select(each => each.Id)]);
                foreach (var (old, (_, edit)) in cuts.Zip(edits))
                {
                    try
                    {
                        correction.Put(old, new CutEditor(store, correction, old).Apply(edit));
                    }
                    catch (InputException problem) when (edits.Count > 1)
                    {
                        throw problem.Reworded($"Cut {Say.Value("id", old.Id)}: {problem.Problem} No cut was changed.");
                    }
                }

                var subjects = edits.SelectMany(each => each.Edit.Subjects()).Distinct();
                return $"Change the {Prose.Listed([.. subjects])} of {Prose.Named(cuts)}";
            }));

    /// <summary>Makes a cut with the conditions that held there. A doubtful load under it is settled.</summary>
    public static Cut AddCut(
        this Store store,
        long recording,
        TimeWindow span,
        IReadOnlyDictionary<string, string?>? typed = null
    ) => Correction.Make(store, correction =>
        {
            var opened = correction.Open(recording);
            opened.Raw.Setup.RequireForces();
            var range = Places.ForCut(correction, recording, span, moved: null);
            var details = Interpretation
                .Of(store, recording)
                .CorrectedDetails.Append(typed ?? new Dictionary<string, string?>())
                .Aggregate(opened.DetailsAt(range.First), DetailsEdit.Apply);
            var added = new CutSpan(range, details with { HoleGiven = null })
            {
                Origin = CutOrigin.Added,
                IsGiven = true,
            };
            correction.Put(null, correction.Analyse(recording, added));
            return Invariant($"Add a cut from {span.FromS:0.###} to {span.ToS:0.###} s to recording {recording}");
        })[0];

    /// <summary>The first part keeps the number. Both keep the details.</summary>
    public static IReadOnlyList<Cut> SplitCut(this Store store, long id, double atS) =>
        Correction.Make(store, correction =>
        {
            var old = store.Cuts.Get(id);
            var recording = old.Recording!.Value;
            var raw = correction.Open(recording).Raw;
            var at = raw.SampleAt(atS);
            if (at < old.FirstSample + 2 || at > old.EndSample - 2)
            {
                throw new InputException(
                    "outside-cut",
                    $"{Say.Setting("at")} {atS:G10} must lie within cut {id}, which runs from {old.StartS:0.###} to "
                        + $"{old.EndS:0.###} s, and leave two samples on each side."
                );
            }

            var span = Touched(old);
            correction.Put(old, correction.Analyse(recording, span.MovedTo(span.Range with { End = at }, raw)));
            var rest = span with { Details = span.Details with { HoleGiven = null } };
            correction.Put(null, correction.Analyse(recording, rest.MovedTo(span.Range with { First = at }, raw)));
            return Invariant($"Split cut {id} at {atS:0.###} s");
        });

    /// <summary>The earliest cut grows over the others, and keeps its number and details.</summary>
    public static Cut MergeCuts(this Store store, IReadOnlyList<long> ids) => Correction.Make(store, correction =>
        {
            var cuts = Chosen(store, ids).OrderBy(cut => cut.FirstSample).ToList();
            if (cuts.Count < 2)
                throw new InputException("too-few-cuts", $"Merging needs at least two cuts.");
            var first = cuts[0];
            var recording = first.Recording!.Value;
            if (cuts.Find(cut => cut.Recording != recording) is { } stranger)
            {
                throw new InputException(
                    "different-recordings",
                    $"Cut {first.Id} is in recording {recording} and cut {stranger.Id} in recording "
                        + $"{stranger.Recording}. Only cuts of one recording can be merged."
                );
            }

            var range = new SampleRange(first.FirstSample, cuts.Max(cut => cut.EndSample));
            Places.RequireFree(correction, recording, range, cuts);
            if (correction.Open(recording).Raw.IsPrunedWithin(range))
            {
                throw new InputException(
                    "samples-pruned",
                    $"The samples between these cuts were pruned, so they cannot be merged."
                );
            }
            var span = Touched(first) with
            {
                Range = range,
                IsGiven = true,
                Window = null,
                Dismissed = [.. first.DismissedFlags.Where(flag => cuts.All(cut => !cut.Flags.Contains(flag)))],
                Recovered = cuts.Exists(cut => cut.Span.Recovered),
                ZeroInDoubt = cuts.Exists(cut => cut.Span.ZeroInDoubt),
            };
            correction.Put(first, correction.Analyse(recording, span));
            cuts[1..].ForEach(correction.Delete);
            return $"Merge {Prose.Named(cuts)}";
        })[0];

    /// <summary>The samples stay, and detection does not find these cuts again.</summary>
    public static void DeleteCuts(this Store store, IReadOnlyList<long> ids) => Correction.Make(store, correction =>
        {
            var cuts = Chosen(store, ids);
            cuts.ForEach(correction.Delete);
            return $"Delete {Prose.Named(cuts)}";
        });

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
            .Select(pair =>
                (pair.First.Id, new CutEdit { Details = new Dictionary<string, string?> { ["chip"] = pair.Second } })
            )
            .ToList();
        if (edits.Count > 0)
            store.EditCuts(edits);
        return store.SeriesCuts(series);
    }

    private static CutSpan Touched(Cut cut) =>
        cut.Origin == CutOrigin.Detected ? cut.Span with { Origin = CutOrigin.Edited } : cut.Span;

    private static List<Cut> Chosen(Store store, IReadOnlyList<long> ids)
    {
        if (ids.Count == 0)
            throw new InputException("too-few-cuts", $"No cut is named. Name at least one.");
        if (ids.GroupBy(id => id).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException("cut-named-twice", $"Cut {twice.Key} is named twice. Name each cut once.");
        return [.. ids.Select(store.Cuts.Get)];
    }
}
