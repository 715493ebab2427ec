using Dyno.Analysis;

namespace Dyno.Files.Reading.Text;

/// <summary>A line and its number, from 1. Only the last line of a file can be without an end.</summary>
internal sealed record TextLine(long Number, string Text, bool Ended = true, bool EncodingGuessed = false);

/// <summary>The lines of a file from its start, as bytes, ended by CR, LF or both.</summary>
internal sealed class TextLines
{
    public const int MaxLineBytes = 1 << 20;
    public const int HeadLines = 2000;

    private const int QuotedCellBytes = 4096;
    private const int QuotedCellLines = 10;
    private const string Separators = ",;\t|";

    private readonly InputFile input;
    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 17];
    private int start,
        end;
    private bool exhausted,
        ended;

    public TextLines(InputFile input)
    {
        this.input = input;
        stream = TextEncoding.Open(input);
        Refill();
        if (TextEncoding.IsBinary(Buffered[..Math.Min(end, 4096)]) || TextEncoding.IsBinary(Buffered))
        {
            throw input.Error(
                "unknown-format",
                $"this is neither text nor a format that Dyno reads. Export the data as CSV or text."
            );
        }
    }

    /// <summary>The number of the line last read.</summary>
    public long Number { get; private set; }

    /// <summary>The bytes that are buffered and not yet read. They may stop in the middle of a line.</summary>
    public ReadOnlySpan<byte> Buffered => buffer.AsSpan(start, end - start);

    /// <summary>Passes over whole lines of <see cref="Buffered"/>.</summary>
    public void Advance(int bytes, int lines)
    {
        start += bytes;
        Number += lines;
    }

    /// <summary>The next line, or null at the end. A quoted cell with line breaks keeps its row in one piece.</summary>
    public TextLine? Read()
    {
        if (!TryRead(out var bytes))
            return null;
        var number = Number;
        var text = TextEncoding.Decode(bytes, out var guessed);
        while (
            Number - number < QuotedCellLines && EndsInQuotedCell(text) && LinesToClosingQuote() is > 0 and var count
        )
        {
            for (var i = 0; i < count && TryRead(out bytes); i++)
                text += " " + TextEncoding.Decode(bytes, out _);
        }
        // Serial ports add NULs, DOS adds Ctrl+Z, and joined files keep their byte-order marks.
        return new TextLine(number, text.Trim('\0', '\u001a', '\ufeff'), ended, guessed);
    }

    public void SkipTo(long number)
    {
        while (Number + 1 < number && Read() is not null)
            continue;
    }

    public List<TextLine> ReadHead()
    {
        List<TextLine> head = [];
        for (
            var size = 0;
            head.Count < HeadLines && size < MaxLineBytes && Read() is { } line;
            size += line.Text.Length + 1
        )
        {
            if (!string.IsNullOrWhiteSpace(line.Text))
                head.Add(line);
        }
        return head.Count > 0
            ? head
            : throw input.Error("empty-file", $"it is empty. Check that it was saved or copied completely.");
    }

    private static bool EndsInQuotedCell(string text)
    {
        var open = false;
        for (var i = text.IndexOf('"'); i >= 0; i = text.IndexOf('"', i + 1))
            open = !open && (i == 0 || text[i - 1] == '"' || Separators.Contains(text[i - 1]));
        return open && !text.StartsWith('#');
    }

    /// <summary>Zero when the cell does not close soon, so that a stray quote swallows no rows.</summary>
    private int LinesToClosingQuote()
    {
        if (end - start < QuotedCellBytes)
            Refill();
        var ahead = Buffered[..Math.Min(end - start, QuotedCellBytes)];
        for (int i = 0, lines = 1; i < ahead.Length && lines <= QuotedCellLines; i++)
        {
            var next = i + 1 < ahead.Length ? (char)ahead[i + 1] : '\n';
            if (ahead[i] == '\n' || (ahead[i] == '\r' && next != '\n'))
                lines++;
            else if (ahead[i] == '"' && next == '"')
                i++;
            else if (ahead[i] == '"')
                return next is '\r' or '\n' || Separators.Contains(next) ? lines : 0;
        }
        return 0;
    }

    private bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            var rest = Buffered;
            var length = rest.IndexOfAny((byte)'\r', (byte)'\n');
            if ((length < 0 ? rest.Length : length) > MaxLineBytes)
            {
                throw input.Error(
                    "line-too-long",
                    Number + 1,
                    $"the line is longer than 1 MB. Save the data with one sample on each line."
                );
            }
            // The byte after a CR is needed, to tell CR from CR LF.
            if (!exhausted && (length < 0 || length == rest.Length - 1))
            {
                Refill();
                continue;
            }
            ended = length >= 0;
            line = ended ? rest[..length] : rest;
            if (rest.IsEmpty)
                return false;
            Advance(ended ? length + (rest[length..].StartsWith("\r\n"u8) ? 2 : 1) : rest.Length, 1);
            return true;
        }
    }

    private void Refill()
    {
        Buffered.CopyTo(buffer);
        end -= start;
        start = 0;
        if (end > buffer.Length / 2)
            Array.Resize(ref buffer, buffer.Length * 2);
        try
        {
            end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
            exhausted = end < buffer.Length;
        }
        catch (IOException failure)
        {
            throw new InputException(
                "cannot-read",
                $"Cannot read {input.Path}: {failure.Message} Check the drive and try again.",
                failure
            );
        }
    }
}
