using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;

namespace Dyno.Acquisition.Recording;

/// <summary>Analyses a recording without storing it. Its cuts are numbered from 1.</summary>
internal sealed class SpoolSink : IRecordingSink
{
    private readonly Spool spool;
    private readonly FindingWorker worker;
    private readonly List<ZeroPoint> zeros = [];
    private long cuts;

    public SpoolSink(RecordingSetup setup, SampleTally tally, Action<Cut> onCut)
    {
        spool = new Spool(setup);
        var signal = new CorrectedSignal(spool, new ZeroCurve(zeros));
        worker = new FindingWorker(findings =>
        {
            foreach (var finding in findings)
            {
                if (finding is ZeroPoint point)
                    zeros.Add(point);
                else if (finding is CutSpan span)
                    Analyse(span);
                else
                    zeros.Clear();
            }
        });

        void Analyse(CutSpan span)
        {
            onCut(CutAnalyser.Analyse(signal, span) with { Id = ++cuts, Simulated = tally.Simulated });

            // Cuts come in order, and do not overlap.
            spool.Forget(span.Range.End - setup.FilterReach());
        }
    }

    public void Append(RawBlock block)
    {
        worker.ThrowIfFailed();
        spool.Append(block);
    }

    public void Note(Finding finding) => worker.Post(finding);

    public void Finish() => worker.Finish();

    public void Dispose()
    {
        worker.Dispose();
        spool.Dispose();
    }
}
