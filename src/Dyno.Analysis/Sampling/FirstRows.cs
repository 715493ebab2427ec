using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Holds a source's first rows until they show its clock, unit, direction and rate. Each question looks at a fixed
/// number of rows, so the answers do not depend on how the rows were split.
/// </summary>
internal sealed class FirstRows(SourceLayout layout, RigSettings settings, SampleTally tally)
{
    /// <summary>A time column that is empty for this many rows is no clock.</summary>
    private const int RowsToShowClock = 64;
    private const int RowsOfFile = 1024;
    private const int RowsOfCoarseFile = 1 << 18;
    private const int MostWaitingRows = 1 << 20;

    /// <summary>Rows in descending order are all held in memory: 256 MB.</summary>
    private const long MostReversedValues = 1 << 25;

    /// <summary>For how long shared stamps are watched to find the rate. Nobody waits for a file.</summary>
    private const double PaceOfPortS = 4;
    private const double PaceOfFileS = 130;

    private readonly List<Rows> waiting = [];
    private readonly double? statedHz = settings.RateHz ?? layout.RateHz;
    private long count;
    private bool isClockSettled;
    private bool descends;
    private double reversedS;

    public ColumnSet Columns { get; private set; } = ColumnSet.Resolve(layout, settings);

    public double FirstTimeS => layout.FirstTimeS;

    private bool IsLive => waiting[0].Arrival is not null;

    public void Add(Rows rows)
    {
        waiting.Add(rows);
        count += rows.Count;
    }

    public List<Rows> Release()
    {
        List<Rows> rows = [.. waiting];
        waiting.Clear();
        return rows;
    }

    public DateTimeOffset? Started(FoundRate rate) =>
        layout.Started?.AddSeconds(-Math.Min(reversedS, 1e9))
        ?? waiting[0].Arrival?.AddSeconds(-(waiting[0].Count - 1) / rate.Hz)
        ?? (
            Columns.Time is { } time && waiting.First(time, 1) is [var first]
                ? TimeColumn.UnixMoment(first / Columns.TicksPerSecond)
                : null
        );

    /// <summary>Null while more rows are needed, unless they are <paramref name="all"/> there will be.</summary>
    public (FoundRate Rate, StampPace? Pace)? Timing(bool all)
    {
        if (waiting.Count == 0 || !SettleClock(all) || !TurnAround(all))
            return null;
        all |= count >= MostWaitingRows;
        if ((IsLive || statedHz is not null) && (all || count >= RowsToShowClock) && ClockIsEmpty())
            DropClock();
        try
        {
            return Find(all);
        }
        catch (InputException) when (IsLive && Columns.Time is not null)
        {
            // A live source cannot be asked again: its useless clock is kept as a channel and arrival gives the rate.
            DropClock();
            return Timing(all);
        }
    }

    private (FoundRate, StampPace?)? Find(bool all)
    {
        if (Columns.Time is { } time)
        {
            if (RateFinder.FirstTimes(waiting, Columns, all) is not { } times)
                return null;
            if (StampPace.IsSuspected(times))
            {
                if (PaceTimes(time, all) is not { } longer)
                    return null;
                if (StampPace.Find(longer, statedHz) is { } pace)
                {
                    tally.Note(pace.Warning);
                    return (RateFinder.FromPace(pace), pace);
                }
            }
        }
        return RateFinder.Find(waiting, Columns, statedHz, all) is { } rate ? (rate, null) : null;
    }

    private List<double>? PaceTimes(int time, bool all)
    {
        var origin = waiting.First(time, 1)[0];
        var spanS = IsLive ? PaceOfPortS : PaceOfFileS;
        var most = IsLive ? 1 << 14 : 1 << 19;
        double Seconds(double tick) => (tick - origin) / Columns.TicksPerSecond;
        if (!all && count < most && !(Seconds(waiting[^1].Columns[time][^1]) >= spanS))
            return IsLive && count >= RateFinder.MaxClockRows && waiting[^1].Columns[time][^1] == origin ? [] : null;
        var times = waiting.First(time, most).ConvertAll(Seconds);
        var last = times.FindIndex(seconds => seconds >= spanS);
        return last < 0 ? times : times[..(last + 1)];
    }

    /// <summary>False while more rows are needed to tell whether the time column is one, and in which unit.</summary>
    private bool SettleClock(bool all)
    {
        if (isClockSettled || Columns.Time is not { } time)
            return true;
        var inDoubt = TimeColumn.IsInDoubt(Columns, layout, settings);
        var needed =
            !IsLive ? RowsOfFile
            : inDoubt && Columns.All[time].Name == "T" ? RowsToShowClock / 2
            : 1;
        if (!all && count < needed)
            return false;
        var values = waiting.First(time, needed);
        // A coarse clock takes longer to show its direction.
        if (!IsLive && TimeColumn.StepsOf(values).FindAll(step => step != 0).Count < 3)
        {
            if (!all && count < RowsOfCoarseFile)
                return false;
            values = waiting.First(time, RowsOfCoarseFile);
        }

        isClockSettled = true;
        if (inDoubt && !KeepsDoubtfulClock(values))
            return true;
        if (values is [var first, ..])
            Columns = TimeColumn.WithUnit(Columns, first, settings, tally);
        descends = !IsLive && TimeColumn.Descends(values);
        return true;
    }

    private bool KeepsDoubtfulClock(List<double> values)
    {
        var column = Columns.Time!.Value + 1;
        var name = Columns.All[column - 1].Name;
        var isClock = TimeColumn.IsClock(name, values, statedHz);
        if (isClock && (name == "t" || TimeColumn.IsEven(values)))
            return true;
        var start = string.Join(", ", values.Take(4).Select(value => Invariant($"{value}")));
        Wording choice = isClock
            ? (Wording)
                $"It was read as the time, although its steps are uneven. If it is a temperature, name it T [°C], or "
                + $"give {Say.Setting("rate")}."
            : $"It does not rise like a clock, so it was read as a channel, such as a temperature. If it is the time, "
                + $"give {Say.Setting("map")} time={column}.";
        var doubt = new Problem("time-or-temperature", $"The column {name} starts {start}. {choice}");
        if (!isClock && !IsLive && statedHz is null)
            throw new InputException("no-rate", $"{doubt} Otherwise give the sample rate with {Say.Setting("rate")}.");
        tally.Note(doubt);
        if (!isClock)
            DropClock();
        return isClock;
    }

    /// <summary>False while rows in descending order are still coming.</summary>
    private bool TurnAround(bool all)
    {
        if (!descends)
            return true;
        if (count * Columns.All.Count > MostReversedValues)
        {
            throw new InputException(
                "time-descends",
                $"The time runs backwards, and there are too many rows to reverse them. Sort the file by time."
            );
        }
        if (!all)
            return false;

        descends = false;
        var time = Columns.Time!.Value;
        var latest = waiting.First(time, 1)[0];
        waiting.Reverse();
        foreach (var column in waiting.SelectMany(rows => rows.Columns))
            Array.Reverse(column);
        var earliest = waiting.First(time, 1)[0];
        reversedS = Math.Max(0, latest - earliest) / Columns.TicksPerSecond;

        // Clock times were counted from the first row, which is the latest.
        foreach (
            var times in latest == 0 && layout.TimeColumn == time ? waiting.Select(rows => rows.Columns[time]) : []
        )
        {
            foreach (ref var tick in times.AsSpan())
                tick -= earliest;
        }
        // A counter that numbers the file's rows now counts down.
        if (Columns.Counter is { } counter && TimeColumn.Descends(waiting.First(counter, RowsOfFile)))
            Columns = new ColumnSet(Columns.All, time, null, Columns.TicksPerSecond);
        tally.Note(
            new Problem(
                "time-descends",
                $"The time runs backwards, so the rows were read in reverse. If the column is a countdown, "
                    + $"rename it and give {Say.Setting("rate")}."
            )
        );
        return true;
    }

    private bool ClockIsEmpty() =>
        Columns.Time is { } time
        && !waiting.SelectMany(rows => rows.Columns[time]).Take(RowsToShowClock).Any(double.IsFinite);

    private void DropClock() => Columns = new ColumnSet(Columns.All, null, Columns.Counter, 1);
}
