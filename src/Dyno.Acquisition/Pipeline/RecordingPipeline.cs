using System.Reactive.Disposables;
using System.Reactive.Linq;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Pipeline;

/// <summary>One recording's way from raw blocks to the store and the screen, whatever its source.</summary>
internal static class RecordingPipeline
{
    /// <summary>
    /// All runs on the source's thread. Once the source has ended, every sample is kept and every cut analysed.
    /// </summary>
    /// <param name="source">The recording's blocks.</param>
    /// <param name="setup">The recording.</param>
    /// <param name="sink">Stores the samples, and analyses and stores the cuts, on threads of its own.</param>
    /// <param name="live">Null when nobody watches, which spares the provisional results.</param>
    public static IDisposable Connect(
        IObservable<RawBlock> source,
        RecordingSetup setup,
        IRecordingSink sink,
        LiveRig? live
    )
    {
        var raw = (live is null ? source : source.WithMarks(live.Commands)).Publish();
        var forces = raw.Calibrate(fleeting: live is null).Publish();
        var reports = forces.FindCuts(setup, isWatched: live is not null).Publish();
        var verdicts = reports.Label(new NextCut(setup.Settings.Details, live?.Commands.Next.Plan)).Publish();

        raw.Subscribe(sink.Append);
        verdicts.Subscribe(sink.Note);
        if (live is not null)
        {
            var zeroed = forces.SubtractZero(reports).WithConditions().Publish();
            raw.Subscribe(live.Feed.Show);
            verdicts.NewCuts().Subscribe(live.Feed.Show);
            verdicts.NewDoubts().Subscribe(live.Feed.Show);
            zeroed.LowPass().Derive().Subscribe(live.Feed.Show);
            zeroed.Alarms(live.Limits).Subscribe(live.Feed.Show);
            zeroed.Connect();
        }

        // From the last stage to the first, so that no block passes a stage that is not yet listened to.
        verdicts.Connect();
        reports.Connect();
        forces.Connect();
        raw.Subscribe(_ => { }, sink.Finish);
        return new CompositeDisposable(raw.Connect(), sink);
    }
}
