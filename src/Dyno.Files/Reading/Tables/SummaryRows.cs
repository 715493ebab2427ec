using System.Text.RegularExpressions;

namespace Dyno.Files.Reading.Tables;

/// <summary>The rows of means and deviations that people put under a table.</summary>
internal static partial class SummaryRows
{
    private const int MostAtEnd = 8;

    public static bool IsLabel(string cell) => cell.Length < 40 && (Statistic().IsMatch(cell) || Limit().IsMatch(cell));

    /// <summary>
    /// A row is known by its label. At the end, one without a run's number is also known by holding the mean, the
    /// least or the greatest of the rows above; all that follow it go with it.
    /// </summary>
    public static List<TableRow> Find(IReadOnlyList<TableRow> rows, Func<TableRow, int, double> number)
    {
        bool IsLabelled(TableRow row) =>
            Labels(row, rows[0]).Any(cell => cell.Length < 40 && Statistic().IsMatch(cell));
        // A table of nothing but statistics is meant as it is.
        if (rows.Count < 3 || IsLabelled(rows[0]))
            return [];
        var end = Enumerable
            .Range(2, rows.Count - 2)
            .TakeLast(MostAtEnd)
            .Where(at => rows.Skip(at).All(row => IsLabelled(row) || HasNoRunName(row, rows[0])))
            .FirstOrDefault(at => IsLabelled(rows[at]) || SumsUp(rows[at], [.. rows.Take(at)], number), rows.Count);
        return [.. rows.Where((row, at) => at >= end || IsLabelled(row))];
    }

    /// <summary>Further right, in a column of text, SD may be somebody's initials.</summary>
    private static IEnumerable<string> Labels(TableRow row, TableRow first) =>
        row
            .Cells.Where(cell => cell.Length > 0)
            .Where((cell, i) => i < 2 || cell.Length > 3)
            .Concat(row.Cells.Where((_, c) => Cell.KindOf(first[c]) != CellKind.Text));

    private static bool HasNoRunName(TableRow row, TableRow first) =>
        Labels(row, first).Any(IsLabel) || Cell.KindOf(row[0]) != Cell.KindOf(first[0]);

    private static bool SumsUp(TableRow row, List<TableRow> above, Func<TableRow, int, double> number)
    {
        var columns = Enumerable
            .Range(0, row.Width)
            .Where(c => Cell.IsNumber(row[c]))
            .Select(c =>
                (Value: number(row, c), Above: above.Select(r => number(r, c)).Where(double.IsFinite).ToList())
            )
            .Where(column => column.Above.Distinct().Count() > 1)
            .ToList();
        Func<List<double>, double>[] statistics = [Enumerable.Average, Enumerable.Min, Enumerable.Max, Enumerable.Sum];
        return columns.Count > 1
            && statistics.Any(statistic =>
                columns.TrueForAll(column => Math.Abs(column.Value / statistic(column.Above) - 1) < 0.001)
            );
    }

    [GeneratedRegex(
        """
            ^(mean|average|avg|median|s\.?d|std|st(d|andard)?[._\ ]*(dev(iation)?|err(or)?)(\.[sp])?|variance|sum|total
            |mittel(wert)?|durchschnitt|mw|stabw(\.[sn])?|standardabweichung|std\.?[-\ ]?abw|varianz|summe|gesamt
            |moyenne|[ée]cart[-\ ]type|media|promedio|σ|ø|x̄)(\ (value|values|of\ .*|\(.*\)))?[.:=\ ]*$
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Statistic();

    /// <summary>These also name the levels of an experiment.</summary>
    [GeneratedRegex(
        "^(min(imum)?|max(imum)?|range|count|rms|peak|anzahl)[.:= ]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Limit();
}
