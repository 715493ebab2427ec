using System.Diagnostics.CodeAnalysis;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Pipeline;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Acquisition.Recording;

/// <summary>What playing a finite source gave. The recording is null when nothing was stored.</summary>
internal sealed record Played(
    RecordingSetup Setup,
    long? Recording,
    IReadOnlyList<Cut> Cuts,
    IReadOnlyList<Doubt> Doubtful
);

/// <summary>Sends a file or a stored recording through the same pipeline as a port.</summary>
internal sealed record Playback
{
    /// <summary>Where to store it, whole or not at all; null to analyse only.</summary>
    public (Store Store, RecordingOrigin Origin)? Into { get; init; }

    /// <summary>Null unless other files are stored beside this one.</summary>
    public ImportTurn? Turn { get; init; }

    public LiveRig? Live { get; init; }

    /// <summary>The name of the file or port that the samples came from.</summary>
    public string? Source { get; init; }

    /// <summary>The cuts that the store already has of this source. One that is found again keeps its number.</summary>
    public IReadOnlyList<Cut> Known { get; init; } = [];

    /// <exception cref="InputException">The source holds no samples, or the settings do not fit it.</exception>
    public Played Run(IEnumerable<RawBlock> blocks, SampleTally tally, CancellationToken stop)
    {
        using var pipeline = new SerialDisposable();
        var cuts = new List<Cut>();
        (RecordingSetup Setup, IRecordingSink Sink)? begun = null;

        void Follow(CutChange change)
        {
            cuts.RemoveAll(cut => cut.Id == change.Old?.Id);
            if (change.New is { } cut)
                cuts.Insert(cuts.FindLastIndex(other => other.FirstSample < cut.FirstSample) + 1, cut);
            Live?.Feed.Show(new CutChange(AsKnown(change.Old), AsKnown(change.New)));
        }

        void Begin(IGroupedObservable<RecordingSetup, RawBlock> recording)
        {
            var setup = recording.Key.RequireUsable();
            var sink = OpenSink(setup, tally, Follow);
            pipeline.Disposable = RecordingPipeline.Connect(recording, setup, sink, Live);
            begun = (setup, sink);
            Live?.Monitor.Count(tally);
            Live?.Feed.Show(new RecordingBegun(setup, StoredId(sink)));
        }

        Checked(blocks, stop).AsSource().GroupBy(block => block.Setup).Subscribe(Begin);
        if (begun is not { } ended)
        {
            throw new InputException(
                "no-samples",
                $"There are no samples: no row has a number in every column that is used."
            );
        }

        return new Played(
            ended.Setup,
            StoredId(ended.Sink),
            [.. cuts.Select(cut => AsKnown(cut))],
            ended.Sink.Doubtful
        );
    }

    private static long? StoredId(IRecordingSink sink) => (sink as StoreSink)?.Writer.Id;

    /// <summary>Fails in place of ending when a given window holds no samples, so that nothing is kept.</summary>
    private static IEnumerable<RawBlock> Checked(IEnumerable<RawBlock> blocks, CancellationToken stop)
    {
        TimeWindow? window = null;
        double? firstS = null;
        var lastS = 0.0;
        var inWindow = 0L;
        foreach (var block in blocks)
        {
            stop.ThrowIfCancellationRequested();
            yield return block;
            window = block.Setup.Settings.Window;
            firstS ??= block.Time[0];
            lastS = block.Time[^1];
            if (window is not null)
                inWindow += block.Time.IndexAt(window.ToS) - block.Time.IndexAt(window.FromS);
        }

        window?.RequireSamples(inWindow, firstS ?? 0, lastS);
    }

    [return: NotNullIfNotNull(nameof(cut))]
    private Cut? AsKnown(Cut? cut)
    {
        if (cut is null)
            return null;
        var known = Known.FirstOrDefault(other => other.StartS < cut.SteadyEndS && cut.SteadyStartS < other.EndS);
        return cut with { Id = known?.Id ?? cut.Id, Source = cut.Source ?? Source };
    }

    private IRecordingSink OpenSink(RecordingSetup setup, SampleTally tally, Action<CutChange> onChange) =>
        Into is var (store, origin)
            ? new StoreSink(store, setup, origin with { Hidden = true }, tally, onChange, Turn)
            : new SpoolSink(setup, tally, onChange, isWatched: Live is not null);
}
