namespace Dyno.Analysis.Detection;

/// <summary>Decides when a provisional cut or doubt is told, and tells nothing twice.</summary>
internal sealed class Publisher(double rateHz, Orders orders)
{
    /// <summary>With another load after it, a cut cannot wait for its zero.</summary>
    private const double FollowedWaitS = 1.6;

    /// <summary>A short cut may be the first contact of an interrupted one.</summary>
    private const double ShortWaitS = 4;

    private const double LongestWaitS = Settling.LongestWaitS + 0.6;

    private Verdict shown = new(0, 0, [], [], []);

    /// <summary>The last survey has a cut or a doubt that is over, and is still held back.</summary>
    public bool IsWaiting { get; private set; }

    /// <summary>What has ended so far; null when that is what was told last.</summary>
    public Verdict? News(Reading reading)
    {
        var end = reading.Survey.Trace.Frames[^1].End;
        var verdict = reading.Verdict with
        {
            Cuts = [.. reading.Verdict.Cuts.Where(cut => HasEnded(cut, reading, end))],
            Doubtful = [.. reading.Verdict.Doubtful.Where(doubt => end - doubt.EndSample >= FollowedWaitS * rateHz)],
        };
        IsWaiting =
            verdict.Cuts.Count < reading.Verdict.Cuts.Count(cut => cut.Range.End < end)
            || verdict.Doubtful.Count < reading.Verdict.Doubtful.Count;
        if (IsSame(verdict, shown.Since(verdict.From)))
            return null;
        shown = verdict;
        return verdict;
    }

    /// <summary>A final verdict, with what has been told of the time after it, so that nothing vanishes.</summary>
    public Verdict Completed(Verdict final)
    {
        var later = shown.Since(final.FinalEnd);
        shown = final with
        {
            Zeros = [.. final.Zeros, .. later.Zeros],
            Cuts = [.. final.Cuts, .. later.Cuts],
            Doubtful = [.. final.Doubtful, .. later.Doubtful],
        };
        return shown;
    }

    private static bool IsSame(Verdict one, Verdict other)
    {
        static (long, long, DoubtCode) Key(Doubt doubt) => (doubt.FirstSample, doubt.EndSample, doubt.Code);

        return one.Zeros.SequenceEqual(other.Zeros)
            && one.Cuts.Select(cut => cut.Range).SequenceEqual(other.Cuts.Select(cut => cut.Range))
            && one.Doubtful.Select(Key).SequenceEqual(other.Doubtful.Select(Key));
    }

    private bool HasEnded(CutSpan cut, Reading reading, long end)
    {
        if (cut.Window is not null || cut.Range.End >= end)
            return false;
        var wasShown = shown.Cuts.Any(other => other.Range.Overlap(cut.Range).Count > 0);
        return wasShown || end - cut.Range.End >= WaitS(cut, reading) * rateHz;
    }

    private double WaitS(CutSpan cut, Reading reading)
    {
        var trace = reading.Survey.Trace;
        var after = cut.Range.End + trace.Clock.Samples;
        var later = reading.Survey.Loads.FindAll(load => trace.Samples(load.Range).End > after);
        if (!later.Exists(load => load.Kind >= LoadKind.Doubtful))
            return reading.Measured.Exists(zero => zero.Point.Sample >= cut.Range.End) ? 0 : LongestWaitS;
        if (orders.IsStopAt(cut.Range.End))
            return 0;
        return cut.Range.Count < Contacts.LongestPeriodS * rateHz ? ShortWaitS : FollowedWaitS;
    }
}
