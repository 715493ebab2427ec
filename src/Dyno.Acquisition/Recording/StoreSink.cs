using System.Collections.Concurrent;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Levels;
using Dyno.Storage.Recordings;
using Microsoft.Extensions.Logging;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// Writes a recording to the store. Cuts are analysed from the stored samples, so an edit later starts from the same.
/// </summary>
internal sealed class StoreSink : IRecordingSink
{
    /// <summary>Nobody plots an unfinished import, so its levels wait until this many more samples are final.</summary>
    private const long ImportLevelStep = 1 << 16;

    /// <summary>A file's reader waits beyond this, or it would take the cores from the slower analysis.</summary>
    private const int ImportVerdictsAhead = 4;
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly AnalysedRecording recording;
    private readonly RecentBlocks recent;
    private readonly VerdictKeeper keeper;
    private readonly DoubtTable doubts;
    private readonly ChannelLevels channelLevels;
    private readonly VerdictWorker worker;
    private readonly Action<CutChange> onChange;
    private readonly ILogger? log;
    private readonly bool isImport;
    private readonly ImportTurn? turn;

    /// <summary>The waiting verdicts, each with the number of samples that came before it.</summary>
    private readonly ConcurrentQueue<(Verdict Verdict, long Samples)> noted = new();
    private long levelsEnd;
    private volatile bool ending;

    public StoreSink(
        Store store,
        RecordingSetup setup,
        RecordingOrigin origin,
        SampleTally tally,
        Action<CutChange> onChange,
        ImportTurn? turn = null
    )
    {
        Writer = store.Recordings.Begin(setup, origin, tally);
        turn?.Begun();
        this.turn = turn;
        this.onChange = onChange;
        log = store.Log;
        doubts = store.Doubts;
        channelLevels = store.ChannelLevels;
        isImport = origin.Hidden;
        recent = RecentBlocks.For(setup);
        recording = new AnalysedRecording(store, store.Recordings.Open(Writer.Id, setup, recent));
        keeper = new VerdictKeeper(store, recording);
        worker = isImport ? new VerdictWorker(Keep, ImportVerdictsAhead) : new VerdictWorker(Keep);
    }

    /// <summary>
    /// Raised when the analysis of a live recording has failed for good. Its samples are still stored.
    /// </summary>
    public event Action<string>? AnalysisFailed;

    public RecordingWriter Writer { get; }

    public double AnalysisFill => worker.QueueFill;

    public IReadOnlyList<Doubt> Doubtful => doubts.Of(Writer.Id);

    public void Append(RawBlock block)
    {
        if (isImport)
            worker.ThrowIfFailed();
        Writer.Append(block);
    }

    public void Note(Verdict verdict)
    {
        noted.Enqueue((verdict, Writer.Appended));
        worker.Post(verdict);
    }

    /// <summary>From now on a failing disk is retried for a few seconds only.</summary>
    public void BeginShutdown()
    {
        ending = true;
        Writer.BeginShutdown();
    }

    /// <summary>
    /// If the analysis fails, a live recording stays unfinished, and the next command takes it up again.
    /// </summary>
    public void Finish()
    {
        BeginShutdown();
        Writer.Flush();
        worker.Finish();
        turn?.WaitToKeep();
        using (Unsynced.If(true))
        {
            keeper.UpdateLevels(before: 0);
            recording.UpdateLevels(Writer.Committed);
            channelLevels.Extend(recording.Raw);
        }

        recent.Forget(long.MaxValue);

        Writer.Finish();
    }

    public void Dispose()
    {
        BeginShutdown();
        worker.Dispose();
        Writer.Dispose();
    }

    private void Keep(Verdict verdict)
    {
        var needed = SamplesBefore(verdict) + recording.Raw.Setup.FilterReach();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Writer.WaitUntilCommitted(Math.Min(needed, Writer.Appended));
                turn?.WaitToKeep();
                TryKeep(verdict);
                return;
            }
            catch (StoreException cause) when (!isImport && !ending)
            {
                // The writer announces a full disk; the verdicts wait with the samples.
                if (attempt == 1)
                    log?.AnalysisWaits(Writer.Id, cause);
                Thread.Sleep(RetryAfter);
            }
            catch (Exception cause) when (!isImport && !ending)
            {
                log?.AnalysisStopped(Writer.Id, cause);
                AnalysisFailed?.Invoke($"Cuts are no longer analysed: {cause.Message} The samples are still stored.");
                throw;
            }
        }
    }

    /// <summary>The worker may have passed over earlier verdicts.</summary>
    private long SamplesBefore(Verdict verdict)
    {
        while (noted.TryDequeue(out var next))
        {
            if (ReferenceEquals(next.Verdict, verdict))
                return next.Samples;
        }

        return Writer.Appended;
    }

    private void TryKeep(Verdict verdict)
    {
        using var unsynced = Unsynced.If(isImport);
        foreach (var change in keeper.Keep(verdict))
            onChange(change);
        if (!isImport || verdict.FinalEnd >= levelsEnd + ImportLevelStep)
            UpdateLevels(isImport ? verdict.FinalEnd : long.MaxValue);
    }

    private void UpdateLevels(long before)
    {
        using var unsynced = Unsynced.If(true);
        levelsEnd = keeper.UpdateLevels(before);

        // The store may be far ahead of the analysis, and those samples would have to be unpacked twice.
        channelLevels.Extend(recording.Raw, Math.Min(before, keeper.KnownEnd));
        recent.Forget(levelsEnd);
    }
}
