using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;

namespace Dyno.Tests.Cuts;

/// <summary>Analyses spans and zeros that a test gives, so that no detector takes part.</summary>
internal sealed class KnownSpans : IDisposable
{
    private readonly Spool spool;

    public KnownSpans(IEnumerable<SourceEvent> source, RigSettings? settings = null)
    {
        var blocks = source.Through(new Timebase(settings ?? new(), new SampleTally())).ToList();
        spool = new Spool(blocks[0].Setup);
        blocks.ForEach(spool.Append);
    }

    public ZeroPoint Zero(double timeS, params double[] levelN)
    {
        var sample = spool.SampleAt(timeS);
        return new ZeroPoint(sample, timeS, [.. levelN, .. new double[3 - levelN.Length]], new double[3], 0);
    }

    public CutSpan Span(double fromS, double toS) =>
        new(spool.RangeOf(new TimeWindow(fromS, toS)), spool.Setup.Settings.Details);

    public Cut Analyse(CutSpan span, params ZeroPoint[] zeros) =>
        CutAnalyser.Analyse(new CorrectedSignal(spool, new ZeroCurve(zeros)), span);

    /// <summary>For a signal whose zero is 0 throughout.</summary>
    public Cut Analyse(double fromS, double toS, double airUpToN = 0) =>
        Analyse(Span(fromS, toS) with { AirUpToN = airUpToN }, Zero(-1, 0), Zero(1e6, 0));

    public void Dispose() => spool.Dispose();
}
