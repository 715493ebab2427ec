using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Turns one source's rows into timed blocks: it clears codes for no reading, joins sparse rows, spaces shared stamps
/// and places the rows on the axis. The first rows wait until they have shown how they are timed.
/// </summary>
internal sealed class Timebase(RigSettings settings, SampleTally tally) : IStage<SourceEvent, RawBlock>
{
    private MissingCodes? codes;
    private SparseRows? sparse;
    private MissingCount? missing;
    private FirstRows? first;
    private EvenStamps? stamps;
    private TimeAxis? axis;

    /// <summary>The columns as the first rows have shown them to be.</summary>
    public ColumnSet? Columns => first?.Columns;

    public void Push(SourceEvent input, Action<RawBlock> emit)
    {
        switch (input)
        {
            case SourceLayout layout:
                Prepare(layout);
                break;
            case Rows rows:
                codes?.Clear(rows);
                sparse?.Push(rows, joined => Take(joined, emit));
                break;
            case Rejected rejected:
                tally.Reject(rejected.Count);
                tally.LastRejected = rejected.LastFrame;
                break;
            case Interrupted interrupted:
                Flush(emit);
                axis?.Interrupt(interrupted.Cause, emit);
                break;
            case SimulatedSource:
                tally.Simulated = true;
                break;
        }
    }

    public void Complete(Action<RawBlock> emit)
    {
        Flush(emit);
        axis?.Flush(emit);
        sparse?.Report();
        missing?.Report();
        foreach (var suspicion in codes?.Suspicions ?? [])
            tally.Note(suspicion);
    }

    private void Prepare(SourceLayout layout)
    {
        first = new FirstRows(layout, settings, tally);
        var columns = first.Columns;
        var used = new RecordingSetup(columns, 1, RateSource.Stated, settings).Forces?.UsedChannels ?? [];
        List<int> forces = [.. used.Select(channel => columns.ChannelColumns[channel])];
        codes = new MissingCodes(columns, forces, settings);
        sparse = new SparseRows(columns, forces, tally);
        missing = new MissingCount(columns, forces, tally);
        if (RepeatedTables.Warning(columns, forces) is { } warning)
            tally.Note(warning);
    }

    private void Take(Rows rows, Action<RawBlock> emit)
    {
        missing!.Add(rows);
        if (axis is not null)
        {
            Place(rows, emit);
            return;
        }

        first!.Add(rows);
        Begin(all: false, emit);
    }

    private void Flush(Action<RawBlock> emit)
    {
        sparse?.Complete(joined => Take(joined, emit));
        if (axis is null)
            Begin(all: true, emit);
        stamps?.Complete(spaced => axis!.Push(spaced, emit));
    }

    private void Begin(bool all, Action<RawBlock> emit)
    {
        if (first?.Timing(all) is not var (rate, pace))
            return;
        var setup = new RecordingSetup(first.Columns, rate.Hz, rate.Source, settings) { Started = first.Started(rate) };
        axis = new TimeAxis(setup, rate, first.FirstTimeS, tally);
        stamps = first.Columns.Time is null ? null : new EvenStamps(first.Columns, rate, pace, tally);
        foreach (var rows in first.Release())
            Place(rows, emit);
    }

    private void Place(Rows rows, Action<RawBlock> emit)
    {
        if (stamps is null)
            axis!.Push(rows, emit);
        else
            stamps.Push(rows, spaced => axis!.Push(spaced, emit));
    }
}
