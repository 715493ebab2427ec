using System.Text.RegularExpressions;
using Dyno.Analysis;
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
