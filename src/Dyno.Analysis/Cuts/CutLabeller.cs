using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;

namespace Dyno.Analysis.Cuts;

/// <summary>
/// Gives each cut the details that were set when it began. Under a plan each cut takes one row, however late it is
/// found, however often it is revised and however fast the samples come.
/// </summary>
internal sealed class CutLabeller(NextCut first) : IStage<DetectorReport, Verdict>
{
    /// <summary>Of the operator's changes that no cut has begun after yet. Beyond it the oldest is merged.</summary>
    private const int MostChanges = 256;

    private readonly List<(long Sample, NextCut Next)> changes = [];

    /// <summary>The details that held from each sample on, back to the last that is final.</summary>
    private readonly List<(long Sample, CutDetails Details)> past = [(0, first.Details)];

    /// <summary>The cuts that may still be revised.</summary>
    private readonly List<CutSpan> open = [];

    /// <summary>One of these that comes back has taken its row already.</summary>
    private readonly List<CutSpan> withdrawn = [];
    private NextCut next = first;

    public void Push(DetectorReport input, Action<Verdict> emit)
    {
        foreach (var (sample, mark) in input.Marks)
        {
            if (mark.Details is { } details)
                changes.Add((sample, new NextCut(details, mark.Plan)));
        }

        while (changes.Count > MostChanges)
            TakeOldestChange();

        foreach (var verdict in input.Verdicts)
            emit(Label(verdict));
    }

    private Verdict Label(Verdict verdict)
    {
        var ranges = verdict.Cuts.Select(cut => cut.Range).ToList();
        var earlier = CutMatch.Pair(ranges, open.Concat(withdrawn), cut => cut.Range);
        var latestStart = open.Count > 0 ? open[^1].Range.First : 0;
        var cuts = new List<CutSpan>();
        foreach (var (cut, known) in verdict.Cuts.Zip(earlier))
        {
            var details = known?.Details ?? (cut.Range.End <= latestStart ? HeldAt(cut.Range.First) : Take(cut));
            cuts.Add(cut with { Details = details, IsNew = known is null });
        }

        withdrawn.AddRange(open);
        withdrawn.RemoveAll(cut => earlier.Contains(cut) || cut.Range.First < verdict.FinalEnd);
        open.Clear();
        open.AddRange(cuts.Where(cut => cut.Range.End > verdict.FinalEnd));
        while (past.Count > 1 && past[1].Sample <= verdict.FinalEnd)
            past.RemoveAt(0);
        return verdict with { Cuts = cuts };
    }

    /// <summary>A cut that is found only after a later one cannot take the next row, which is not cut yet.</summary>
    private CutDetails HeldAt(long sample) =>
        past[Math.Max(0, past.FindLastIndex(held => held.Sample <= sample))].Details;

    private CutDetails Take(CutSpan cut)
    {
        while (changes.Count > 0 && changes[0].Sample <= cut.Range.First)
            TakeOldestChange();

        var taken = next.Details;
        next = next.After(taken);
        past.Add((cut.Range.End, next.Details));
        for (var i = 0; i < changes.Count; i++)
            changes[i] = (changes[i].Sample, changes[i].Next.After(taken));
        return taken;
    }

    private void TakeOldestChange()
    {
        next = changes[0].Next;
        past.Add((changes[0].Sample, next.Details));
        changes.RemoveAt(0);
    }
}
