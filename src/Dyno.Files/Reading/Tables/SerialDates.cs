using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Reading.Tables;

/// <summary>
/// A time column of Excel's day numbers, such as 45365.4375, which a date becomes when it loses its format.
/// </summary>
internal sealed record SerialDates(int Column, double FirstDay)
{
    private const double Year2000 = 36526,
        Year2100 = 73051,
        SecondsPerDay = 86_400;

    /// <summary>Two seconds, in days. Seconds of the same size with such steps would need 43 kHz.</summary>
    private const double LongestStep = 2 / SecondsPerDay;

    public DateTimeOffset Started => new(DateTime.FromOADate(FirstDay));

    public Problem Warning =>
        new Problem(
            "excel-dates",
            $"Column {Column + 1} was read as Excel's day numbers, from {Started:yyyy-MM-dd HH:mm:ss}. If it is "
                + $"in seconds, add [s] to its name."
        );

    public static SerialDates? Find(IReadOnlyList<Channel> columns, IReadOnlyList<TableRow> rows)
    {
        foreach (var (c, column) in columns.Index().Where(column => IsUnitlessTime(column.Item)))
        {
            var days = rows.Select(row => Cell.Number(row[c].Replace(',', '.'), '.')).Where(double.IsFinite).ToList();
            if (
                days is [> Year2000 and < Year2100 and var first, .., var last]
                && (last - first) / (days.Count - 1) is > 0 and < LongestStep
            )
            {
                return new SerialDates(c, first);
            }
        }
        return null;
    }

    /// <summary>Excel's fifteen digits resolve a day number to about 10 µs.</summary>
    public double SecondsAt(double day) => Math.Round((day - FirstDay) * SecondsPerDay, 5);

    private static bool IsUnitlessTime(Channel column) =>
        column.Unit is null or "d" or "days"
        && ColumnUnits.TicksPerSecond(column) is null
        && (
            ChannelMap.RoleOf(column.Name) == Role.Time
            || column.Name.StartsWith("dat", StringComparison.OrdinalIgnoreCase)
        );
}
