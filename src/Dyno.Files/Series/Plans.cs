using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;
using Dyno.Files.Writing;

namespace Dyno.Files.Series;

/// <summary>Makes, reads and writes plans.</summary>
internal static partial class Plans
{
    /// <summary>Every combination of the lists, as often as asked.</summary>
    /// <param name="lists">Typed lists by the name of their condition. The last changes fastest.</param>
    /// <param name="repeats">How often each is cut; in rounds, unless shuffled.</param>
    /// <param name="shuffle">Gives a random order, which keeps wear and drift from looking like an effect.</param>
    /// <exception cref="InputException">A value is impossible, or the plan too long.</exception>
    public static Plan Combine(IReadOnlyList<(string Name, string Values)> lists, int repeats, Random? shuffle)
    {
        var decimalCommas = lists.Any(list => list.Values.Contains(';') && CommaInDigits().IsMatch(list.Values));
        var levels = lists.Select(list => (list.Name, Values: Levels(list.Name, list.Values, decimalCommas))).ToList();
        var count = levels.Aggregate((double)repeats, (sofar, level) => sofar * level.Values.Count);
        if (levels.Count == 0 || count is < 1 or > Plan.MostRows)
        {
            throw new InputException(
                "bad-plan-size",
                $"A plan needs a list such as {Say.Setting("feeds")} 0.1,0.2,0.3, and has 1 to {Plan.MostRows} cuts."
            );
        }

        IEnumerable<Dictionary<string, string?>> rows = Enumerable.Repeat(new Dictionary<string, string?>(), repeats);
        foreach (var (name, values) in levels)
        {
            rows = rows.SelectMany(
                _ => values,
                (row, value) => new Dictionary<string, string?>(row) { [name] = Invariant($"{value:G10}") }
            );
        }

        var all = rows.Select(Row).ToArray();
        shuffle?.Shuffle(all);
        return new Plan(all);
    }

    /// <param name="table">A row for each cut.</param>
    /// <param name="start">The details that the rows are checked against.</param>
    /// <param name="warn">Hears the table's warnings, and of columns that are not used.</param>
    /// <exception cref="InputException">A value is impossible or absent.</exception>
    public static Plan Read(LabelledTable table, CutDetails start, Action<Problem> warn)
    {
        foreach (var warning in table.Problems)
            warn(warning);
        table.RefuseUnknownUnits();
        var all = Enumerable.Range(0, table.Columns.Count).ToList();
        var used = all.FindAll(column => table.NameOf(column) is { } name && DetailsEdit.NameOf(name) is not null);
        if (
            !used.Exists(column => DetailsEdit.FindCondition(table.NameOf(column)!) is not null)
            || table.Rows.Count is 0 or > Plan.MostRows
        )
        {
            throw new InputException(
                "bad-plan-table",
                $"A plan needs headings such as feed, speed and depth, and 1 to {Plan.MostRows} rows."
            );
        }

        if (used.GroupBy(table.NameOf).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException("column-twice", $"The plan has two columns for {twice.Key}. Remove one.");
        foreach (var column in used)
        {
            if (DetailsEdit.DimensionOf(table.NameOf(column)!) is { } dimension)
                table.Factor(column, dimension, $"Give it in a unit that does.");
        }

        foreach (var column in all.Except(used).Where(column => Words.Dashed(table.Columns[column].Name) != "row"))
        {
            warn(
                new Problem(
                    "column-not-used",
                    $"The plan's column '{table.Columns[column].Name}' names no condition or label, and is not used."
                )
            );
        }

        return new Plan([.. table.Rows.Select(row => Row(table, row, used, start))]);
    }

    public static ExportTable ToTable(this Plan plan)
    {
        var fields = plan.Rows[0].Values.Keys.Select(name => DetailsEdit.FindCondition(name)!).ToList();
        double[] Column(ConditionField field) =>
            [.. plan.Rows.Select(row => double.Parse(row.Values[field.Name]!, CultureInfo.InvariantCulture))];
        return new(
            [new("row"), .. fields.Select(field => new ExportColumn(field.Key, field.Dimension.Unit()))],
            plan.Rows.Count,
            [
                [plan.Rows.Select((_, i) => i + 1.0).ToArray(), .. fields.Select(Column)],
            ]
        );
    }

    /// <summary>Commas part the values, unless semicolons do: then they are decimal commas.</summary>
    private static List<double> Levels(string name, string text, bool decimalCommas)
    {
        var list = Say.Setting(name + "s");
        if (decimalCommas && !text.AsSpan().ContainsAny(';', '.') && CommaInDigits().IsMatch(text))
        {
            throw new InputException(
                "unclear-decimal-mark",
                $"{Quantities.Quote(list, text)}, which is unclear, since another list has decimal commas. Separate "
                    + $"its values with semicolons, as \"1;5\", or write a single one with a point, as 1.5."
            );
        }

        var field = DetailsEdit.FindCondition(name)!;
        var values = text.Split(
            text.Contains(';') ? ';' : ',',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        if (values.Contains("0") && field.Range.Min > 0)
        {
            throw new InputException(
                "zero-in-list",
                $"{list} holds a 0. With decimal commas, separate the values with semicolons, as " + $"\"0,1;0,2\"."
            );
        }
        return [.. values.Select(value => field.Range.Require(Quantities.Parse(value, field.Dimension, list), list))];
    }

    private static PlanRow Row(Dictionary<string, string?> values) =>
        new(values, details => DetailsEdit.Merge(details, values));

    private static PlanRow Row(LabelledTable table, TableRow row, List<int> columns, CutDetails start)
    {
        string? Value(int column)
        {
            var name = table.NameOf(column)!;
            if (DetailsEdit.DimensionOf(name) is not { } dimension)
                return row[column] is "" ? null : row[column];
            return table.Number(row, column, dimension) is { } value ? Invariant($"{value:G10}")
                : DetailsEdit.FindCondition(name) is null ? null
                : throw (
                    row[column] is ""
                        ? new InputException("empty-cell", $"{name} is empty. Fill it in.")
                        : new InputException(
                            "not-a-number",
                            $"{Quantities.Quote(name, row[column])}, which is not a number. Correct it."
                        )
                );
        }

        try
        {
            var values = columns.ToDictionary(column => table.NameOf(column)!, Value);
            var process = new CutGeometry(start.Conditions).Process;
            if (DetailsEdit.Apply(start, values).Conditions.Process is { } planned && planned != process)
            {
                throw new InputException(
                    "other-process",
                    $"the process is {planned.Spelling()}, but the rig is set up for {process.Spelling()}. Change "
                        + $"{Say.Setting("process")} first."
                );
            }

            // An empty cell must not turn the rig's process back to turning.
            values.Remove("process");
            return Row(values);
        }
        catch (InputException problem)
        {
            throw problem.Reworded($"In line {row.Line} of the plan: {problem.Problem}");
        }
    }

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaInDigits();
}
