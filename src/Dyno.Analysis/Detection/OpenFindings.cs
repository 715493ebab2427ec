namespace Dyno.Analysis.Detection;

/// <summary>What had been taken for idle was a cut, so all zero points so far are void.</summary>
internal sealed record ZeroWithdrawn;

/// <summary>Gathers the findings of the <see cref="CutDetector"/> into verdicts.</summary>
internal sealed class OpenFindings
{
    private readonly List<ZeroPoint> zeros = [];
    private readonly List<CutSpan> cuts = [];
    private long from;
    private bool changed;

    public void Add(object finding)
    {
        changed = true;
        if (finding is ZeroPoint point)
            zeros.Add(point);
        else if (finding is CutSpan cut)
            cuts.Add(cut with { IsNew = true });
        else
            zeros.Clear();
    }

    /// <summary>A cut follows the zero point after it, so only the point before the last has none behind it.</summary>
    public Verdict[] SoFar(bool mayBeFinal)
    {
        if (!changed)
            return [];
        var end = Math.Max(zeros.Count > 1 ? zeros[^2].Sample + 1 : from, cuts.Count > 0 ? cuts[^1].Range.End : from);
        return [Until(mayBeFinal ? Math.Max(from, end) : from)];
    }

    public Verdict Until(long finalEnd)
    {
        var verdict = new Verdict(from, finalEnd, [.. zeros], [.. cuts], []);
        zeros.RemoveAll(point => point.Sample < finalEnd);
        cuts.Clear();
        cuts.AddRange(verdict.Cuts.Where(cut => cut.Range.End > finalEnd).Select(cut => cut with { IsNew = false }));
        from = finalEnd;
        changed = false;
        return verdict;
    }
}
