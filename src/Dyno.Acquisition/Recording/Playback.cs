using Dyno.Acquisition.Live;
using Dyno.Acquisition.Pipeline;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Acquisition.Recording;

/// <summary>What playing a finite source gave. The recording is null when nothing was stored.</summary>
internal sealed record Played(RecordingSetup Setup, long? Recording, IReadOnlyList<Cut> Cuts);

/// <summary>Sends a file or a stored recording through the same pipeline as a port.</summary>
internal sealed record Playback
{
    /// <summary>Where to store it, whole or not at all; null to analyse only.</summary>
    public (Store Store, RecordingOrigin Origin)? Into { get; init; }

    public LiveRig? Live { get; init; }

    /// <summary>The cuts that the store already has of this source. One that is found again keeps its number.</summary>
    public IReadOnlyList<Cut> Known { get; init; } = [];

    /// <exception cref="InputException">The source holds no samples, or the settings do not fit it.</exception>
    public Played Run(IEnumerable<RawBlock> blocks, SampleTally tally, CancellationToken stop)
    {
        using var next = blocks.GetEnumerator();
        if (!next.MoveNext())
            throw new InputException("There are no samples: no row has a number in every column that is used.");
        var setup = next.Current.Setup.RequireUsable();
        var cuts = new List<Cut>();
        void Found(Cut cut)
        {
            var known = Known.FirstOrDefault(other => other.StartS < cut.SteadyEndS && cut.SteadyStartS < other.EndS);
            cuts.Add(cut with { Id = known?.Id ?? cut.Id });
            Live?.Show(cuts[^1]);
        }

        var stored = Into is var (store, origin)
            ? new StoreSink(store, setup, origin with { Hidden = true }, tally, Found)
            : null;
        using var pipeline = new BlockPipeline(
            setup,
            stored ?? (IRecordingSink)new SpoolSink(setup, tally, Found),
            Live
        );
        Live?.Count(tally);
        Live?.Begin(setup, stored?.Writer.Id);
        var firstS = next.Current.Time[0];
        var lastS = 0.0;
        var inWindow = 0L;
        do
        {
            stop.ThrowIfCancellationRequested();
            var block = next.Current;
            pipeline.Push(Live?.WithMarks(block) ?? block);
            lastS = block.Time[^1];
            inWindow += setup.Settings.Window is { } given
                ? block.Time.IndexAt(given.ToS) - block.Time.IndexAt(given.FromS)
                : 0;
        } while (next.MoveNext());

        setup.Settings.Window?.RequireSamples(inWindow, firstS, lastS);
        pipeline.Finish();
        return new Played(setup, stored?.Writer.Id, cuts);
    }
}
