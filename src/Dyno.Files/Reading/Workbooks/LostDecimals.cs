using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Workbooks;

/// <summary>
/// A sheet into which Excel read text of the other culture: it took the mark of 798.726 for a thousands mark and made
/// 798726 of it, but left 0.726 as text.
/// </summary>
internal sealed partial record LostDecimals(IReadOnlyList<int> Columns, double Divisor, Problem Warning)
{
    /// <exception cref="Analysis.InputException">The number of decimals varies, so it cannot be restored.</exception>
    public static LostDecimals? Find(InputFile input, IReadOnlyList<TableRow> rows, int width)
    {
        List<double> Typed(int c) => [.. rows.Select(row => row.Typed(c)).OfType<double>()];
        List<string> Texts(int c) =>
            [.. rows.Where(row => row.Typed(c) is null && Cell.IsNumber(row[c])).Select(row => row[c])];
        bool IsLarge(int c) => Typed(c).TrueForAll(n => double.IsInteger(n) && (n == 0 || Math.Abs(n) >= 1000));
        var shown = Enumerable
            .Range(0, width)
            .Where(c =>
                IsLarge(c) && Texts(c) is { Count: > 1 } texts && texts.Count(BelowOne().IsMatch) > texts.Count / 2
            )
            .ToList();
        var examples = shown.SelectMany(Texts).Where(text => BelowOne().IsMatch(text)).ToList();
        if (examples is not [var example, ..])
            return null;
        var mark = example.Contains(',') ? ',' : '.';
        if (input.Options.DecimalMark is { } given && given != mark)
            return null;

        // Excel gives the numbers that it read with a thousands mark a format that shows one.
        var columns = Enumerable
            .Range(0, width)
            .Where(c => shown.Contains(c) || (IsLarge(c) && rows.Any(row => row.Grouped.ElementAtOrDefault(c))))
            .ToList();
        var decimals = examples.Select(text => text.Length - text.IndexOf(mark) - 1).Distinct().ToList();
        var row = rows.FirstOrDefault(row => columns.Exists(c => row.Typed(c) is not (null or 0)));
        var number = columns.Select(c => row?.Typed(c)).FirstOrDefault(typed => typed is not (null or 0));
        var divisor = Math.Pow(10, decimals[0]);
        var seen = row is null
            ? $"Numbers such as {example} are stored as text"
            : Invariant($"{example} is stored as text, and row {row.Line} holds the number {number}");
        if (decimals.Count > 1)
        {
            return row is null
                ? null
                : throw input.Error(
                    "lost-decimal-marks",
                    $"{Say.Text(seen)}. Excel seems to have taken decimal marks for thousands marks, and the number of "
                        + $"decimals varies. Give Dyno the text file that the workbook was made from."
                );
        }

        var warning = new Problem(
            "lost-decimal-marks",
            $"{Say.Text(seen)}. Excel seems to have taken decimal marks for thousands marks, so the whole numbers in "
                + $"such columns were divided by {divisor:0}. If they are right as they are, give "
                + $"{Say.Setting("decimal")} {(mark == '.' ? "comma" : "point")}."
        );
        return new LostDecimals(columns, divisor, warning);
    }

    /// <summary>Whether a row was changed, in place.</summary>
    public bool Restore(TableRow row)
    {
        var restored = false;
        foreach (var column in Columns)
        {
            if (row.Typed(column) is not { } number || !double.IsInteger(number) || Math.Abs(number) < Divisor)
                continue;
            row.Numbers[column] = number / Divisor;
            restored = true;
        }
        return restored;
    }

    [GeneratedRegex(@"^[-+]?0[.,][0-9]{3,}$")]
    private static partial Regex BelowOne();
}
