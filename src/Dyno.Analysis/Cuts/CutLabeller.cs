using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Cuts;

/// <summary>
/// Gives each cut the details that were set when it began. Under a plan each cut takes one row, however late it is
/// found and however fast the samples come.
/// </summary>
internal sealed class CutLabeller(NextCut first) : IStage<DetectorReport, Finding>
{
    /// <summary>The operator's changes that no cut has begun after yet. The oldest is merged when there are more.</summary>
    private const int MostChanges = 256;

    private readonly List<(long Sample, NextCut Next)> changes = [];
    private NextCut next = first;

    public void Push(DetectorReport input, Action<Finding> emit)
    {
        foreach (var (sample, mark) in input.Marks)
        {
            if (mark.Details is { } details)
                changes.Add((sample, new NextCut(details, mark.Plan)));
        }

        while (changes.Count > MostChanges)
            TakeOldestChange();

        foreach (var finding in input.Findings)
            emit(finding is CutSpan cut ? Label(cut) : finding);
    }

    private CutSpan Label(CutSpan cut)
    {
        while (changes.Count > 0 && changes[0].Sample <= cut.Range.First)
            TakeOldestChange();

        var taken = next.Details;
        next = next.After(taken);
        for (var i = 0; i < changes.Count; i++)
            changes[i] = (changes[i].Sample, changes[i].Next.After(taken));
        return cut with { Details = taken };
    }

    private void TakeOldestChange()
    {
        next = changes[0].Next;
        changes.RemoveAt(0);
    }
}
