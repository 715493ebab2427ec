using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Turns one source's rows into timed blocks. The first rows wait until they have shown the sample rate.
/// </summary>
internal sealed class Timebase(RigSettings settings, SampleTally tally) : IStage<SourceEvent, RawBlock>
{
    /// <summary>A time column that is empty for this many rows is no clock.</summary>
    private const int RowsToShowClock = 64;
    private const int MostWaitingRows = 1 << 20;

    private readonly List<Rows> waiting = [];
    private long waitingRows;
    private SourceLayout? layout;
    private ColumnSet? columns;
    private TimeAxis? axis;

    public void Push(SourceEvent input, Action<RawBlock> emit)
    {
        switch (input)
        {
            case SourceLayout found:
                layout = found;
                columns = ColumnSet.Resolve(found, settings);
                break;
            case Rows rows when axis is not null:
                axis.Push(rows, emit);
                break;
            case Rows rows:
                waiting.Add(rows);
                waitingRows += rows.Count;
                Begin(all: waitingRows >= MostWaitingRows, emit);
                break;
            case Rejected rejected:
                tally.Reject(rejected.Count);
                tally.LastRejected = rejected.LastFrame;
                break;
            case Interrupted interrupted:
                Begin(all: true, emit);
                axis?.Interrupt(interrupted.Cause, emit);
                break;
            case SimulatedSource:
                tally.Simulated = true;
                break;
        }
    }

    public void Complete(Action<RawBlock> emit)
    {
        Begin(all: true, emit);
        axis?.Flush(emit);
    }

    private void Begin(bool all, Action<RawBlock> emit)
    {
        if (waiting.Count == 0 || layout is null || columns is null || FindRate(all) is not { } rate)
            return;
        var started = layout.Started ?? waiting[0].Arrival?.AddSeconds(-(waiting[0].Count - 1) / rate.Hz);
        var setup = new RecordingSetup(columns, rate.Hz, rate.Source, settings) { Started = started };
        axis = new TimeAxis(setup, rate, layout.FirstTimeS, tally);
        foreach (var rows in waiting)
            axis.Push(rows, emit);
        waiting.Clear();
    }

    private FoundRate? FindRate(bool all)
    {
        var statedHz = settings.RateHz ?? layout!.RateHz;
        if (
            (waiting[0].Arrival is not null || statedHz is not null)
            && (all || waitingRows >= RowsToShowClock)
            && ClockIsEmpty()
        )
        {
            DropClock();
        }
        try
        {
            return RateFinder.Find(waiting, columns!, statedHz, all);
        }
        catch (InputException) when (waiting[0].Arrival is not null && columns!.Time is not null)
        {
            // A live source cannot be asked again: its useless clock is kept as a channel and arrival gives the rate.
            DropClock();
            return FindRate(all);
        }
    }

    private bool ClockIsEmpty() =>
        columns!.Time is { } time
        && !waiting.SelectMany(rows => rows.Columns[time]).Take(RowsToShowClock).Any(double.IsFinite);

    private void DropClock() => columns = new ColumnSet(columns!.All, null, columns.Counter, 1);
}
