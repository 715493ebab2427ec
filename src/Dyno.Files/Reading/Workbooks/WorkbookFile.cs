using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Formats;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Workbooks;

/// <summary>A recording on a sheet of an Excel workbook, laid out in any way that delimited text may be.</summary>
internal sealed class WorkbookFile : RecordingFile
{
    private readonly InputFile input;
    private readonly Sheet sheet;
    private readonly List<TableRow> firstRows;
    private readonly RowReader reader;
    private readonly LaterHeaders headers;
    private readonly LostDecimals? lostDecimals;

    private WorkbookFile(InputFile input)
    {
        this.input = input;
        sheet = Sheet.Open(input, largest: true);
        var head = sheet.Rows().Take(TextLines.HeadLines).ToList();
        var shape = TableShape.Find(input, head)
            ?? throw input.Error(
                "no-samples",
                $"the sheet has no rows of numbers. Give each channel a column of its own, or choose another sheet "
                    + $"with {Say.Setting("sheet")}."
            );
        (var layout, reader) = shape.ToRecording(input, likelyMark: '.');
        headers = new LaterHeaders(input, shape, reader.Fields);
        lostDecimals = LostDecimals.Find(input, shape.Data, layout.Columns.Count);
        var titles = head.TakeWhile(row => row.Line < shape.Data[0].Line)
            .Select(row => new TextLine(row.Line, string.Join('\t', row.Cells)));
        Layout = Described(layout with { RateHz = DelimitedFile.StatedRate(titles) }, sheet.About);
        firstRows = head.FindAll(row => row.Line >= shape.FirstLine);
        Simulated |= head[0][0].StartsWith(TextRecording.SimulatorMark, StringComparison.Ordinal);
        Format = WorkbookLimits.IsZipped(input) ? "xlsx" : "xls";
        Chose(sheet.Choice);
    }

    public override string Format { get; }

    protected override string[] UsedOptions => ["sheet", "decimal"];

    public override SourceLayout Layout { get; }

    public override double Progress => sheet.Progress;

    public static RecordingFile? TryOpen(InputFile input) =>
        WorkbookLimits.IsWorkbook(input) ? new WorkbookFile(input) : null;

    public override void Dispose()
    {
        sheet.Dispose();
        input.Dispose();
    }

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        var block = new RowBlock(Layout.Columns.Count);
        var skipped = new Tally();
        var restored = false;
        foreach (var row in firstRows.Concat(sheet.Rows(numbersAsText: false)).Where(row => !row.IsComment))
        {
            restored |= lostDecimals?.Restore(row) == true;
            var isSample = reader.TryRead(row.Line, row.Cells, block.Next, row.Numbers);
            var isHeader = !isSample && headers.Take(row);
            if (isSample)
            {
                headers.BeginRun();
                block.Commit();
            }
            else if (!isHeader)
            {
                skipped.Add(row.Line, string.Join(' ', row.Cells).Trim());
            }
            if (block.IsFull || (isHeader && block.Count > 0))
                yield return headers.Convert(block.Take());
        }
        if (block.Count > 0)
            yield return headers.Convert(block.Take());
        if (restored)
            Notices.Add(lostDecimals!.Warning);
        Notices.AddRange(headers.Warnings);
        if (skipped.Count > 0)
        {
            yield return new Rejected((int)skipped.Count, []);
            Notices.Add(new Problem("skipped-rows", $"Skipped {skipped.Describe("row")}."));
        }
        Notices.AddRange(reader.Warnings);
    }
}
