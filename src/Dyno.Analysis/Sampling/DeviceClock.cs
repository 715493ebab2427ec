using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>One row's time and counter as the device sent them; 0 where it has no such column.</summary>
internal readonly record struct ClockReading(double Ticks, double Counter);

/// <summary>How far a device moved on between two rows.</summary>
/// <param name="Samples">1 for neighbours.</param>
/// <param name="WrappedTicks">The size of the clock's range if it rolled over, else 0.</param>
internal readonly record struct ClockStep(long Samples, double WrappedTicks = 0);

/// <summary>Reads steps off a device's clock or counter, either of which may roll over.</summary>
internal sealed class DeviceClock(ColumnSet columns, FoundRate rate)
{
    private static readonly double[] BinaryRanges = [1 << 8, 1 << 12, 1 << 15, 1 << 16, 1 << 24, 1L << 31, 1L << 32];
    private static readonly double[] DecimalRanges = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6];
    private readonly double longestTicks = rate.LongestStepS * columns.TicksPerSecond;

    public bool Exists => columns.Time is not null || columns.Counter is not null;

    /// <summary>The counter's range, once it has been seen to roll over.</summary>
    public double? CounterRange { get; private set; }

    public ClockReading Read(double[][] rows, int row) =>
        new(columns.Time is { } time ? rows[time][row] : 0, columns.Counter is { } counter ? rows[counter][row] : 0);

    /// <summary>
    /// The end of the run of plain neighbours that starts at <paramref name="from"/>, no later than
    /// <paramref name="to"/>.
    /// </summary>
    public int EndOfRun(double[][] rows, int from, int to)
    {
        if (columns.Counter is { } counter)
            to = from + ColumnMath.LeadingSteps(rows[counter].AsSpan(from..to), 1, 1);
        if (columns.Time is { } time)
            to = from + ColumnMath.LeadingSteps(rows[time].AsSpan(from..to), 0, longestTicks);
        return to;
    }

    /// <summary>Null when the device went back, as after a reset.</summary>
    public ClockStep? Step(ClockReading from, ClockReading to)
    {
        var ticks = to.Ticks - from.Ticks;
        var wrapped =
            ticks >= 0
                ? 0
                : Array.Find(BinaryRanges, range =>
                    range >= 1 << 16
                    && range > from.Ticks
                    && ticks + range > 0
                    && ticks + range <= Math.Max(longestTicks, range / 1024)
                );
        ticks += wrapped;
        if (ticks < 0)
            return null;
        var byTime =
            ticks <= longestTicks ? 1 : (long)Math.Clamp(Math.Round(ticks / columns.TicksPerSecond * rate.Hz), 2, 1e15);
        if (columns.Counter is null)
            return new ClockStep(byTime, wrapped);
        if (CounterStep(from.Counter, to.Counter) is not { } counted)
            return byTime > 1 ? new ClockStep(byTime, wrapped) : null;
        return new ClockStep(byTime > CounterRange ? byTime : counted, wrapped);
    }

    /// <summary>
    /// The step across a loss that the PC's clock puts at <paramref name="expected"/>, give or take
    /// <paramref name="tolerance"/>. That tells how often a counter rolled over.
    /// </summary>
    public (ClockStep Step, bool Estimated) StepAcross(
        ClockReading from,
        ClockReading to,
        long expected,
        double tolerance
    )
    {
        var counted = Exists ? Step(from, to) : null;
        if (columns is { Time: null, Counter: not null } && (CounterRange is not null || !IsEnough(counted)))
        {
            double[] ranges = CounterRange is { } known ? [known] : [.. BinaryRanges, .. DecimalRanges];
            foreach (var range in ranges.Where(range => range > Math.Max(from.Counter, to.Counter)))
            {
                var step = to.Counter - from.Counter;
                step += range * Math.Round((expected - step) / range);
                if (step >= 1 && Math.Abs(step - expected) <= tolerance)
                    return (new ClockStep((long)step), CounterRange is null || range <= 2 * tolerance);
            }
        }

        return IsEnough(counted) ? (counted!.Value, false) : (new ClockStep(expected), true);

        bool IsEnough(ClockStep? step) => step?.Samples >= expected - tolerance;
    }

    private long? CounterStep(double from, double to)
    {
        var step = to - from;
        if (step >= 1)
            return (long)Math.Min(step, 1e15);
        var range = Array.Find(BinaryRanges, range =>
            range > from && step + range >= 1 && step + range <= Math.Min(range / 4, 4096)
        );
        if (range == 0)
            range = Array.Find(DecimalRanges, range => range == from + 1 && to == 0);
        if (range == 0)
            return null;
        if (step + range == 1)
            CounterRange = range;
        return (long)(step + range);
    }
}
