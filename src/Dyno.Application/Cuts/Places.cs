using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Cuts;

/// <summary>Turns the times that a person gives into samples, or says why they cannot be used.</summary>
internal static class Places
{
    /// <summary>The samples of a cut. Like a cut's <c>end_s</c>, the span's end is included.</summary>
    /// <param name="correction">Knows the other cuts.</param>
    /// <param name="recording">The recording's number.</param>
    /// <param name="span">As given.</param>
    /// <param name="moved">The cut that is to lie there, unless it is a new one.</param>
    public static SampleRange ForCut(Correction correction, long recording, TimeWindow span, Cut? moved)
    {
        var raw = correction.Open(recording).Raw;
        RequireWithin(raw, span, "span");
        var range = raw.RangeOf(span with { ToS = span.ToS + 0.01 / raw.Setup.RateHz });

        // Two spans that meet at one time share a sample, which stays with the cut that has it.
        foreach (var other in correction.CutsOver(recording, range).Where(other => other.Id != moved?.Id))
        {
            if (other.EndSample == range.First + 1)
                range = range with { First = other.EndSample };
            else if (other.FirstSample == range.End - 1)
                range = range with { End = other.FirstSample };
        }

        RequireSamples(raw, range, span, "span");
        RequireFree(correction, recording, range, moved is null ? [] : [moved]);
        return range;
    }

    public static void RequireAir(StoredRecording raw, TimeWindow span)
    {
        RequireWithin(raw, span, "zero-span");
        RequireSamples(raw, raw.RangeOf(span), span, "zero-span");
    }

    /// <summary>No cut but <paramref name="own"/> may lie in the range.</summary>
    public static void RequireFree(Correction correction, long recording, SampleRange range, IReadOnlyList<Cut> own)
    {
        if (correction.CutsOver(recording, range).Find(cut => own.All(mine => mine.Id != cut.Id)) is { } other)
        {
            throw new InputException(
                "overlaps-cut",
                $"That would overlap cut {Say.Value("cut", other.Id)}, which runs from {other.StartS:0.###} to "
                    + $"{other.EndS:0.###} s. Move, merge or delete that cut first."
            );
        }
    }

    public static void RequireWindowInside(StoredRecording raw, SampleRange cut, TimeWindow window)
    {
        var samples = raw.RangeOf(window);
        if (samples.Count < 2 || samples.Overlap(cut).Count == 0)
        {
            throw new InputException(
                "window-outside-cut",
                $"{Say.Setting("window")} {window.FromS:G10}:{window.ToS:G10} must contain at least two samples "
                    + $"of the cut, which runs from {raw.TimeOf(cut.First):0.###} to {raw.TimeOf(cut.End - 1):0.###} s."
            );
        }
    }

    /// <summary>The span with other edges. A given window keeps what lies within them, or becomes automatic.</summary>
    public static CutSpan MovedTo(this CutSpan span, SampleRange range, StoredRecording raw)
    {
        var moved = span with { Range = range, IsGiven = true };
        if (span.Window is not { } window)
            return moved;
        var samples = raw.RangeOf(window);
        if (samples.Overlap(range).Count < 2)
            return moved with { Window = null };
        var fromS = samples.First < range.First ? raw.TimeOf(range.First) : window.FromS;
        var toS = samples.End > range.End ? raw.TimeOf(range.End - 1) : window.ToS;
        var clipped = new TimeWindow(fromS, toS);
        return moved with { Window = raw.RangeOf(clipped).Count < 2 ? null : clipped };
    }

    private static void RequireWithin(StoredRecording raw, TimeWindow span, string setting)
    {
        var periodS = 1 / raw.Setup.RateHz;
        var startS = raw.StartS;
        var endS = raw.SampleCount == 0 ? startS : raw.TimeOf(raw.SampleCount - 1) + periodS;
        if (span.FromS < startS - periodS || span.ToS > endS + periodS)
        {
            throw new InputException(
                "outside-recording",
                $"{Say.Setting(setting)} {span.FromS:G10}:{span.ToS:G10} reaches outside recording {raw.Id}, which "
                    + $"runs from {startS:0.######} to {endS:0.######} s."
            );
        }
    }

    private static void RequireSamples(StoredRecording raw, SampleRange range, TimeWindow span, string setting)
    {
        // A time within a pruned stretch resolves to the first sample after it.
        var beginsInPruned =
            raw.IsPrunedWithin(new SampleRange(range.First - 1, range.First))
            && raw.TimeOf(range.First) - span.FromS > 1 / raw.Setup.RateHz;
        if (beginsInPruned || raw.IsPrunedWithin(range))
        {
            throw new InputException(
                "samples-pruned",
                $"{Say.Setting(setting)} {span.FromS:G10}:{span.ToS:G10} covers samples that were pruned. Choose a "
                    + $"stretch that is still stored, or restore a backup."
            );
        }

        if (range.Count < 2)
        {
            throw new InputException(
                "empty-span",
                $"{Say.Setting(setting)} {span.FromS:G10}:{span.ToS:G10} contains fewer than two samples. Widen it."
            );
        }
    }
}
