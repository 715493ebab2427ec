using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using MathNet.Numerics;

namespace Dyno.Analysis.Sampling;

/// <summary>A sample rate, and the longest step of the device's clock that is not yet a gap.</summary>
internal sealed record FoundRate(double Hz, RateSource Source, double LongestStepS);

/// <summary>Finds the sample rate from the first rows of a source.</summary>
internal static class RateFinder
{
    public const double MaxRateHz = 10_000_000;
    public const int MaxClockRows = 2048;
    private const double ClockSpanS = 0.5;
    private const int MinClockRows = 8;
    private const double ArrivalSpanS = 2;

    private static Wording TimeColumn => Say.OnCommandLine($" with {Say.Setting("map")} time=COLUMN", $" as the time");

    /// <summary>Null while more rows are needed, unless they are <paramref name="all"/> there will be.</summary>
    public static FoundRate? Find(IReadOnlyList<Rows> rows, ColumnSet columns, double? statedHz, bool all)
    {
        if (columns.Time is not null)
            return FirstTimes(rows, columns, all) is { } times ? FromClock(times, statedHz) : null;
        if (statedHz is { } hz)
            return new FoundRate(hz, RateSource.Stated, 1.5 / hz);
        return rows[0].Arrival is null
            ? throw new InputException(
                "no-rate",
                $"There is no time column. Give the sample rate{Say.OnCommandLine($" with {Say.Setting("rate")}")}, "
                    + $"or name the column{TimeColumn}."
            )
            : FromArrivals(rows, columns.Counter, all);
    }

    /// <summary>The times in seconds that decide the rate, or null while more are needed.</summary>
    public static List<double>? FirstTimes(IReadOnlyList<Rows> rows, ColumnSet columns, bool all)
    {
        // A fixed number of rows decides, so the answer is the same however they were split.
        var times = new List<double>();
        double? origin = null;
        foreach (var tick in rows.SelectMany(block => block.Columns[columns.Time!.Value]).Where(double.IsFinite))
        {
            // Dividing a Unix time first would cost its last digits.
            origin ??= Math.Abs(tick) > 1e11 ? tick : 0;
            times.Add((tick - origin.Value) / columns.TicksPerSecond);
            if (times.Count >= MaxClockRows || (times.Count >= MinClockRows && times[^1] - times[0] >= ClockSpanS))
                return times;
        }

        return all ? times : null;
    }

    public static FoundRate FromPace(StampPace pace) =>
        new(Significant(Math.Min(1 / pace.PeriodS, MaxRateHz), 5), RateSource.Clock, 1.5 * pace.PeriodS);

    public static FoundRate Estimated(double observedHz)
    {
        var hz = Significant(Math.Clamp(observedHz, 0.01, MaxRateHz), 4);
        return new FoundRate(hz, RateSource.Estimated, 1.5 / hz);
    }

    private static FoundRate FromClock(List<double> times, double? statedHz)
    {
        var steps = times.Zip(times.Skip(1), (a, b) => b - a).Where(step => step >= 0).Order().ToList();
        if (steps.Count == 0 || steps[^1] == 0)
        {
            return statedHz is { } hz
                ? new FoundRate(hz, RateSource.Stated, 1.5 / hz)
                : throw new InputException(
                    "time-not-advancing",
                    $"The time column does not advance, so it gives no sample rate. Give {Say.Setting("rate")}, or "
                        + $"another column{TimeColumn}."
                );
        }

        double Quantile(double q) => steps[(int)(q * (steps.Count - 1))];
        var median = Quantile(0.5);
        var even =
            Quantile(0.25) > 0 && Quantile(0.75) <= 1.2 * Quantile(0.25) && median * statedHz is not (> 0.5 and < 0.98);
        var longest = even ? 1.5 * median : 2.5 * Math.Max(Quantile(0.9), steps.First(step => step > 0));
        var measured = 1 / steps.Where(step => step <= longest).Average();
        if (steps.Count(step => step > 0) == 1 && steps.Count > 8)
        {
            throw new InputException(
                "time-not-advancing",
                $"The time column advances only once, so it gives no sample rate. Give {Say.Setting("rate")}."
            );
        }

        if (measured > MaxRateHz)
        {
            throw new InputException(
                "rate-too-high",
                $"The time column gives {measured:G3} samples a second; the limit is {MaxRateHz:0}. Check "
                    + $"{Say.Setting("time-unit")}."
            );
        }

        return new FoundRate(
            Math.Abs(statedHz / measured - 1 ?? 1) < 0.01 ? statedHz!.Value : Significant(measured, 7),
            RateSource.Clock,
            longest
        );
    }

    private static FoundRate? FromArrivals(IReadOnlyList<Rows> rows, int? counter, bool all)
    {
        var start = rows[0].Arrival!.Value;
        var span = (rows[^1].Arrival!.Value - start).TotalSeconds;
        if (!all && (span < ArrivalSpanS || rows.Count < 3) && rows.Count < 100_000)
            return null;

        var points = new List<(double Seconds, double Samples)>();
        var samples = 0.0;
        var previous = double.NaN;
        foreach (var block in rows)
        {
            for (var row = 0; row < block.Count; row++)
            {
                var count = counter is { } column ? block.Columns[column][row] : double.NaN;
                samples += count - previous is >= 1 and <= 100 ? count - previous : 1;
                previous = count;
            }

            points.Add(((block.Arrival!.Value - start).TotalSeconds, samples));
        }

        // The first arrivals hold whatever had queued up in the driver, so they are left out of the fit.
        var steady = points.Where(point => point.Seconds >= span / 5).ToList();
        var slope =
            steady.Count >= 3
                ? Fit.Line([.. steady.Select(p => p.Seconds)], [.. steady.Select(p => p.Samples)]).B
                : double.NaN;
        return Estimated(slope > 0 ? slope : samples / Math.Max(span, 0.01));
    }

    private static double Significant(double value, int digits) =>
        double.Parse(value.ToString("G" + digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
