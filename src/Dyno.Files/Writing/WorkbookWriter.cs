using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Files.Writing.Summary;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Dyno.Files.Writing;

/// <summary>
/// Streams tables into an .xlsx workbook, each on a sheet with one header row. Text is never a formula.
/// </summary>
internal static partial class WorkbookWriter
{
    public const int MaxRows = 1_048_576;

    private const int MaxCellLength = 32_767;

    /// <summary>Three lines: two for a name, and one for its symbol and unit.</summary>
    private const int HeadingHeightPt = 48;

    /// <summary>
    /// A sheet's name has at most 31 characters, none of <c>\/?*[]:</c>, and is not <see cref="AboutSheet.Name"/>.
    /// </summary>
    public static void Write(IReadOnlyList<(string Name, ExportTable Table)> sheets, Stream output)
    {
        foreach (var (_, table) in sheets)
            RequireFit(table);
        WriteAsync([.. sheets, (AboutSheet.Name, AboutSheet.Of(sheets))], output).GetAwaiter().GetResult();
    }

    /// <exception cref="InputException">Excel could not open it.</exception>
    public static void RequireFit(ExportTable table)
    {
        if (table.RowCount >= MaxRows)
        {
            throw new InputException(
                "too-many-rows",
                $"These are {table.RowCount} rows, and an Excel sheet holds {MaxRows - 1} under its header. Export "
                    + $"one cut, or as .csv or .parquet."
            );
        }
    }

    private static async Task WriteAsync(IReadOnlyList<(string Name, ExportTable Table)> sheets, Stream output)
    {
        var options = new SpreadCheetahOptions { CompressionLevel = SpreadCheetahCompressionLevel.Fastest };
        await using var book = await Spreadsheet.CreateNewAsync(output, options).ConfigureAwait(false);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        if (sheets[0].Table.Summary is { } summary)
            await WriteSummary(book, summary.Columns()).ConfigureAwait(false);
        foreach (var (name, table) in sheets)
        {
            var sheet = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (c, column) in table.Columns.Index())
                sheet.Column(c + 1).Width = Math.Clamp(column.Name.Length + 3, column.IsText ? 24 : 12, 40);
            await book.StartWorksheetAsync(name, sheet).ConfigureAwait(false);
            await book.AddHeaderRowAsync(table.Columns.Select(column => Storable(column.Name)).ToArray(), bold)
                .ConfigureAwait(false);
            var cells = new DataCell[table.Columns.Count];
            foreach (var block in table.Blocks)
            {
                for (var row = 0; row < block[0]!.Length; row++)
                {
                    for (var c = 0; c < cells.Length; c++)
                        cells[c] = CellOf(block[c], row);
                    await book.AddRowAsync(cells).ConfigureAwait(false);
                }
            }
        }
        await book.FinishAsync().ConfigureAwait(false);
    }

    private static async Task WriteSummary(Spreadsheet book, List<SummaryColumn> columns)
    {
        var sheet = new WorksheetOptions { FrozenRows = 1, FrozenColumns = 1 };
        foreach (var (c, column) in columns.Index())
            sheet.Column(c + 1).Width = column.Width;
        await book.StartWorksheetAsync(SummarySheet.Name, sheet).ConfigureAwait(false);

        var headings = columns.Select(column => new StyledCell(column.Heading, book.AddStyle(HeadingStyle(column))));
        await book.AddRowAsync(headings.ToArray(), new RowOptions { Height = HeadingHeightPt }).ConfigureAwait(false);
        var styles = columns.ConvertAll(column => book.AddStyle(CellStyle(column)));
        for (var row = 0; row < columns[0].Cells.Length; row++)
        {
            var cells = columns.Select((column, c) => StyledCellOf(column.Cells, row, styles[c]));
            await book.AddRowAsync(cells.ToArray()).ConfigureAwait(false);
        }
    }

    private static Style HeadingStyle(SummaryColumn column) =>
        new()
        {
            Font = { Bold = true },
            Alignment =
            {
                WrapText = true,
                Horizontal = column.Cells is double[] ? HorizontalAlignment.Right : HorizontalAlignment.Left,
                Indent = column.Cells is double[] ? 0 : 1,
            },
        };

    private static Style CellStyle(SummaryColumn column) =>
        column.Cells is double[]
            ? new()
            {
                Format = NumberFormat.Custom(column.NumberFormat),
                Alignment = { Vertical = VerticalAlignment.Top },
            }
            : new()
            {
                Alignment =
                {
                    WrapText = true,
                    Horizontal = HorizontalAlignment.Left,
                    Vertical = VerticalAlignment.Top,
                    Indent = 1,
                },
            };

    private static StyledCell StyledCellOf(Array column, int row, StyleId style) =>
        column.GetValue(row) switch
        {
            double number when double.IsFinite(number) => new StyledCell(number + 0.0, style),
            string { Length: > 0 } text => new StyledCell(Storable(text), style),
            _ => default,
        };

    private static DataCell CellOf(Array? column, int row) =>
        column switch
        {
            double[] numbers when double.IsFinite(numbers[row]) => new DataCell(numbers[row] + 0.0),
            string?[] texts when texts[row] is { Length: > 0 } text => new DataCell(Storable(text)),
            _ => default,
        };

    /// <summary>Text as a cell can hold it. SpreadCheetah itself leaves out control characters.</summary>
    private static string Storable(string text)
    {
        var fitting = text.Length <= MaxCellLength ? text : text[..(MaxCellLength - 1)] + "…";
        return ExcelEscape().Replace(NotInXml().Replace(fitting, "\uFFFD"), "_x005F_");
    }

    [GeneratedRegex(@"[\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NotInXml();

    /// <summary>Excel reads _x0041_ as A, unless its first underscore is escaped in the same way.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex ExcelEscape();
}
