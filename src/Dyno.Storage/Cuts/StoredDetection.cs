using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Storage.Cuts;

/// <summary>Runs the detector over stored samples. Stores nothing.</summary>
internal static class StoredDetection
{
    /// <summary>One final verdict on all that follows a sample.</summary>
    /// <param name="archive">The samples, and the settings to detect with.</param>
    /// <param name="idle">An idle sample to begin at; null for the recording's start.</param>
    /// <param name="first">The details that hold there.</param>
    /// <param name="reached">Is told how far the detector has come.</param>
    public static Verdict Detect(this ISampleArchive archive, long? idle, CutDetails first, Action<long> reached)
    {
        var from = idle ?? 0;
        var end = from;
        RawBlock Seen(RawBlock block)
        {
            end = block.End;
            reached(end);
            return block;
        }

        var verdicts = archive
            .Read(SampleRange.All with { First = from })
            .Select(Seen)
            .Through(new Calibrator(forDetection: true))
            .Through(new CutFinder(archive.Setup, startsIdle: idle is not null))
            .Through(new CutLabeller(new NextCut(first)));
        var zeros = new List<ZeroPoint>();
        var cuts = new List<CutSpan>();
        var doubts = new List<Doubt>();
        foreach (var verdict in verdicts)
        {
            zeros.RemoveAll(point => point.Sample >= verdict.From);
            cuts.RemoveAll(cut => cut.Range.First >= verdict.From);
            doubts.RemoveAll(doubt => doubt.FirstSample >= verdict.From);
            zeros.AddRange(verdict.Zeros);
            cuts.AddRange(verdict.Cuts);
            doubts.AddRange(verdict.Doubtful);
        }

        return new Verdict(from, end, zeros, cuts, doubts);
    }
}
