using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Formats;

/// <summary>A LabVIEW measurement file: a header, then segments with a header each or one for all.</summary>
internal sealed class LvmFile(InputFile input, TextBody body, LvmSegment segment) : TextRecording(input, body)
{
    private const string Signature = "LabVIEW Measurement";

    private readonly Dictionary<string, TableRow> header = [];
    private LvmSegment current = segment;
    private long rowsBeforeCurrent;
    private bool inHeader;

    public override string Format => "lvm";

    public static RecordingFile? TryOpen(InputFile input)
    {
        if (!input.Head[0].Text.StartsWith(Signature, StringComparison.Ordinal))
            return null;
        var declared = input
            .Head.FirstOrDefault(line => line.Text.StartsWith("Separator", StringComparison.Ordinal))
            ?.Text;
        var separator = declared?.ElementAtOrDefault("Separator".Length) is (',' or ';') and var mark ? mark : '\t';
        var rows = input.Head.Select(line => new TableRow(line.Number, Separator.Split(line.Text, separator))).ToList();
        var titles = rows.FindIndex(row => row[0] == LvmSegment.TimeTitle);
        if (titles < 0)
        {
            throw input.Error(
                "unusable-file",
                $"this LabVIEW file has no X_Value line above its data. Check that it was saved completely."
            );
        }

        var header = rows[..titles].GroupBy(row => row[0]).ToDictionary(group => group.Key, group => group.Last());
        var segment = new LvmSegment(header, rows[titles]);
        var data = rows.Skip(titles + 1).Where(row => row.Width > 0).TakeWhile(row => !IsHeader(row[0])).ToList();
        var timeCell = segment.TimeCell ?? 0;
        var hasTime = segment.TimeCell is not null && data.Exists(row => Cell.IsNumber(row[timeCell]));
        var stated = header.GetValueOrDefault("Decimal_Separator")?[1] == "," ? ',' : '.';
        if (segment.Channels.Count == 0)
        {
            throw input.Error(
                "unusable-file",
                rows[titles].Line,
                $"no channel follows X_Value. Check that the file was saved completely."
            );
        }
        if (separator == ',' && header.GetValueOrDefault("Decimal_Separator") is { Width: 1 })
        {
            throw input.Error(
                "unusable-file",
                $"there are commas both between and inside its numbers. Save it again with tabs between the columns."
            );
        }

        List<Channel> columns = hasTime ? [new Channel(LvmSegment.TimeTitle, "s")] : [];
        List<Problem> notices = [];
        var fields = new Field[segment.Channels[^1] + 1];
        Array.Fill(fields, new Field(CellKind.Text, -1));
        fields[timeCell] = hasTime ? new Field(CellKind.Number, 0) : new Field(CellKind.Missing, -1);
        foreach (var cell in segment.Channels)
        {
            var inStep = segment.IsInStep(cell);
            fields[cell] = new Field(inStep ? CellKind.Number : CellKind.Text, columns.Count);
            columns.Add(segment.ChannelAt(cell));
            if (!inStep)
                notices.Add(SlowerChannel(columns[^1]));
        }

        var reader = new RowReader(input, fields, data, stated) { EndsInText = true };
        var layout = new SourceLayout(columns)
        {
            TimeColumn = hasTime ? 0 : null,
            RateHz =
                segment.StepS > 0 && (!hasTime || KeepsStep(data, timeCell, segment.StepS)) ? 1 / segment.StepS : null,
            FirstTimeS = hasTime ? 0 : segment.FirstTimeS,
            Started = segment.Started,
        };
        var file = new LvmFile(input, new TextBody(layout, rows[titles].Line + 1, separator, reader), segment);
        file.Notices.AddRange(notices);
        return file;
    }

    protected override LineKind ReadLine(TextLine line, TextLines lines, Span<double> row)
    {
        var cells = new TableRow(line.Number, Separator.Split(line.Text, Body.Separator));
        if (cells[0] == "***Start_Special***")
        {
            while (
                lines.Read() is { } special && !special.Text.StartsWith("***End_Special***", StringComparison.Ordinal)
            )
            {
                continue;
            }
            return LineKind.Ignored;
        }
        if (cells[0] == LvmSegment.TimeTitle)
            return StartSegment(cells);
        if (IsHeader(cells[0]) || (inHeader && cells[0] is [var first, ..] && char.IsLetter(first)))
        {
            inHeader = true;
            if (LvmSegment.Keys.Contains(cells[0]))
                header[cells[0]] = cells;
            return LineKind.Ignored;
        }
        inHeader = false;
        return base.ReadLine(line, lines, row);
    }

    private static bool IsHeader(string key) =>
        key is Signature or "Channels" or "Notes" or "Test_Name" or "***End_of_Header***";

    /// <summary>A program that writes single points leaves Delta_X at 1, whatever its pace.</summary>
    private static bool KeepsStep(List<TableRow> data, int timeCell, double stepS)
    {
        var times = data.Select(row => LvmSegment.Number(row[timeCell])).ToList();
        var steps = times.Zip(times.Skip(1), (before, after) => after - before).Where(step => step >= 0).ToList();
        return steps.Count == 0 || Math.Abs(steps.Order().ElementAt(steps.Count / 2) - stepS) <= stepS / 100;
    }

    private LineKind StartSegment(TableRow titles)
    {
        var next = new LvmSegment(new Dictionary<string, TableRow>(header), titles);
        header.Clear();
        inHeader = false;
        if (
            !next
                .Channels.Select(cell => titles[cell])
                .SequenceEqual(current.Channels.Select(cell => current.Titles[cell]))
        )
        {
            throw Input.Error(
                "unusable-file",
                titles.Line,
                $"this segment does not have the same channels as the first. Save each in a file of its own."
            );
        }
        if (double.IsNaN(next.StepS))
            return LineKind.Segment;
        if (Layout.RateHz is not null && Math.Abs(next.StepS / current.StepS - 1) > 1e-3)
        {
            throw Input.Error(
                "unusable-file",
                titles.Line,
                $"this segment has a different sample rate from the first. Save each in its own file."
            );
        }

        var continues = Layout.TimeColumn is not null || next.Follows(current, RowCount - rowsBeforeCurrent);
        current = next;
        rowsBeforeCurrent = RowCount;
        return continues ? LineKind.Segment : LineKind.Restart;
    }
}
