using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// When each row is due, in seconds from the first. It never runs back, whatever the time column holds.
/// </summary>
internal sealed class SignalClock
{
    /// <summary>A longer jump is taken for a damaged time, which must not stall the stream.</summary>
    private const double LongestPauseS = 60;

    private readonly int? timeColumn;
    private readonly double ticksPerS;
    private readonly double? rateHz;
    private readonly double startS;
    private long count;
    private double nowS;
    private double stepS;

    /// <summary>The time column's reading at a signal time of zero.</summary>
    private double originS = double.NaN;

    public SignalClock(SourceLayout layout, double startS)
    {
        timeColumn = layout.TimeColumn;
        rateHz = layout.RateHz;
        if (timeColumn is null && rateHz is null)
        {
            throw new InputException(
                "no-rate",
                $"The source has no time column and states no sample rate. Give the rate with {Say.Setting("rate")}."
            );
        }
        ticksPerS = timeColumn is { } column ? TicksPerSecond(layout.Columns[column]) : 1;
        stepS = 1 / rateHz ?? 0;
        this.startS = nowS = startS;
    }

    public static int TicksPerSecond(Channel time) =>
        time.Unit?.ToLowerInvariant() switch
        {
            "ms" => 1000,
            "us" or "\u00b5s" or "\u03bcs" => 1_000_000,
            _ => 1,
        };

    /// <summary>Null if the layout's time column does not advance in these rows.</summary>
    public static double? RateOf(SourceLayout layout, Rows rows)
    {
        try
        {
            var columns = new ColumnSet(
                layout.Columns,
                layout.TimeColumn,
                null,
                TicksPerSecond(layout.Columns[layout.TimeColumn!.Value])
            );
            return RateFinder.Find([rows], columns, statedHz: null, all: true)?.Hz;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Call once for each row, in order.</summary>
    public double Next(Rows rows, int row)
    {
        var index = count++;
        if (timeColumn is not { } column)
            return startS + index / rateHz!.Value;

        var readingS = rows.Columns[column][row] / ticksPerS;
        var advanceS = readingS - originS - nowS;
        // The margin is for a repeated reading, which rounding may put a hair in the past.
        if (advanceS is > -1e-6 and <= LongestPauseS)
        {
            if (advanceS > 1e-7 && rateHz is null)
                stepS = stepS == 0 ? advanceS : Math.Min(stepS, advanceS);
            return nowS = Math.Max(nowS, readingS - originS);
        }

        if (index > 0)
            nowS += stepS;
        if (double.IsFinite(readingS))
            originS = readingS - nowS;
        return nowS;
    }
}
