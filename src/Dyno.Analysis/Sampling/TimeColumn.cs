using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Sampling;

/// <summary>What the first values of a time column say about it, where its heading leaves that open.</summary>
internal static class TimeColumn
{
    /// <summary>2008 to 2039. Earlier and later numbers are more likely a device's microseconds.</summary>
    private const double FirstUnixS = 1.2e9;
    private const double LastUnixS = 2.2e9;

    private static readonly (string Unit, double Ticks)[] Units = [("s", 1), ("ms", 1e3), ("us", 1e6), ("ns", 1e9)];

    /// <summary>The moment that a value stands for, if it has the size of a Unix time.</summary>
    public static DateTimeOffset? UnixMoment(double seconds) =>
        seconds is >= FirstUnixS and <= LastUnixS
            ? DateTimeOffset.UnixEpoch.AddMilliseconds(Math.Round(seconds * 1000))
            : null;

    /// <summary>The columns with the unit of a Unix time that states none, and a note if the unit is a guess.</summary>
    public static ColumnSet WithUnit(ColumnSet columns, double first, RigSettings settings, SampleTally tally)
    {
        var time = columns.Time!.Value;
        var column = columns.All[time];
        if (settings.TimeUnit is not null || ColumnUnits.TicksPerSecond(column) is not null)
            return columns;
        foreach (var (unit, ticks) in Units.Skip(1))
        {
            if (UnixMoment(first / ticks) is not { } moment)
                continue;
            tally.Note(
                UnixGuess(columns.NameOf(time), first.ToString("0", CultureInfo.InvariantCulture), unit, moment)
            );
            var all = columns.All.Select((other, i) => i == time ? other with { Unit = unit } : other);
            return new ColumnSet([.. all], time, columns.Counter, ticks);
        }

        if (!string.IsNullOrEmpty(column.Unit))
        {
            tally.Note(
                new Problem(
                    "unknown-time-unit",
                    $"The time is in {column.Unit}, which Dyno does not know, and was read as seconds. If that is "
                        + $"wrong, give {Say.Setting("time-unit")}."
                )
            );
        }
        return columns;
    }

    public static Problem UnixGuess(string name, string first, string unit, DateTimeOffset moment) =>
        new(
            "unix-time",
            $"{name} starts at {first} and was read as Unix time in {unit}, from {moment:yyyy-MM-dd HH:mm:ss} UTC. "
                + $"If it counts in another unit, give {Say.Setting("time-unit")}."
        );

    /// <summary>Whether the clock is only a column called T, which may as well be a temperature.</summary>
    public static bool IsInDoubt(ColumnSet columns, SourceLayout layout, RigSettings settings) =>
        columns.Time is { } time
        && columns.All[time] is { Name: "T" or "t", Unit: null or "" }
        && layout.TimeColumn is null
        && settings.TimeUnit is null
        && !ChannelMap.Parse(settings.Map).ContainsKey(Role.Time);

    /// <summary>A clock keeps its direction. A capital T must also agree with a stated rate, in some unit.</summary>
    public static bool IsClock(string name, List<double> values, double? statedHz)
    {
        var steps = StepsOf(values);
        var against = Math.Min(steps.Count(step => step < 0), steps.Count(step => step > 0));
        if (against > Math.Max(2, steps.Count(step => step != 0) / 8))
            return false;
        if (name == "t" || statedHz is not { } hz || steps.Count == 0)
            return true;
        var usual = Math.Abs(steps.Order().ElementAt(steps.Count / 2));
        bool Fits(double step) => Units.Any(unit => Math.Abs(step / unit.Ticks * hz - 1) < 0.1);
        return Fits(usual) || Fits(Math.Abs(steps.Average())) || (usual > 0 && IsEven(values));
    }

    public static bool IsEven(List<double> values) =>
        StepsOf(values).Select(Math.Abs).Order().ToList() is not { Count: > 0 } steps
        || (steps[steps.Count / 10] > 0 && steps[^(1 + steps.Count / 10)] <= 1.25 * steps[steps.Count / 10]);

    /// <summary>One step back is a reset or a wrap.</summary>
    public static bool Descends(List<double> values) =>
        StepsOf(values) is var steps && steps.Count(step => step < 0) > Math.Max(1, 9 * steps.Count(step => step > 0));

    public static List<double> StepsOf(List<double> values)
    {
        var steps = new List<double>(values.Count);
        for (var i = 1; i < values.Count; i++)
            steps.Add(values[i] - values[i - 1]);
        return steps;
    }
}
