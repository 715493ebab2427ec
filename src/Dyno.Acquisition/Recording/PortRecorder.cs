using Dyno.Acquisition.Live;
using Dyno.Acquisition.Pipeline;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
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
    private readonly List<long> recordings = [];
    private SampleTally tally = new();
    private Timebase? timebase;
    private BlockPipeline? pipeline;
    private volatile StoreSink? sink;
    private RateCheck? rateCheck;
    private SourceLayout? layout;
    private RigSettings? changed;

    public IReadOnlyList<long> Recordings => recordings;

    /// <summary>Blocks until the source ends or is stopped, and then until all that arrived is stored and analysed.</summary>
    public void Run(CancellationToken stop)
    {
        using var onStop = stop.Register(() => sink?.BeginShutdown());
        source.StatusChanged += live.Show;
        live.Fills = () => new QueueFills(source.QueueFill, sink?.Writer.QueueFill ?? 0, sink?.AnalysisFill ?? 0);
        Begin();
        foreach (var item in source.Read(stop))
        {
            if (Interlocked.Exchange(ref changed, null) is { } next)
            {
                settings = next;
                BeginAgain();
                if (layout is not null)
                    timebase!.Push(layout, Record);
            }

            if (item is SourceLayout && layout is not null)
            {
                live.Warn("The device now sends other columns, so a new recording begins.");
                BeginAgain();
            }

            layout = item as SourceLayout ?? layout;
            if (item is FeedAnnounced feed && origin.Kind == SourceKind.Simulator)
            {
                live.ChangeDetails(details =>
                    details with
                    {
                        Conditions = details.Conditions with { FeedMm = feed.FeedMm, UncutMm = null },
                    }
                );
            }

            if (rateCheck?.Watch(item) is { } mismatch && origin.Kind == SourceKind.Port)
                live.Warn(mismatch);
            if (item is DeviceWarning warning)
                live.Warn(warning.Message);
            timebase!.Push(item, Record);
        }

        Finish();
    }

    /// <summary>From any thread: what arrives next begins a new recording with these settings.</summary>
    public void Change(RigSettings next) => Volatile.Write(ref changed, next);

    public void Dispose() => pipeline?.Dispose();

    private void BeginAgain()
    {
        Finish();
        tally = new SampleTally { Simulated = tally.Simulated, LastRejected = tally.LastRejected };
        Begin();
    }

    private void Begin()
    {
        timebase = new Timebase(settings with { Details = live.Details }, tally);
        live.Count(tally);
    }

    private void Record(RawBlock block)
    {
        if (pipeline is null)
        {
            sink = new StoreSink(store, block.Setup, origin, tally, live.Show);
            sink.Writer.ProblemChanged += live.ShowStoreProblem;
            sink.AnalysisFailed += live.ShowStoreProblem;
            pipeline = new BlockPipeline(block.Setup, sink, live);
            rateCheck = new RateCheck(block.Setup);
            recordings.Add(sink.Writer.Id);
            live.Begin(block.Setup, sink.Writer.Id);
        }

        pipeline.Push(live.WithMarks(block));
    }

    private void Finish()
    {
        timebase!.Complete(Record);
        pipeline?.Finish();
        pipeline?.Dispose();
        pipeline = null;
        sink = null;
        rateCheck = null;
    }
}
