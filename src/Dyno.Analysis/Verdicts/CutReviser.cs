using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Verdicts;

/// <summary>
/// Works out what each verdict does to a recording's cuts. Only a cut whose span or zero has changed is analysed,
/// and one that a person has touched stays where it is.
/// </summary>
internal sealed class CutReviser(RecordingSetup setup)
{
    /// <summary>A cut does not hold all that its span said, so the spans of the last verdict are remembered.</summary>
    private HashSet<CutSpan> followed = [];

    /// <summary>The samples whose cuts a verdict may change.</summary>
    public SampleRange Reach(Verdict verdict, ZeroChange zeros)
    {
        var first = zeros.Range is { Count: > 0 } changed ? changed.First - setup.FilterReach() : verdict.From;
        return SampleRange.All with { First = Math.Clamp(first, 0, verdict.From) };
    }

    /// <param name="verdict">The verdict.</param>
    /// <param name="zeros">What it does to the zero.</param>
    /// <param name="known">The cuts within its <see cref="Reach"/>, in order.</param>
    /// <param name="analyse">With the new zero.</param>
    public List<CutChange> Changes(
        Verdict verdict,
        ZeroChange zeros,
        IReadOnlyList<Cut> known,
        Func<CutSpan, Cut> analyse
    )
    {
        bool ZeroMoved(Cut cut) => zeros.Affects(cut.Span.Range.Widen(setup.FilterReach()));

        var fixedCuts = known.Where(cut => cut.EndSample <= verdict.From || cut.Origin != CutOrigin.Detected).ToList();
        var open = known.ExceptBy(fixedCuts.Select(cut => cut.Id), cut => cut.Id).ToList();
        var spans = verdict
            .Cuts.Where(span => !fixedCuts.Exists(cut => cut.Span.Range.Overlap(span.Range).Count > 0))
            .ToList();
        var pairs = CutMatch.Pair([.. spans.Select(span => span.Range)], open, cut => cut.Span.Range);

        var withdrawn = open.ExceptBy(pairs.Select(cut => cut?.Id), cut => cut.Id);
        var changes = withdrawn.Select(cut => new CutChange(cut, null)).ToList();
        changes.AddRange(fixedCuts.Where(ZeroMoved).Select(cut => new CutChange(cut, analyse(cut.Span))));
        foreach (var (span, old) in spans.Zip(pairs))
        {
            if (old is not null && IsSame(old, span) && !ZeroMoved(old))
                continue;
            var kept = old is null ? span : span with { Details = old.Details, Recovered = old.Span.Recovered };
            changes.Add(new CutChange(old, analyse(kept)));
        }

        return changes;
    }

    /// <summary>Comes once the changes have been made.</summary>
    public void Followed(Verdict verdict) => followed = [.. verdict.Cuts.Select(Plain)];

    private static CutSpan Plain(CutSpan span) => span with { IsNew = false };

    private bool IsSame(Cut cut, CutSpan span) => cut.Span.Range == span.Range && followed.Contains(Plain(span));
}
