using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Tables;

/// <summary>
/// Where the names, the units and the data are in the first rows of a table, and what each column holds.
/// </summary>
/// <param name="Names">The row of names, if there is one.</param>
/// <param name="Units">The row of units, if there is one.</param>
/// <param name="FirstLine">The number of the first line after the header.</param>
/// <param name="Kinds">What each column mostly holds.</param>
/// <param name="Data">The given rows that hold data.</param>
internal sealed record TableShape(
    TableRow? Names,
    TableRow? Units,
    long FirstLine,
    IReadOnlyList<CellKind> Kinds,
    IReadOnlyList<TableRow> Data
)
{
    /// <summary>The most rows of numbers that are taken for settings when another header follows them.</summary>
    private const int MaxSettingRows = 5;

    /// <summary>The rows above the data, other than the names and the units.</summary>
    public IReadOnlyList<TableRow> Titles { get; init; } = [];

    /// <summary>Every column, text included.</summary>
    public IReadOnlyList<Channel> Columns =>
        [.. Enumerable.Range(0, Kinds.Count).Select(c => Heading.Parse(Names?[c] ?? "", Units?[c]))];

    /// <summary>Null when no row holds a number.</summary>
    public static TableShape? Find(InputFile input, IReadOnlyList<TableRow> head)
    {
        var codes = input.Options.MissingWords();
        var rows = head.Where(row => row.Width > 0).Select(row => WithoutCodes(row, codes)).ToList();
        var valued = rows.FindAll(row => !row.IsComment && row.Cells.Any(Cell.IsValue));
        if (valued.Count == 0)
            return null;

        // Titles and settings come first, so the later rows show what data looks like.
        var typical = valued[(valued.Count / 3)..];
        var width = typical.Select(row => row.Width).OrderDescending().ElementAt(typical.Count / 10);
        if (width > SourceLayout.MaxColumns)
            throw TooWide(input, width);
        var kinds = KindsOf(typical, width);
        var valueColumns = Enumerable
            .Range(0, width)
            .Where(c => kinds[c] is CellKind.Number or CellKind.Clock)
            .ToList();
        if (valueColumns.Count == 0)
            return null;
        var usualLength = typical.CountBy(row => row.Cells.Length).MaxBy(count => count.Value).Key;

        bool IsData(TableRow row) =>
            !row.IsComment
            && row.Cells.Length >= Math.Min(usualLength, valueColumns[^1] + 1)
            && valueColumns.Exists(c => Cell.IsValue(row[c]))
            && valueColumns.TrueForAll(c => Cell.KindOf(row[c]) != CellKind.Text);
        int NamesIn(TableRow row) => valueColumns.Count(c => Cell.KindOf(row[c]) == CellKind.Text);

        var first = rows.FindIndex(IsData);
        first = first < 0 ? rows.IndexOf(valued[0]) : first;
        var later = rows.FindIndex(first, row => !row.IsComment && NamesIn(row) == valueColumns.Count);
        if (
            later > 0
            && later - first <= MaxSettingRows
            && valueColumns.Count > 1
            && !IsRepeat(rows, later)
            && rows.Skip(later).Count(IsData) > later - first
        )
        {
            first = rows.FindIndex(later, IsData);
        }

        var (names, units) = FindHeader(rows[..first], valueColumns, NamesIn);
        if (names?.Width > SourceLayout.MaxColumns)
            throw TooWide(input, names.Width);
        var firstLine = new[] { names?.Line, units?.Line }.Max() + 1 ?? rows[first].Line;
        var data = valued.FindAll(row => row.Line >= firstLine);
        return new TableShape(names, units, firstLine, KindsOf(data, Math.Max(width, names?.Width ?? 0)), data)
        {
            Titles = rows[..first].FindAll(row => row != names && row != units),
        };
    }

    public static InputException TooWide(InputFile input, int width) =>
        input.Error(
            "unusable-file",
            $"it has {width} columns and Dyno reads {SourceLayout.MaxColumns}. Save it with a column for each channel "
                + $"and a row for each sample."
        );

    /// <summary>A word that the user says stands for no reading does not make its column one of text.</summary>
    private static TableRow WithoutCodes(TableRow row, IReadOnlyList<string> codes)
    {
        bool IsCode(string cell) => codes.Contains(cell, StringComparer.OrdinalIgnoreCase);
        return codes.Count == 0 ? row : row with { Cells = Array.ConvertAll(row.Cells, c => IsCode(c) ? "nan" : c) };
    }

    private static bool IsRepeat(List<TableRow> rows, int index) =>
        rows[index].Cells.Distinct().Count() == 1
        || rows.Take(index).Any(row => row.Cells.SequenceEqual(rows[index].Cells));

    private static (TableRow? Names, TableRow? Units) FindHeader(
        List<TableRow> above,
        List<int> valueColumns,
        Func<TableRow, int> namesIn
    )
    {
        // A title fills one cell and a setting holds a number. Names may be numbers too, as in "Time,1,2".
        bool CouldName(TableRow row) =>
            row.IsComment
                ? row.Width == valueColumns[^1] + 1
                    && namesIn(row) >= Math.Max(2, valueColumns.Count - 1)
                    && !row[0].EndsWith(':')
                : namesIn(row) >= 2 || (namesIn(row) == 1 && row.Width > valueColumns[^1] && !Cell.IsValue(row[0]));

        var candidates = above.FindAll(row => CouldName(row) || (!row.IsComment && Heading.IsUnitsRow(row.Cells)));
        var units = candidates.FindLast(row =>
            !row.Cells.Any(cell => cell != "1" && Cell.IsValue(cell))
            && valueColumns.Exists(c => row[c] != "")
            && Heading.IsUnitsRow(row.Cells)
            && candidates.Exists(other => other.Line < row.Line && CouldName(other) && other.Width >= row.Width)
        );
        var names = candidates
            .Where(row => CouldName(row) && (units is null || row.Line < units.Line))
            .OrderBy(namesIn)
            .ThenBy(row => !row.IsComment)
            .LastOrDefault();
        return (names, units ?? above.FindLast(row => row.Line < names?.Line && HoldsUnitsOf(row, names!)));
    }

    /// <summary>Units may stand above the names. A title such as "Run (2)" does not fill the row.</summary>
    private static bool HoldsUnitsOf(TableRow row, TableRow names) =>
        row.Width <= names.Width
        && row.Line >= names.Line - 2
        && 2 * row.Cells.Count(cell => cell.Length > 0) >= names.Width
        && (row.Width > 1 || names.Width == 1)
        && !row.Cells.Any(cell => (cell != "1" && Cell.IsValue(cell)) || cell.EndsWith(':'))
        && Heading.IsUnitsRow(row.Cells);

    private static CellKind[] KindsOf(List<TableRow> rows, int width) =>
        [
            .. Enumerable
                .Range(0, width)
                .Select(c =>
                    rows.Select(row => Cell.KindOf(row[c]))
                        .Where(kind => kind != CellKind.Missing)
                        .CountBy(kind => kind)
                        .OrderBy(count => count.Key)
                        .DefaultIfEmpty()
                        .MaxBy(count => count.Value)
                        .Key
                ),
        ];
}
