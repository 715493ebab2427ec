using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>Places runs of rows on a recording's time axis, and finds the gaps between them.</summary>
internal sealed class TimeAxis(RecordingSetup setup, FoundRate rate, double firstTimeS, SampleTally tally)
{
    /// <summary>Larger values are damage, and would overflow when squared or plotted.</summary>
    public const double LargestValue = 1e19;

    private readonly ColumnSet columns = setup.Columns;
    private readonly DeviceClock clock = new(setup.Columns, rate);

    /// <summary>The clock and the cutting force. A row that lacks another value is kept.</summary>
    private readonly int[] required =
    [
        .. setup.Columns.ClockColumns,
        .. (setup.Forces?.Components[0].Terms ?? []).Select(term => setup.Columns.ChannelColumns[term.Channel]),
    ];
    private long next;
    private long slot = -1;
    private double wrappedTicks;
    private double offsetS;
    private double lastTimeS;
    private ClockReading last;
    private DateTimeOffset? lastArrival;
    private long damaged;
    private GapCause? interruption;
    private LostInPause? pause;
    private bool isClockSet;

    /// <summary>
    /// A row where the clock jumped. One damaged digit looks the same, so it waits for the next row to confirm it.
    /// </summary>
    private Rows? doubtful;

    public void Push(Rows rows, Action<RawBlock> emit)
    {
        for (var row = 0; row < rows.Count; )
        {
            var usable = EndOfUsable(rows, row);
            if (usable == row)
            {
                RejectRow();
                row++;
            }

            while (row < usable)
                row = TakeRun(rows, row, usable, emit);
        }
    }

    public void Interrupt(GapCause cause, Action<RawBlock> emit)
    {
        Flush(emit);
        interruption = interruption is GapCause.Disconnected or GapCause.Paused ? interruption : cause;
        pause = null;
    }

    public void Interrupt(LostInPause lost, Action<RawBlock> emit)
    {
        var isFirst = interruption is null;
        Interrupt(lost.Cause, emit);
        pause = isFirst ? lost : null;
    }

    /// <summary>The next block that follows no other gap gets one of 0 samples.</summary>
    public void MarkClockSet() => isClockSet = next > 0;

    public void Flush(Action<RawBlock> emit)
    {
        if (doubtful is { } row)
            Place(row, 0, 1, emit);
        doubtful = null;
    }

    private int TakeRun(Rows rows, int from, int usable, Action<RawBlock> emit)
    {
        var reading = clock.Read(rows.Columns, from);
        if (doubtful is not null && IsStray(clock.Read(doubtful.Columns, 0), reading))
        {
            doubtful = null;
            RejectRow();
        }

        Flush(emit);
        var neighbour =
            clock.Step(last, reading) is { Samples: 1 }
            && (reading.Ticks - last.Ticks) / columns.TicksPerSecond <= rate.LongestStepS;
        if (next > 0 && clock.Exists && !neighbour && pause is null)
        {
            doubtful = new Rows(Array.ConvertAll(rows.Columns, column => column[from..(from + 1)]))
            {
                Arrival = ArrivalOf(rows, from),
            };
            return from + 1;
        }

        var end = clock.EndOfRun(rows.Columns, from, usable);
        Place(rows, from, end, emit);
        return end;
    }

    /// <summary>
    /// True when the following row carries on from before the jump, and not from the row that jumped.
    /// </summary>
    private bool IsStray(ClockReading row, ClockReading following)
    {
        var onward = clock.Step(row, following);
        var outOfOrder = onward is null || clock.Step(last, row) is null;
        return outOfOrder && clock.Step(last, following) is not null && (onward is not { Samples: 1 } || row == last);
    }

    private int EndOfUsable(Rows rows, int from)
    {
        var end = rows.Count;
        foreach (var column in required)
            end = from + ColumnMath.LeadingWithin(rows.Columns[column].AsSpan(from..end), LargestValue);
        if (setup.Forces is not null)
            return end;
        var filled = from;
        while (filled < end && columns.ChannelColumns.Any(column => double.IsFinite(rows.Columns[column][filled])))
            filled++;
        return filled;
    }

    private void RejectRow()
    {
        damaged++;
        tally.Reject(1);
    }

    private void Place(Rows rows, int from, int to, Action<RawBlock> emit)
    {
        var reading = clock.Read(rows.Columns, from);
        var (step, estimated) = next == 0 ? (new ClockStep(1), false) : StepTo(reading, ArrivalOf(rows, from));
        slot += step.Samples;
        wrappedTicks += step.WrappedTicks;
        if (estimated)
            offsetS = lastTimeS + step.Samples / rate.Hz - (reading.Ticks + wrappedTicks) / columns.TicksPerSecond;

        var time = Times(rows, from, to);
        var whole = from == 0 && to == rows.Count;
        var cause = interruption
            ?? (
                estimated ? GapCause.Reset
                : damaged > 0 ? GapCause.Damaged
                : GapCause.Skipped
            );
        var isGap = next > 0 && (step.Samples > 1 || estimated || interruption is not null);
        var block = new RawBlock(
            setup,
            next,
            time,
            [.. columns.ChannelColumns.Select(c => whole ? rows.Columns[c] : rows.Columns[c][from..to])]
        )
        {
            GapBefore =
                isGap ? new Gap(lastTimeS, time[0], step.Samples - 1, estimated, cause)
                : isClockSet ? new Gap(lastTimeS, time[0], LostSamples: 0, Estimated: false, GapCause.ClockSet)
                : null,
        };

        next = block.End;
        slot = slot + block.Count - 1;
        lastTimeS = time[^1];
        last = clock.Read(rows.Columns, to - 1);
        lastArrival = ArrivalOf(rows, to - 1);
        damaged = 0;
        interruption = null;
        pause = null;
        isClockSet &= isGap;
        tally.Add(block);
        emit(block);
    }

    private (ClockStep Step, bool Estimated) StepTo(ClockReading reading, DateTimeOffset? arrival)
    {
        if (pause is not null)
            return clock.StepAcross(last, reading, pause.Samples + damaged + 1, pause.Tolerance);
        var byArrival = (long)Math.Max(1 + damaged, Math.Round(((arrival - lastArrival)?.TotalSeconds ?? 0) * rate.Hz));
        if (!clock.Exists)
            return interruption is null ? (new ClockStep(1 + damaged), false) : (new ClockStep(byArrival), true);

        // A short counter cannot tell how often it rolled over while the port was away, but its very next count means a
        // stall.
        var counted = clock.Step(last, reading);
        var stalled = interruption == GapCause.Silence && counted is { Samples: 1 };
        var ambiguous = interruption is not null && !stalled && columns.Time is null && byArrival > clock.CounterRange;
        return counted is { } step && !ambiguous ? (step, false) : (new ClockStep(byArrival), true);
    }

    private double[] Times(Rows rows, int from, int to)
    {
        // Seconds need no converting. Only a -0 would change, and the times of a run never decrease.
        var isAsSent = columns.TicksPerSecond == 1 && wrappedTicks == 0 && offsetS == 0 && to - from == rows.Count;
        if (isAsSent && columns.Time is { } seconds && rows.Columns[seconds][0] > 0)
            return rows.Columns[seconds];

        var time = to - from == Rows.MaxCount ? SpareColumns.Take() : new double[to - from];

        if (columns.Time is not { } column)
        {
            for (var i = 0; i < time.Length; i++)
                time[i] = firstTimeS + (slot + i) / rate.Hz;
            return time;
        }

        ColumnMath.Divide(rows.Columns[column].AsSpan(from..to), wrappedTicks, columns.TicksPerSecond, time);
        for (var i = 0; offsetS != 0 && i < time.Length; i++)
            time[i] = Math.Round(time[i] + offsetS, 9);
        return time;
    }

    private DateTimeOffset? ArrivalOf(Rows rows, int row) =>
        rows.Arrival?.AddSeconds(-(rows.Count - 1 - row) / rate.Hz);
}
