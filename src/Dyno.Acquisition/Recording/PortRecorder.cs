using System.Reactive.Disposables;
using System.Reactive.Linq;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Pipeline;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// Records a port. The recording goes on across unplugs; a new one begins when the columns or their roles change.
/// </summary>
internal sealed class PortRecorder(
    Store store,
    PortSource source,
    RecordingOrigin origin,
    RigSettings settings,
    LiveRig live
) : IDisposable
{
    /// <summary>For this long after a pause, arrivals may be its backlog and do not show the rate.</summary>
    private static readonly TimeSpan CatchingUp = TimeSpan.FromSeconds(2);

    private readonly List<long> recordings = [];
    private readonly SerialDisposable pipeline = new();
    private SampleTally tally = new();
    private volatile StoreSink? sink;
    private RateCheck? rateCheck;
    private RigSettings? changed;
    private DateTimeOffset? caughtUp;

    public IReadOnlyList<long> Recordings => recordings;

    /// <summary>Blocks until the source ends or is stopped, and then until all is stored and analysed.</summary>
    public void Run(CancellationToken stop)
    {
        using var onStop = stop.Register(() => sink?.BeginShutdown());
        source.StatusChanged += live.Feed.Show;
        live.Monitor.Fills = Fills;
        source
            .Read(stop)
            .AsSource()
            .Do(PassOnNews)
            .SplitIntoRecordings(settings, () => Interlocked.Exchange(ref changed, null))
            .Subscribe(Record, CloseRecording);
    }

    /// <summary>From any thread: what arrives next begins a new recording with these settings.</summary>
    public void Change(RigSettings next) => Volatile.Write(ref changed, next);

    public void Dispose() => pipeline.Dispose();

    private QueueFills Fills() => new(source.QueueFill, sink?.Writer.QueueFill ?? 0, sink?.AnalysisFill ?? 0);

    private void PassOnNews(SourceEvent item)
    {
        // The simulator stands in for the operator, who would type the feed.
        if (item is FeedAnnounced feed && origin.Kind == SourceKind.Simulator)
        {
            live.Commands.ChangeDetails(details =>
                details with
                {
                    Conditions =
                        details.Conditions.Process == CuttingProcess.Milling
                            ? details.Conditions with
                            {
                                ToothFeedMm = feed.FeedMm,
                            }
                            : details.Conditions with
                            {
                                FeedMm = feed.FeedMm,
                                UncutMm = null,
                            },
                }
            );
        }

        caughtUp = (item as Paused)?.Ended + CatchingUp ?? caughtUp;
        var isBacklog = item is Paused || (item as Rows)?.Arrival < caughtUp;
        if (
            rateCheck?.Watch(isBacklog ? new Interrupted(GapCause.Paused) : item) is { } mismatch
            && origin.Kind == SourceKind.Port
        )
        {
            live.Feed.Warn(mismatch);
        }
        if (item is DeviceWarning warning)
            live.Feed.Warn(warning.Problem);
    }

    private void Record(RecordingEvents recording)
    {
        CloseRecording();
        if (recording.HasOtherColumns)
            live.Feed.Warn("The device now sends other columns, so a new recording begins.");
        tally = new SampleTally
        {
            Simulated = tally.Simulated,
            LastRejected = tally.LastRejected,
            OnNote = live.Feed.Warn,
        };
        live.Monitor.Count(tally);

        // There is one group, and it begins with the first block: only then is the rate known.
        recording
            .Events.PlaceInTime(recording.Settings with { Details = live.Commands.Next.Details }, tally)
            .GroupBy(block => block.Setup)
            .Subscribe(blocks => OpenRecording(blocks.Key, blocks));
    }

    private void OpenRecording(RecordingSetup setup, IObservable<RawBlock> blocks)
    {
        var opened = new StoreSink(store, setup, origin, tally, live.Feed.Show);
        opened.Writer.ProblemChanged += live.Feed.ShowStoreProblem;
        opened.AnalysisFailed += live.Feed.ShowStoreProblem;
        pipeline.Disposable = RecordingPipeline.Connect(blocks, setup, opened, live);
        sink = opened;
        rateCheck = new RateCheck(setup);
        recordings.Add(opened.Writer.Id);
        live.Feed.Show(new RecordingBegun(setup, opened.Writer.Id));
        foreach (var unused in origin.Kind == SourceKind.Port ? Unused.Timing(setup) : [])
            live.Feed.Warn(unused);
    }

    private void CloseRecording()
    {
        pipeline.Disposable = null;
        sink = null;
        rateCheck = null;
    }
}
