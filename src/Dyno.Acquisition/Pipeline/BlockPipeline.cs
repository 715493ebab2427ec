using System.Reactive.Linq;
using System.Reactive.Subjects;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Pipeline;

/// <summary>
/// One recording's way from raw blocks to the store and the screen, whatever its source. It runs on the caller's thread.
/// </summary>
internal sealed class BlockPipeline : IDisposable
{
    private readonly Subject<RawBlock> raw = new();
    private readonly IRecordingSink sink;

    /// <param name="setup">The recording.</param>
    /// <param name="sink">Keeps the samples and analyses the cuts. The pipeline owns it.</param>
    /// <param name="live">Null when nobody watches, which spares the provisional results.</param>
    public BlockPipeline(RecordingSetup setup, IRecordingSink sink, LiveRig? live)
    {
        this.sink = sink;
        raw.Subscribe(sink.Append);
        if (live is not null)
            raw.Subscribe(live.Show);
        if (setup.Forces is null)
            return;

        var findings = (
            live is null ? raw.Calibrate().FindCuts(setup) : raw.Calibrate().Zero(live.Plan.AfterCut)
        ).Publish();
        findings.Where(finding => finding is not Zeroed).Subscribe(sink.Note);
        if (live is not null)
        {
            var forces = findings.OfType<Zeroed>().Select(zeroed => zeroed.Block);
            forces.LowPass().Derive().Subscribe(live.Show);
            forces.Alarms(live.Limits).Subscribe(live.Show);
        }

        findings.Connect();
    }

    public void Push(RawBlock block) => raw.OnNext(block);

    /// <summary>Returns when every sample is kept and every cut analysed.</summary>
    public void Finish()
    {
        raw.OnCompleted();
        sink.Finish();
    }

    public void Dispose()
    {
        raw.Dispose();
        sink.Dispose();
    }
}
