using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Matlab;
using Dyno.Files.Reading.Text;
using Dyno.Files.Reading.Workbooks;

namespace Dyno.Files.Reading.Tables;

/// <summary>
/// A small table of text and numbers, such as cutting conditions, read whole from text, a workbook or a MAT file.
/// </summary>
internal sealed class TextTable
{
    public const int MaxBytes = 16 << 20;

    private const int MaxRows = 100_000;
    private const int MaxColumns = 1024;
    private const int MaxCells = 2_000_000;
    private const int MaxTitleRows = 50;

    private readonly DecimalMarks marks;

    private TextTable(
        InputFile input,
        TableShape shape,
        List<TableRow> rows,
        char? likelyMark,
        params Problem?[] warnings
    )
    {
        Columns = shape.Columns;
        Rows = [.. rows.Where(row => row is { IsComment: false, Width: > 0 } && row.Line >= shape.FirstLine)];
        marks = new DecimalMarks(input, Rows, Columns.Count, likelyMark);
        var skipped = SkippedRows(rows.Where(row => row.Line >= shape.FirstLine));
        if (skipped is not null && Rows.Count == 0)
            throw input.Error("only-comments", $"it has only comments under its headings. {skipped}");
        Problems = [.. warnings.Append(skipped).OfType<Problem>()];
    }

    public IReadOnlyList<Channel> Columns { get; }

    /// <summary>The rows under the header, without blank rows and comments.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    public IReadOnlyList<Problem> Problems { get; }

    public IReadOnlyList<string> Warnings => Problems.Messages();

    /// <param name="path">The file.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="isHeading">
    /// Knows the names that are expected, which finds the header of a table that is mostly text.
    /// </param>
    public static TextTable Read(string path, ReadOptions? options = null, Func<string, bool>? isHeading = null)
    {
        using var input = InputFile.Open(path, options);
        using var variables = MatContents.TryRead(input);
        if (variables is not null)
            return FromVariables(variables);
        if (input.Length > MaxBytes)
        {
            throw input.Error(
                "table-too-large",
                $"a table may have 16 MB at most. Check that this is the table and not a recording."
            );
        }

        return WorkbookLimits.IsWorkbook(input) ? FromWorkbook(input, isHeading) : FromText(input, isHeading);
    }

    /// <summary>The number in a cell, or NaN. <see cref="Cell.IsMissing"/> tells absent from unreadable.</summary>
    public double Number(TableRow row, int column) => row.Typed(column) ?? marks.Read(row.Line, column, row[column]);

    /// <summary>
    /// A row whose first cell is a label such as <c>#1</c> looks just like one that is commented out.
    /// </summary>
    private Problem? SkippedRows(IEnumerable<TableRow> rows)
    {
        var skipped = new Tally();
        foreach (
            var row in rows.Where(row =>
                row is { IsComment: true, Width: > 1 }
                && (row.Cells.Length >= Columns.Count || row.Cells.Skip(1).Any(Cell.IsValue))
            )
        )
        {
            skipped.Add(row.Line, "#" + string.Join(' ', row.Cells).TrimStart('#'));
        }
        return skipped.Count == 0
            ? null
            : new Problem(
                "skipped-rows",
                $"A # at the start makes a comment, which skips {skipped.Describe("row")}. To have such a row "
                    + $"read, remove the # or put another column first."
            );
    }

    private static TextTable FromVariables(MatContents contents)
    {
        var choice = MatChoice.Of(contents, isTable: true);
        var size = choice.Group;
        if (size.Length > MaxRows || size.Width > MaxColumns || size.Length * size.Width > MaxCells)
            throw TooLarge(contents.Input);
        var table = MatTable.Of(contents, choice);
        return new TextTable(contents.Input, table.Shape, table.Rows, '.', [.. table.Warnings]);
    }

    private static TextTable FromWorkbook(InputFile input, Func<string, bool>? isHeading)
    {
        using var sheet = Sheet.Open(input, largest: false);
        var rows = WithinLimits(input, sheet.Rows());
        var shape = Named(rows, isHeading).Shape
            ?? TableShape.Find(input, [.. rows.Take(TextLines.HeadLines)])
            ?? Named(rows, IsWord).Shape
            ?? throw NoTable(input);
        return new TextTable(input, shape, rows, '.', sheet.Choice.Warning);
    }

    private static TextTable FromText(InputFile input, Func<string, bool>? isHeading)
    {
        var head = NamedHead(input, isHeading)
            ?? DelimitedHead.Find(input)
            ?? NamedHead(input, IsWord)
            ?? throw NoTable(input);
        var lines = new TextLines(input);
        List<TextLine> text = [];
        while (lines.Read() is { } line)
        {
            // A spreadsheet may end its export with a million rows of bare separators.
            if (line.Text.AsSpan().ContainsAnyExcept(head.Separator, ' '))
                text.Add(line);
            if (text.Count > MaxRows)
                throw TooLarge(input);
        }

        var rows = WithinLimits(input, text.Select(line => DelimitedHead.RowOf(line, head.Separator)));
        var labels = rows.Where(
                (row, i) => text[i].EncodingGuessed && !row.IsComment && row.Line >= head.Shape.FirstLine
            )
            .SelectMany(row => row.Cells)
            .Where(cell => !Cell.IsMissing(cell) && !Cell.IsValue(cell));
        var doubt = Heading.EncodingWarning(text, head.Shape.Columns, labels);
        var unused = input.Options.UnusedBy("text", "decimal", "encoding", "line");
        var table = new TextTable(input, head.Shape, rows, head.LikelyMark, [head.Warning, doubt, .. unused]);

        // A separator inside a cell shifts the cells after it, which cannot happen in a workbook.
        var headings = Math.Min(table.Columns.Count, head.Shape.Names?.Cells.Length ?? int.MaxValue);
        return table.Rows.FirstOrDefault(row => row.Width > headings) is not { } wide
            ? table
            : throw input.Error(
                "extra-cells",
                wide.Line,
                $"it has more cells than there are headings. Name every "
                    + $"column.{(head.Separator == ',' ? " If its numbers have commas, save it with semicolons." : "")}"
            );
    }

    private static DelimitedHead? NamedHead(InputFile input, Func<string, bool>? isHeading)
    {
        var (separator, best) = "\t;,|"
            .Select(mark =>
                (
                    mark,
                    Found: Named(
                        [.. input.Head.Take(MaxTitleRows).Select(line => DelimitedHead.RowOf(line, mark))],
                        isHeading
                    )
                )
            )
            .MaxBy(candidate => candidate.Found.Known);
        return best.Shape is null ? null : new DelimitedHead(separator, best.Shape);
    }

    /// <summary>The header is the first row with the most known names, and at least two.</summary>
    private static (int Known, TableShape? Shape) Named(List<TableRow> rows, Func<string, bool>? isHeading)
    {
        var (known, at) = rows.Take(MaxTitleRows)
            .Select(
                (row, i) => (Known: row.Cells.Count(cell => isHeading?.Invoke(Heading.Parse(cell).Name) == true), i)
            )
            .DefaultIfEmpty()
            .MaxBy(row => row.Known);
        if (known < 2)
            return default;
        var units =
            rows.ElementAtOrDefault(at + 1) is { } next
            && !next.Cells.Skip(1).All(Cell.IsMissing)
            && next.Cells.All(cell => Cell.IsMissing(cell) || (!Cell.IsValue(cell) && Heading.IsUnitsRow([cell])))
                ? next
                : null;
        return (known, new TableShape(rows[at], units, (units ?? rows[at]).Line + 1, new CellKind[rows[at].Width], []));
    }

    private static List<TableRow> WithinLimits(InputFile input, IEnumerable<TableRow> all)
    {
        List<TableRow> rows = [];
        var cells = 0;
        foreach (var row in all)
        {
            rows.Add(row);
            cells += row.Cells.Length;
            if (rows.Count > MaxRows || row.Width > MaxColumns || cells > MaxCells)
                throw TooLarge(input);
        }

        return rows;
    }

    private static InputException TooLarge(InputFile input) =>
        input.Error(
            "table-too-large",
            $"a table may have {MaxRows} rows, {MaxColumns} columns and {MaxCells} cells. Check that this is the "
                + $"table and not a recording."
        );

    private static bool IsWord(string name) => name.Length > 0;

    private static InputException NoTable(InputFile input) =>
        input.Error(
            "no-table",
            $"it has neither a row with a number nor two named columns. Check that it is the right table."
        );
}
