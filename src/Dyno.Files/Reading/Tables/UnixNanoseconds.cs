using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Reading.Tables;

/// <summary>
/// A column of Unix time in nanoseconds. Its 19 digits do not fit a double, so it is counted from its first value.
/// </summary>
internal sealed record UnixNanoseconds(int Column, long Origin)
{
    /// <summary>Null unless the value is such a time, and the column has no other unit.</summary>
    public static UnixNanoseconds? Of(int index, Channel column, long first) =>
        TimeColumn.UnixMoment(first / 1e9) is not null && (ColumnUnits.TicksPerSecond(column) ?? 1e9) == 1e9
            ? new UnixNanoseconds(index, first)
            : null;

    /// <summary>
    /// Gives the column its unit, and the recording its date. Without a plainer clock, it is the time.
    /// </summary>
    public SourceLayout AddTo(SourceLayout layout, List<Problem> notices)
    {
        var column = layout.Columns[Column];
        var started = TimeColumn.UnixMoment(Origin / 1e9)!.Value;
        if (ColumnUnits.TicksPerSecond(column) is null)
        {
            var name = column.Name.Length > 0 ? Cell.Shorten(column.Name) : Invariant($"Column {Column + 1}");
            notices.Add(TimeColumn.UnixGuess(name, Invariant($"{Origin}"), "ns", started));
        }
        return layout with
        {
            Columns = [.. layout.Columns.Select((other, i) => i == Column ? other with { Unit = "ns" } : other)],
            TimeColumn = layout.TimeColumn ?? (ColumnSet.Resolve(layout, new()).Time is null ? Column : null),
            Started = layout.Started ?? started,
        };
    }
}
