using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Tables;

/// <summary>A small table of text and numbers, such as cutting conditions, read whole from delimited text.</summary>
internal sealed class TextTable
{
    public const int MaxBytes = 16 << 20;

    private readonly DecimalMarks marks;

    private TextTable(InputFile input, DelimitedHead head, List<TableRow> rows)
    {
        (Columns, Rows) = (head.Shape.Columns, rows);
        marks = new DecimalMarks(input, rows, Columns.Count, head.LikelyMark);
        Warnings = [.. new[] { head.Warning, ColumnTitle.EncodingWarning(input.Head, Columns) }.OfType<string>()];
    }

    public IReadOnlyList<Channel> Columns { get; }

    /// <summary>The rows under the header, without blank rows and comments.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    public IReadOnlyList<string> Warnings { get; }

    public static TextTable Read(string path, ReadOptions? options = null)
    {
        using var input = InputFile.Open(path, options);
        if (input.Length > MaxBytes)
            throw input.Error("a table may have 16 MB at most. Check that this is the table and not a recording.");
        var head = DelimitedHead.Find(input)
            ?? throw input.Error("it has no row with a number. Check that it is the right table.");
        var lines = new TextLines(input);
        lines.SkipTo(head.Shape.FirstLine);
        List<TableRow> rows = [];
        while (lines.Read() is { } line)
        {
            if (DelimitedHead.RowOf(line, head.Separator) is { IsComment: false, Width: > 0 } row)
                rows.Add(row);
        }
        return new TextTable(input, head, rows);
    }

    /// <summary>The number in a cell, or NaN. <see cref="Cell.IsMissing"/> tells absent from unreadable.</summary>
    public double Number(TableRow row, int column) => marks.Read(row.Line, column, row[column]);
}
