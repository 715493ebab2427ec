using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>Tables that stand side by side, and repeat their headings: Time, Fc, Time.1, Fc.1.</summary>
internal static partial class RepeatedTables
{
    /// <summary>The time column of the table that holds a column, where each table starts with one.</summary>
    public static int? TimeOf(IReadOnlyList<Channel> columns, int column) =>
        TimeColumns(columns) is [var first, _, ..] times && first < column && times[^1] < columns.Count - 1
            ? times.FindLast(time => time < column)
            : null;

    /// <summary>Names the columns that look like the ones that are analysed, and are not.</summary>
    public static Problem? Warning(ColumnSet columns, IReadOnlyList<int> forces)
    {
        var others = columns
            .ChannelColumns.Except(forces)
            .Where(other => forces.Any(force => IsCopy(columns.All[other], columns.All[force])))
            .ToList();
        if (others.Count == 0)
            return null;
        string Listed(IEnumerable<int> listed) =>
            string.Join(", ", listed.Select(column => Invariant($"{column + 1} {columns.NameOf(column)}")));
        var time = TimeOf(columns.All, others[0]) is { } own ? Invariant($"time={own + 1},") : "";
        return new Problem(
            "tables-side-by-side",
            $"Several tables seem to be side by side. The columns {Listed(forces)} were analysed, and "
                + $"{Listed(others)} were not. Choose others with {Say.Setting("map")}"
                + Say.OnCommandLine($" {time}fc={others[0] + 1}")
                + Say.Text(".")
        );
    }

    /// <summary>The columns of the other tables, if a column has its like in one of them.</summary>
    public static IEnumerable<int> Outside(IReadOnlyList<Channel> columns, int column) =>
        columns.Count(other => IsCopy(other, columns[column])) > 1 && TimeOf(columns, column) is { } time
            ? Enumerable.Range(0, columns.Count).Where(other => TimeOf(columns, other) != time)
            : [];

    /// <summary>The name without the number that tells it from its like.</summary>
    public static string Stem(string name) =>
        name is [.., (>= '0' and <= '9') or ')'] ? Numbered().Replace(name, "") : name;

    private static List<int> TimeColumns(IReadOnlyList<Channel> columns)
    {
        var first = columns.FirstOrDefault(column => ChannelMap.RoleOf(Stem(column.Name)) == Role.Time);
        // T1 and T2 are thermocouples.
        return first is null || Stem(first.Name) == "T"
            ? []
            : [.. Enumerable.Range(0, columns.Count).Where(i => IsAlike(columns[i], first))];
    }

    private static bool IsAlike(Channel one, Channel other) =>
        Stem(one.Name).Equals(Stem(other.Name), StringComparison.OrdinalIgnoreCase);

    /// <summary>Numbered sensors, such as ch1 and ch2, are no copies.</summary>
    private static bool IsCopy(Channel one, Channel other) =>
        one.Name.Length > 0
        && IsAlike(one, other)
        && (
            one.Name == Stem(one.Name)
            || other.Name == Stem(other.Name)
            || ChannelMap.RoleOf(Stem(one.Name)) is not null
        );

    [GeneratedRegex(@"\s*(\[[^\[\]]*\]|\([^()0-9]*\))?[._\s#-]*\(?[0-9]{1,3}\)?$")]
    private static partial Regex Numbered();
}
