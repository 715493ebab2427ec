using Dyno.Analysis;
using Dyno.Analysis.Sampling;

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

    /// <summary>Every column, text included.</summary>
    public IReadOnlyList<Channel> Columns =>
        [.. Enumerable.Range(0, Kinds.Count).Select(c => ColumnTitle.Parse(Names?[c] ?? "", Units?[c]))];

    /// <summary>Null when no row holds a number.</summary>
    public static TableShape? Find(InputFile input, IReadOnlyList<TableRow> head)
    {
        var rows = head.Where(row => row.Width > 0).ToList();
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
        var firstLine = (units ?? names)?.Line + 1 ?? rows[first].Line;
        var data = valued.FindAll(row => row.Line >= firstLine);
        return new TableShape(names, units, firstLine, KindsOf(data, Math.Max(width, names?.Width ?? 0)), data);
    }

    public static InputException TooWide(InputFile input, int width) =>
        input.Error(
            "unusable-file",
            $"it has {width} columns and Dyno reads {SourceLayout.MaxColumns}. Save it with a column for each channel "
                + $"and a row for each sample."
        );

    /// <summary>
    /// The layout of a recording in this table and the reader of its rows. Trailing comments are left out.
    /// </summary>
    public (SourceLayout Layout, RowReader Reader) ToRecording(InputFile input, char? likelyMark)
    {
        // A named column that is empty so far stays: its values may start further down.
        var columns = Columns
            .Select(
                (column, c) =>
                    column.Unit is null && Kinds[c] == CellKind.Number
                        ? column with
                        {
                            Unit = CellUnits.Commonest(Data.Select(row => row[c])),
                        }
                        : column
            )
            .ToList();
        var count = Kinds.Count;
        bool HoldsRemarks(int c) => Kinds[c] == CellKind.Text || (Kinds[c] == CellKind.Missing && IsRemark(columns[c]));
        while (count > 1 && HoldsRemarks(count - 1))
            count--;
        var clock = Kinds.ToList().IndexOf(CellKind.Clock);
        var fields = Kinds
            .Take(count)
            .Select(
                (kind, c) =>
                    new Field(
                        kind switch
                        {
                            CellKind.Missing => CellKind.Number,
                            CellKind.Clock when c != clock => CellKind.Text,
                            _ => kind,
                        },
                        c
                    )
            );
        var dates = clock < 0 ? SerialDates.Find(columns[..count], Data) : null;
        var reader = new RowReader(input, [.. fields], Data, likelyMark)
        {
            EndsInText = count < Kinds.Count,
            Dates = dates,
            Columns = columns,
        };
        if (dates is not null)
            columns[dates.Column] = columns[dates.Column] with { Unit = "s" };
        if (clock < 0)
        {
            return (
                new SourceLayout(columns[..count]) { TimeColumn = dates?.Column, Started = dates?.Started },
                reader
            );
        }

        columns[clock] = columns[clock] with { Unit = "s" };
        var start = Data.First(row => ClockTime.Parse(row[clock]) is not null);
        var started = ClockTime.MomentOf(clock > 0 ? start[clock - 1] : null, start[clock]);
        return (new SourceLayout(columns[..count]) { TimeColumn = clock, Started = started }, reader);
    }

    private static bool IsRemark(Channel column) =>
        column.Name.ToUpperInvariant().TrimEnd('S') is "" or "COMMENT" or "NOTE" or "REMARK";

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

        var candidates = above.FindAll(row => CouldName(row) || (!row.IsComment && ColumnTitle.IsUnitsRow(row.Cells)));
        var units = candidates.FindLast(row =>
            !row.Cells.Any(cell => cell != "1" && Cell.IsValue(cell))
            && valueColumns.Exists(c => row[c] != "")
            && ColumnTitle.IsUnitsRow(row.Cells)
            && candidates.Exists(other => other.Line < row.Line && CouldName(other) && other.Width >= row.Width)
        );
        var names = candidates
            .Where(row => CouldName(row) && (units is null || row.Line < units.Line))
            .OrderBy(namesIn)
            .ThenBy(row => !row.IsComment)
            .LastOrDefault();
        return (names, units);
    }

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
