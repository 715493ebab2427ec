using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;

namespace Dyno.Application.Recordings;

/// <summary>A stored cut with the span that it is to have. One side is null for a cut that is new or goes.</summary>
internal sealed record Fate(Cut? Old, CutSpan? Span);

/// <summary>Weighs a new detection against a recording's stored cuts. A person's word stands.</summary>
/// <param name="Stored">Each cut, with its span on the new time axis.</param>
/// <param name="Overruled">Where a person has deleted a cut or moved it away.</param>
/// <param name="OldWindow">The window that made the recording one cut, on the new time axis.</param>
/// <param name="NewWindow">The same from now on.</param>
internal sealed record Redetection(
    IReadOnlyList<Fate> Stored,
    IReadOnlyList<SampleRange> Overruled,
    TimeWindow? OldWindow,
    TimeWindow? NewWindow
)
{
    /// <summary>True when the forces have another size, so a stored limit between air and cut is void.</summary>
    public bool IsRecalibrated { get; init; }

    private bool IsNewWindow => NewWindow is not null && NewWindow != OldWindow;

    public List<Fate> Weigh(IReadOnlyList<CutSpan> found)
    {
        // A window that is given now is a person's word too, and the later one.
        var allowed = IsNewWindow
            ? found
            : [.. CutMatch.Allowed(found, Overruled, [.. Stored.Select(each => each.Old!)])];
        var touched = Stored.Where(each => each.Old!.Origin != CutOrigin.Detected).ToList();
        if (IsNewWindow && touched.Count(each => found.Any(span => Overlap(each.Span!, span))) > 1)
        {
            throw new InputException(
                "overlaps-cut",
                $"{Say.Setting("window")} would make one cut of several that were corrected by hand. Merge or delete "
                    + $"them first."
            );
        }

        var kept = touched.ConvertAll(each => each with { Span = Kept(each.Span!, found, touched) });
        var open = Stored.Where(each => each.Old!.Origin == CutOrigin.Detected).Select(each => each.Old!).ToList();
        var spans = allowed.Where(span => !kept.Exists(each => Overlap(each.Span!, span))).ToList();
        var olds = CutMatch.Pair([.. spans.Select(span => span.Range)], open, cut => cut.Span.Range);
        return
        [
            .. open.ExceptBy(olds.Select(cut => cut?.Id), cut => cut.Id).Select(cut => new Fate(cut, null)),
            .. olds.Zip(spans, (old, span) => new Fate(old, old is null ? span : Inheriting(span, old))),
            .. kept,
        ];
    }

    private static bool Overlap(CutSpan one, CutSpan other) => one.Range.Overlap(other.Range).Count > 0;

    private static CutSpan Inheriting(CutSpan span, Cut old) =>
        span with
        {
            Details = old.Details,
            Recovered = old.Span.Recovered,
        };

    /// <summary>A person's cut stays where it is, but follows the recording's window as that comes or goes.</summary>
    private CutSpan Kept(CutSpan span, IReadOnlyList<CutSpan> found, List<Fate> touched)
    {
        var same = found.FirstOrDefault(other => Overlap(span, other));
        if (IsRecalibrated)
            span = span with { AirUpToN = same?.AirUpToN ?? 0 };
        var losesWindow = NewWindow != OldWindow && span.Window is not null && span.Window == OldWindow;
        if (!losesWindow && !(IsNewWindow && same is not null))
            return span;
        var follows = same is not null && !span.IsGiven && touched.Count(each => Overlap(each.Span!, same)) == 1;
        return span with { Window = same?.Window, Range = follows ? same!.Range : span.Range };
    }
}
