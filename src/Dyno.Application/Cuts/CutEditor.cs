using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Cuts;

/// <summary>Works out what a <see cref="CutEdit"/> makes of one cut.</summary>
internal sealed class CutEditor(Store store, Correction correction, Cut old)
{
    private long Recording => old.Recording!.Value;

    private StoredRecording Raw => correction.Open(Recording).Raw;

    /// <summary>All revisions, oldest first.</summary>
    private IEnumerable<Cut> Revisions => store.Cuts.Earlier(old.Id).Select(earlier => earlier.Cut).Append(old);

    public Cut Apply(CutEdit edit)
    {
        var span = edit.Revision is { } revision ? AsOf(revision) : old.Span;
        var details = DetailsEdit.Apply(span.Details, edit.Details);
        if (new CutGeometry(details.Conditions).Process != old.Process)
        {
            throw new InputException(
                "process-of-recording",
                $"{Say.Setting("process")} decides which forces are measured, so it belongs to the whole recording. "
                    + $"Change it {Say.OnCommandLine($"with dyno recordings edit {Recording}", $"in the recording's settings")}."
            );
        }

        span = span with { Details = details with { Excluded = edit.Excluded ?? details.Excluded } };
        if (edit.Hole is { } hole)
            span = span with { Details = span.Details with { HoleGiven = Allowed(hole) } };
        if (edit.Span is { } edges)
            span = edges.Window is { } given ? Moved(span, given) : AsDetected(span);
        if (edit.Window is { } steady)
            span = span with { Window = steady.Window };
        if (edit.ZeroSpan is { } air)
            span = WithAir(span, air.Window);
        if (span.Window is { } window && window != old.Span.Window)
            Places.RequireWindowInside(Raw, span.Range, window);

        var cut = MeasuresAlike(span, old.Span) ? old.Labelled(span.Details) : correction.Analyse(Recording, span);
        if (edit.ZeroSpan?.Window is { } zero)
            RequireApart(zero, cut);
        cut = cut.Dismissing(Dismissed(cut, edit));
        return CutTable.IsSame(old, cut) ? old : cut with { Origin = OriginOf(cut, edit) };
    }

    /// <summary>True when the samples need not be read again.</summary>
    private static bool MeasuresAlike(CutSpan one, CutSpan other) =>
        one with { Details = other.Details, Dismissed = other.Dismissed } == other
        && one.Details.Conditions == other.Details.Conditions
        && one.Details.Uncertainty.ToHashSet().SetEquals(other.Details.Uncertainty);

    private static void RequireApart(TimeWindow zero, Cut cut)
    {
        var sharedS = Math.Min(zero.ToS, cut.SteadyEndS) - Math.Max(zero.FromS, cut.SteadyStartS);
        if (sharedS > (cut.SteadyEndS - cut.SteadyStartS) / 2)
        {
            throw new InputException(
                "zero-in-window",
                $"{Say.Setting("zero-span")} {zero.FromS:G10}:{zero.ToS:G10} covers most of the steady window, "
                    + $"{cut.SteadyStartS:0.###} to {cut.SteadyEndS:0.###} s. Choose a stretch with the tool in the air."
            );
        }
    }

    /// <summary>A cut whose every correction has been given back is the detector's again.</summary>
    private CutOrigin OriginOf(Cut cut, CutEdit edit)
    {
        if (old.Origin == CutOrigin.Added)
            return CutOrigin.Added;
        var isAsDetected =
            edit.AsksForAutomatic
            && cut is { SpanGiven: false, WindowGiven: false, ZeroSpan: null, DismissedFlags.Count: 0 }
            && Revisions.LastOrDefault(each => each.Origin == CutOrigin.Detected) is { } detected
            && CutTable.IsSame(Cut.From(cut.Span), Cut.From(cut.Span with { Details = detected.Details }));
        return isAsDetected ? CutOrigin.Detected : CutOrigin.Edited;
    }

    private HoleChoice? Allowed(HoleChoice hole)
    {
        if (old.Process != CuttingProcess.Drilling)
        {
            throw new InputException(
                "not-drilling",
                $"{Say.Setting("hole")} is for drilling, and cut {old.Id} is {old.Process.Spelling()}."
            );
        }

        if (
            hole == HoleChoice.Same
            && store.Cuts.Overlapping(Recording, new SampleRange(0, old.FirstSample)).Count == 0
        )
        {
            throw new InputException(
                "no-hole-before",
                $"Cut {old.Id} is the first of its recording, so there is no hole that it could continue."
            );
        }

        return hole == HoleChoice.Auto ? null : hole;
    }

    private CutSpan AsOf(int revision)
    {
        var then = Revisions.FirstOrDefault(cut => cut.Revision == revision)
            ?? throw new InputException(
                "no-such-revision",
                $"{Say.Setting("revision")} is {revision}, but cut {old.Id} has revisions 1 to "
                    + $"{Say.Value("last", old.Revision)}."
            );

        // The time axis may have been corrected since.
        var window = then.Span.Window;
        if (window is not null && then.EndS != 0 && !Raw.IsPrunedWithin(then.Span.Range))
            window = window.Times(Raw.TimeOf(then.EndSample - 1) / then.EndS);
        return old.Span with { Details = then.Details, Window = window };
    }

    private CutSpan Moved(CutSpan span, TimeWindow edges) =>
        span.MovedTo(Places.ForCut(correction, Recording, edges, old), Raw);

    private CutSpan AsDetected(CutSpan span)
    {
        var found = Revisions.LastOrDefault(cut => !cut.SpanGiven)
            ?? throw new InputException(
                "never-detected",
                $"Cut {old.Id} was made by hand, so it has no automatic edges. Move them, or delete the cut."
            );
        Places.RequireFree(correction, Recording, found.Span.Range, [old]);
        correction.Release(Recording, found.Span.Range);
        return span.MovedTo(found.Span.Range, Raw) with { IsGiven = false };
    }

    private CutSpan WithAir(CutSpan span, TimeWindow? air)
    {
        if (air is null)
        {
            var automatic = Revisions.LastOrDefault(cut => cut.ZeroSpan is null) ?? old;
            return span with { ZeroSpan = null, ZeroInDoubt = automatic.Span.ZeroInDoubt };
        }

        if (Raw.Setup.Settings.Zero != ZeroMode.Auto)
        {
            throw new InputException(
                "zero-is-off",
                $"{Say.Setting("zero-span")} cannot apply, because zeroing is off for recording {Recording}. Set its "
                    + $"{Say.Setting("zero")} to auto first."
            );
        }

        Places.RequireAir(Raw, air);
        return span with { ZeroSpan = air };
    }

    private List<string> Dismissed(Cut cut, CutEdit edit)
    {
        var known = cut.FlagNotes.Keys.Union(old.FlagNotes.Keys).Union(old.DismissedFlags).ToList();
        if (edit.Dismiss.Concat(edit.Restore).Except(known).FirstOrDefault() is { } absent)
        {
            var present = known.Count == 0 ? "It has no flags" : $"Its flags are {string.Join(", ", known)}";
            throw new InputException("no-such-flag", $"Cut {old.Id} has no flag '{absent}'. {present}.");
        }

        if (edit.Dismiss.Intersect(edit.Restore).FirstOrDefault() is { } both)
        {
            throw new InputException(
                "contradiction",
                $"The flag {both} cannot be both dismissed and restored. Leave one out."
            );
        }

        return [.. old.DismissedFlags.Union(edit.Dismiss).Except(edit.Restore)];
    }
}
