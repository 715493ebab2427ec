using System.Text;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Text;

/// <summary>What a line of a recording turned out to be.</summary>
internal enum LineKind
{
    Sample,

    /// <summary>Blank, a comment, or part of a header.</summary>
    Ignored,

    /// <summary>Counted and reported.</summary>
    Skipped,

    /// <summary>The header of a cycle or segment. It interrupts the recording if time then restarts.</summary>
    Segment,

    /// <summary>The header of a segment that is known not to continue the one before.</summary>
    Restart,
}

/// <summary>Where the rows of a text file start, and how they are written.</summary>
internal sealed record TextBody(SourceLayout Layout, long FirstLine, char Separator, RowReader Reader);

/// <summary>
/// Streams the rows of a text file. A format supplies the header, and the meaning of lines that are not rows.
/// </summary>
internal abstract class TextRecording(InputFile input, TextBody body) : RecordingFile
{
    public const string SimulatorMark = "# Dyno simulator";

    private readonly Tally skipped = new();
    private readonly RowBlock block = new(body.Layout.Columns.Count);
    private long taken,
        position;
    private bool finished;

    public override SourceLayout Layout => Body.Layout;

    public override double Progress => finished ? 1 : Math.Min(1, (double)position / Input.Length);

    protected InputFile Input { get; private set; } = input;

    protected TextBody Body { get; } = body;

    /// <summary>The rows read so far.</summary>
    protected long RowCount => taken + block.Count;

    /// <summary>False where a line of plain numbers needs more than splitting.</summary>
    protected virtual bool HasPlainRows => true;

    public override void Dispose() => Input.Dispose();

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        if (Input.Head.Any(line => line.Text.TrimStart('"').StartsWith(SimulatorMark, StringComparison.Ordinal)))
            yield return new SimulatedSource();
        if (Heading.EncodingWarning(Input.Head, Layout.Columns) is { } doubt)
            Notices.Add(doubt);

        foreach (var next in ReadRows())
            yield return next;

        if (RowCount == 0)
        {
            throw Input.Error(
                "no-samples",
                $"it has no rows of numbers. Check that it is a recording, and was saved completely."
            );
        }

        if (skipped.Count > 0)
            Notices.Add(new Problem("skipped-rows", $"Skipped {skipped.Describe("row")}."));
        Notices.AddRange(Body.Reader.Warnings);
        finished = true;
    }

    protected static Problem SlowerChannel(Channel channel) =>
        new Problem(
            "slower-channel",
            $"\"{Cell.Shorten(channel.Name)}\" has a different rate from the fastest channel, and is left empty. "
                + $"Export it by itself."
        );

    /// <summary>
    /// Reads a line that is neither blank nor a comment. It may read on from <paramref name="lines"/>.
    /// </summary>
    protected virtual LineKind ReadLine(TextLine line, TextLines lines, Span<double> row)
    {
        var cells = Separator.Split(line.Text, Body.Separator);
        if (Array.TrueForAll(cells, cell => cell.Length == 0))
            return LineKind.Ignored;
        // Between spaces, nothing shows which cell of a short row is the missing one.
        var damaged =
            (Body.Separator == ' ' && cells.Length < Body.Reader.Fields.Length)
            || (!line.Ended && Body.Reader.IsCutShort(cells));
        return !damaged && Body.Reader.TryRead(line.Number, cells, row) ? LineKind.Sample : LineKind.Skipped;
    }

    /// <summary>Called before the first row after a header, when the rows before it have been converted.</summary>
    protected virtual void BeginSegment() { }

    protected virtual Rows Convert(Rows rows) => rows;

    /// <summary>The file in which the recording goes on, if any.</summary>
    protected virtual InputFile? NextFile() => null;

    private IEnumerable<SourceEvent> ReadRows()
    {
        var lines = new TextLines(Input);
        lines.SkipTo(Body.FirstLine);
        var plain = HasPlainRows && !Body.Reader.HasClock ? new PlainRows(Body.Separator, Body.Reader) : null;
        var row = new double[Layout.Columns.Count];
        var lastTime = double.NaN;
        var rejected = 0;
        var lastRejected = "";
        LineKind? boundary = null;
        while (true)
        {
            if (boundary is null && RowCount > 0)
                plain?.Read(lines, block);
            var line = block.IsFull ? null : lines.Read();
            var kind =
                line is null || Cell.IsComment(line.Text) || string.IsNullOrWhiteSpace(line.Text)
                    ? LineKind.Ignored
                    : ReadLine(line, lines, row);
            var atEnd = line is null && !block.IsFull;

            if (kind == LineKind.Skipped)
            {
                skipped.Add(line!.Number, line.Text);
                rejected = rejected + 1;
                lastRejected = line.Text;
            }
            if (line is null || kind is LineKind.Segment or LineKind.Restart || rejected == Rows.MaxCount)
            {
                position = Input.Stream.Position;
                if (block.Count > 0)
                {
                    var rows = Convert(block.Take());
                    taken += rows.Count;
                    lastTime = TimeOf(rows);
                    yield return rows;
                }
                if (rejected > 0)
                    yield return new Rejected(rejected, Encoding.UTF8.GetBytes(Cell.Shorten(lastRejected)));
                rejected = 0;
            }

            if (kind is LineKind.Segment or LineKind.Restart && boundary != LineKind.Restart)
            {
                boundary = kind;
            }
            else if (kind == LineKind.Sample)
            {
                var restarts =
                    boundary == LineKind.Restart
                    || (boundary == LineKind.Segment && Layout.TimeColumn is { } time && row[time] <= lastTime);
                if (restarts && RowCount > 0)
                    yield return new Interrupted(GapCause.Reset);
                if (boundary is not null)
                    BeginSegment();
                boundary = null;
                row.CopyTo(block.Next);
                block.Commit();
            }
            else if (atEnd)
            {
                if (NextFile() is not { } next)
                    yield break;
                Input.Dispose();
                Input = next;
                lines = new TextLines(next);
            }
        }
    }

    private double TimeOf(Rows rows) => Layout.TimeColumn is { } time ? rows.Columns[time][^1] : double.NaN;
}
