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
    private PauseWatch? pauses;
    private TimeSpan? clockShift;

    /// <summary>The rate, with the longest step between stamps that is no jump. Null until it is known.</summary>
    private FoundRate? stampRate;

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
                clockShift ??= rows.ClockShift;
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
            case Paused paused:
                pauses?.Pause(paused, checkedEvent => TakeChecked(checkedEvent, emit));
                break;
            case ClockSet set:
                tally.Note(set.Notice);
                axis?.MarkClockSet();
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
        var statedHz = settings.RateHz ?? layout.RateHz;
        var stated = statedHz is { } hz && columns.Time is null ? new FoundRate(hz, RateSource.Stated, 1.5 / hz) : null;
        pauses = new PauseWatch(() => first.Columns, () => stampRate ?? stated, tally);
        if (RepeatedTables.Warning(columns, forces) is { } warning)
            tally.Note(warning);
    }

    private void Take(Rows rows, Action<RawBlock> emit) =>
        pauses!.Push(rows, checkedEvent => TakeChecked(checkedEvent, emit));

    private void TakeChecked(SourceEvent input, Action<RawBlock> emit)
    {
        if (input is LostInPause lost)
        {
            FlushChecked(emit);
            axis?.Interrupt(lost, emit);
            return;
        }

        var rows = (Rows)input;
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
        pauses?.Complete(checkedEvent => TakeChecked(checkedEvent, emit));
        FlushChecked(emit);
    }

    private void FlushChecked(Action<RawBlock> emit)
    {
        if (axis is null)
            Begin(all: true, emit);
        stamps?.Complete(spaced => axis!.Push(spaced, emit));
    }

    private void Begin(bool all, Action<RawBlock> emit)
    {
        if (first?.Timing(all) is not var (rate, pace))
            return;

        // A pause may have left too few of the first rows to show the rate.
        if (rate.Source == RateSource.Estimated && pauses!.ObservedHz is { } hz)
            rate = RateFinder.Estimated(hz);
        var stampStepS = pace is null ? 0 : 1.5 * pace.IntervalS + 3 * pace.JitterS;
        stampRate = rate with { LongestStepS = Math.Max(rate.LongestStepS, stampStepS) };
        var setup = new RecordingSetup(first.Columns, rate.Hz, rate.Source, settings)
        {
            Started = first.Started(rate) + (clockShift ?? TimeSpan.Zero),
        };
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
