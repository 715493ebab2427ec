using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Spaces evenly the rows that share a stamp, and keeps them within reach of it. A group waits for the stamp after it.
/// </summary>
/// <param name="columns">They have a time column.</param>
/// <param name="rate">The recording's rate.</param>
/// <param name="pace">
/// Null if the first stamps were fine. Then only a jump that the rows after it make up for starts the spacing.
/// </param>
/// <param name="tally">Takes the note.</param>
internal sealed class EvenStamps(ColumnSet columns, FoundRate rate, StampPace? pace, SampleTally tally)
    : IStage<Rows, Rows>
{
    private const int LargestGroup = 1 << 18;

    private readonly int time = columns.Time!.Value;
    private readonly double period = columns.TicksPerSecond / rate.Hz;
    private readonly double longest = columns.TicksPerSecond * rate.LongestStepS;
    private readonly double jitter = columns.TicksPerSecond * (pace?.JitterS ?? 0);
    private bool isSpacing = pace is not null;
    private bool isTold = pace is not null;
    private Rows? held;

    /// <summary>The first stamp and the size of the group before, and the time given to its last row.</summary>
    private double lastStamp = double.NaN;
    private int lastCount = 1;
    private double lastTime = double.NaN;

    public void Push(Rows input, Action<Rows> emit)
    {
        var scanned = held?.Count ?? 0;
        var rows = held?.Then(input) ?? input;
        var stamps = rows.Columns[time];
        var row = 0;
        while ((row = isSpacing || scanned > row ? row : EndOfFine(stamps, row)) < stamps.Length)
        {
            var end = EndOfGroup(stamps, row, Math.Max(row + 1, scanned));
            if (end == stamps.Length && end - row < LargestGroup)
                break;
            Space(stamps.AsSpan(row..end), stamps.ElementAtOrDefault(end));
            row = end;
        }

        held = row < rows.Count ? rows.Slice(row, rows.Count) : null;
        Emit(rows, row, emit);
    }

    public void Complete(Action<Rows> emit)
    {
        if (held is not { } rows)
            return;
        held = null;
        Space(rows.Columns[time], double.NaN);
        Emit(rows, rows.Count, emit);
    }

    private void Emit(Rows rows, int count, Action<Rows> emit)
    {
        for (var from = 0; from < count; from += Rows.MaxCount)
            emit(rows.Slice(from, Math.Min(count, from + Rows.MaxCount), rate.Hz));
    }

    /// <summary>Passes over the stamps before the next jump ahead.</summary>
    private int EndOfFine(double[] stamps, int row)
    {
        while (row < stamps.Length && !(stamps[row] - lastTime > longest))
        {
            var run = stamps.AsSpan(row, ColumnMath.LeadingSteps(stamps.AsSpan(row), 0, longest));
            var repeats = run.Length - 1 - run.LastIndexOfAnyExcept(run[^1]);
            lastCount = repeats + (run[^1] == lastTime && repeats == run.Length ? lastCount : 0);
            lastTime = lastStamp = run[^1];
            row += run.Length;
        }
        return row;
    }

    private int EndOfGroup(double[] stamps, int from, int end)
    {
        while (end < stamps.Length && end - from < LargestGroup && IsInGroup(stamps[end] - stamps[end - 1]))
            end++;
        return end;
    }

    private bool IsInGroup(double step) => step >= 0 && step < StampPace.WithinGroup * period;

    private void Space(Span<double> group, double nextStamp)
    {
        var stamp = group[0];
        var last = group[^1];
        var count = group.Length;
        if (double.IsNaN(stamp))
        {
            lastTime += isSpacing ? period : 0;
            lastCount += isSpacing ? 1 : 0;
            return;
        }

        var jump = stamp - lastStamp;
        if (pace is null)
            isSpacing = isSpacing ? GoesOn(stamp, count) : Begins(jump, Math.Max(count, lastCount));
        if (isSpacing)
        {
            var (first, step) = jump >= 0 ? Continued(stamp, count) : (Restarted(stamp, count, nextStamp), period);
            for (var i = 0; i < count; i++)
                group[i] = first + i * step;
        }

        lastTime = isSpacing ? group[^1] : last;
        lastStamp = stamp;
        lastCount = count;
    }

    private bool Begins(double jump, int count)
    {
        var begins = count > 1 && Math.Abs(jump - count * period) <= Math.Max(0.5 * count, 1) * period;
        if (begins && !isTold)
        {
            isTold = true;
            tally.Note(
                new Problem(
                    "coarse-stamps",
                    $"From {lastStamp / columns.TicksPerSecond:0.###} s on, some samples share a time stamp. They were "
                        + $"spaced evenly, at {rate.Hz:G5} a second."
                )
            );
        }
        return begins;
    }

    private bool GoesOn(double stamp, int count) =>
        count > 1 || lastCount > 1 || stamp - lastTime < StampPace.WithinGroup * period || stamp - lastTime > longest;

    /// <summary>The first group of a coarse clock is seldom whole, so it is counted back from the next stamp.</summary>
    private double Restarted(double stamp, int count, double nextStamp) =>
        pace is { AreEqual: true } && nextStamp - stamp < 1.5 * pace.IntervalS * columns.TicksPerSecond
            ? Math.Max(stamp, nextStamp - count * period)
            : stamp;

    private (double First, double Step) Continued(double stamp, int count)
    {
        // Neither the group before nor this one accounts for this part of the jump.
        var span = Math.Max(count, lastCount) * period;
        var unexplained = stamp - lastStamp - span;
        var tolerance = Math.Max(span / 2, 3 * jitter + 2 * period);
        if (unexplained > tolerance)
            return (lastTime + period + unexplained, period);

        // A stamp may mark the first row of its group, the last or one between.
        var ahead = stamp - (lastTime + count * period);
        var behind = lastTime - stamp;
        if (ahead > 2 * (span + tolerance))
            return (stamp, period);
        var error = ahead > 0 ? ahead : Math.Min(0, -behind);
        var step = period * (1 + Math.Clamp(error / (2 * span), -0.9, 0.4));
        return (lastTime + step, step);
    }
}
