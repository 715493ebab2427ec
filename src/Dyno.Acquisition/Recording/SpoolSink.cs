using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage.Recordings;

namespace Dyno.Acquisition.Recording;

/// <summary>Analyses a recording without storing it. Its cuts are numbered from 1.</summary>
internal sealed class SpoolSink : IRecordingSink
{
    private readonly Spool spool;
    private readonly SampleTally tally;
    private readonly Action<CutChange> onChange;
    private readonly CutReviser reviser;
    private readonly VerdictWorker worker;

    /// <summary>The cuts whose samples are still in the spool.</summary>
    private readonly List<Cut> cuts = [];
    private readonly List<Doubt> doubts = [];
    private IReadOnlyList<ZeroPoint> zeros = [];
    private long lastId;

    public SpoolSink(RecordingSetup setup, SampleTally tally, Action<CutChange> onChange, bool isWatched)
    {
        this.tally = tally;
        this.onChange = onChange;
        spool = new Spool(setup);
        reviser = new CutReviser(setup);

        // A source that ran ahead would fill the spool's memory, and the analysis is slower still from its file.
        worker = isWatched ? new VerdictWorker(Follow) : new VerdictWorker(Follow, capacity: 1);
    }

    public IReadOnlyList<Doubt> Doubtful => doubts;

    public void Append(RawBlock block)
    {
        worker.ThrowIfFailed();
        spool.Append(block);
    }

    public void Note(Verdict verdict) => worker.Post(verdict);

    public void Finish() => worker.Finish();

    public void Dispose()
    {
        worker.Dispose();
        spool.Dispose();
    }

    private void Follow(Verdict verdict)
    {
        var change = ZeroChange.Of(zeros, verdict);
        var signal = new CorrectedSignal(spool, new ZeroCurve(change.New));
        Cut Analyse(CutSpan span) => CutAnalyser.Analyse(signal, span) with { Simulated = tally.Simulated };

        foreach (var each in reviser.Changes(verdict, change, cuts, Analyse))
            Make(each);
        reviser.Followed(verdict);
        cuts.Sort((one, other) => one.FirstSample.CompareTo(other.FirstSample));
        zeros = change.New;
        doubts.RemoveAll(doubt => doubt.FirstSample >= verdict.From);
        doubts.AddRange(verdict.Doubtful);
        Forget(verdict.FinalEnd);
    }

    private void Make(CutChange change)
    {
        var (old, cut) = change;
        cut = cut is null ? null : cut with { Id = old?.Id ?? ++lastId, Revision = (old?.Revision ?? 0) + 1 };
        cuts.RemoveAll(known => known.Id == old?.Id);
        if (cut is not null)
            cuts.Add(cut);
        onChange(new CutChange(old, cut));
    }

    /// <summary>A final cut is kept for as long as the zero after it may change.</summary>
    private void Forget(long finalEnd)
    {
        var reach = spool.Setup.FilterReach();
        var lastZero = zeros.LastOrDefault(point => point.Sample < finalEnd)?.Sample ?? 0;
        var settled = spool.Setup.Settings.Zero == ZeroMode.Auto ? lastZero - reach : finalEnd;
        cuts.RemoveAll(cut => cut.EndSample < settled);
        var needed = Math.Min(finalEnd, cuts.Count > 0 ? cuts[0].FirstSample : finalEnd) - reach;
        var zeroBefore = zeros.LastOrDefault(point => point.Sample < needed);
        zeros = [.. zeros.Where(point => point.Sample >= (zeroBefore?.Sample ?? 0))];

        // The channels without a role take their zero from the samples of that air.
        var airFirst = zeroBefore?.Air(spool.Setup.RateHz).First ?? 0;
        spool.Forget(spool.Setup.Settings.Zero == ZeroMode.Auto ? airFirst : needed);
    }
}
