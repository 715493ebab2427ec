using System.Text;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Writing;
using Dyno.Files.Writing.Summary;
using ExcelDataReader;

namespace Dyno.Files.Reading.Workbooks;

/// <summary>The chosen sheet of an Excel workbook, row by row.</summary>
internal sealed class Sheet : IDisposable
{
    /// <summary>Enough beyond a recording's limit to tell that a sheet is too wide.</summary>
    private const int MaxCells = 1024;

    private readonly InputFile input;
    private readonly IExcelDataReader reader;
    private long line;

    private Sheet(InputFile input, bool largest)
    {
        this.input = input;
        WorkbookLimits.Check(input);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        input.Stream.Position = 0;
        reader = ExcelReaderFactory.CreateReader(
            new BufferedStream(input.Stream),
            new ExcelReaderConfiguration { LeaveOpen = true }
        );

        List<(string Name, long Weight)> sheets = [];
        List<TableRow> about = [];
        var hasSummary = reader.Name == SummarySheet.Name && SummarySheet.IsOurs(Rows().FirstOrDefault());
        do
        {
            if (reader.RowCount > WorkbookWriter.MaxRows)
            {
                throw input.Error(
                    "damaged-file",
                    $"a sheet states more rows than Excel has. Save it again from Excel, or as CSV."
                );
            }

            about = reader.Name == AboutSheet.Name && reader.RowCount < AboutSheet.MaxRows ? [.. Rows()] : about;
            var empty =
                reader.VisibleState != "visible" || (reader.Name == AboutSheet.Name && AboutSheet.IsOurs(about));
            sheets.Add(
                (
                    reader.Name ?? "",
                    empty ? 0
                    : largest ? reader.RowCount
                    : Math.Sign(reader.RowCount)
                )
            );
        } while (reader.ResultsCount > sheets.Count && reader.NextResult());

        // Dyno's summary has too few columns to be the source of data. It counts as the last sheet, so that a script
        // which gives another sheet's number works with workbooks of every version.
        if (hasSummary)
            sheets = [.. sheets.Skip(1), (SummarySheet.Name, 0)];
        Choice = SheetChoice.Of(input, "sheet", sheets);
        var position = hasSummary ? (Choice.Index + 1) % sheets.Count : Choice.Index;
        About = AboutSheet.Read(about, sheets[Choice.Index].Name);
        if (position < sheets.Count - 1 || line > 0)
        {
            reader.Reset();
            for (var i = 0; i < position; i++)
                reader.NextResult();
        }
        line = 0;
    }

    public SheetChoice Choice { get; }

    /// <summary>What Dyno wrote about the sheet, if it is an export.</summary>
    public ExportNotes? About { get; }

    public double Progress => Math.Min(1, (double)line / Math.Max(reader.RowCount, 1));

    /// <summary>Without <c>--sheet</c> it is the one with the most rows, or else the first that has any.</summary>
    public static Sheet Open(InputFile input, bool largest) => Guarded(input, () => new Sheet(input, largest));

    /// <summary>
    /// The rows that are not yet read and not empty. Writing numbers as text too takes most of the time.
    /// </summary>
    public IEnumerable<TableRow> Rows(bool numbersAsText = true)
    {
        Func<TableRow?> next = () => reader.Read() ? Row(numbersAsText) : null;
        while (Guarded(input, next) is { } row)
        {
            if (row.Width > 0 || row.Numbers.AsSpan().ContainsAnyExcept(double.NaN))
                yield return row;
        }
    }

    public void Dispose() => reader.Dispose();

    private static T Guarded<T>(InputFile input, Func<T> read) =>
        input.Guarded("an Excel workbook", "Remove any password and save it again as .xlsx or CSV.", read);

    private TableRow Row(bool numbersAsText)
    {
        var cells = new string[Math.Min(reader.FieldCount, MaxCells)];
        var numbers = new double[cells.Length];
        for (var c = 0; c < cells.Length; c++)
        {
            var value = reader.GetValue(c);
            numbers[c] = value switch
            {
                double number when double.IsFinite(number) => number,
                int whole => whole,
                _ => double.NaN,
            };
            cells[c] = value switch
            {
                string text => text.ReplaceLineEndings(" ").Trim(),
                bool flag => flag ? "true" : "false",
                DateTime moment => TextOf(moment, reader.GetNumberFormatString(c) ?? ""),
                TimeSpan span => TextOf(DateTime.MinValue + span.Duration(), ""),
                _ => numbersAsText && !double.IsNaN(numbers[c])
                    ? numbers[c].ToString(CultureInfo.InvariantCulture)
                    : "",
            };
        }
        return new TableRow(++line, cells, cells is [var first, ..] && first != "#" && Cell.IsComment(first))
        {
            Numbers = numbers,
            Grouped = numbersAsText ? [.. cells.Select((_, c) => reader.GetNumberFormatString(c) is "#,##0")] : [],
        };
    }

    /// <summary>Excel keeps a bare time as one of its first day, and a bare date as its midnight.</summary>
    private static string TextOf(DateTime moment, string format) =>
        moment.ToString(
            moment.Year <= 1904 ? "HH:mm:ss.fff"
                : moment.TimeOfDay == TimeSpan.Zero && !format.Contains(':') ? "yyyy-MM-dd"
                : "yyyy-MM-dd HH:mm:ss.fff",
            CultureInfo.InvariantCulture
        );
}
