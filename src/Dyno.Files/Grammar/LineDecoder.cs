using System.Text;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>
/// Turns the bytes of a device's lines into events, from a port or a file, whatever their split.
/// </summary>
internal sealed class LineDecoder
{
    private readonly LineOptions options;
    private readonly LineFramer framer;
    private readonly LinePattern? pattern;

    /// <summary>A first line that may be a fragment, and those that wait behind it.</summary>
    private readonly List<Line> opening = [];
    private bool startSeen;

    /// <exception cref="Analysis.InputException">The pattern cannot be used.</exception>
    public LineDecoder(LineOptions options, bool isFile = false)
    {
        this.options = options;
        startSeen = isFile;
        Account = new LineAccount(isFile);
        Reader = new LineReader(Account, options);
        pattern = options.Pattern is null ? null : new LinePattern(Account, options);
        framer = new LineFramer(Account, FindFrameEnd, Take);
    }

    public LineAccount Account { get; }

    public LineReader Reader { get; }

    public bool IsFramed => framer.IsFramed;

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit)
    {
        framer.Push(bytes);
        Account.Output.Flush(emit);
    }

    /// <summary>Nothing arrived for a while, so the next byte starts a line unless one is under way.</summary>
    public void NoteQuiet() => startSeen |= framer.Unfinished.IsEmpty;

    /// <summary>The stream broke. A line without its end may lack digits.</summary>
    public void Interrupt(Action<SourceEvent> emit) => Finish(emit, isWhole: _ => false);

    /// <summary>The file ended. Editors leave out the last line end, so that line counts if it looks whole.</summary>
    public void End(Action<SourceEvent> emit, Func<string, bool> isWhole) => Finish(emit, isWhole, isEnd: true);

    /// <summary>A NUL inside a line may stand for a lost digit, so only those at the edges go.</summary>
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> line)
    {
        if (line is [> 32 and < 0xEF, .., > 32])
            return line;
        line = line.Trim(" \t\0"u8);
        line = line.StartsWith("\uFEFF"u8) ? line[3..] : line;
        return line is [LineFramer.Etx or 0x1a] ? [] : line;
    }

    private void Finish(Action<SourceEvent> emit, Func<string, bool> isWhole, bool isEnd = false)
    {
        framer.SearchRest();
        ReleaseOpening();
        var rest = Trim(framer.Unfinished);
        if (!rest.IsEmpty && isWhole(Encoding.UTF8.GetString(rest)))
        {
            Take(framer.Unfinished);
            rest = [];
        }
        if (isEnd)
            Reader.LearnFromFew();
        Reader.Release();
        if (rest is [not (byte)'#', ..] && (!framer.IsFramed || rest.Length > 2))
            Account.Skip(isEnd ? framer.Number : 0, rest);
        framer.DropUnfinished();
        startSeen = false;
        Account.Output.Flush(emit);
    }

    private byte? FindFrameEnd(ReadOnlySpan<byte> text)
    {
        string? KindOf(string frame) =>
            pattern is not null
                ? pattern.Matches(frame)
                    ? ""
                    : null
                : ShapeFinder.Find(Envelope.Open(0, Encoding.UTF8.GetBytes(frame), options).Text, null)?.Kind;

        // Where lines have given samples, a long one is damage.
        return Account.HasSamples && text.Length < LineFramer.MaxLineBytes ? null : FrameEnds.Find(text, KindOf);
    }

    private void Take(ReadOnlySpan<byte> untrimmed)
    {
        var wasWhole = startSeen;
        startSeen = true;
        var line = Trim(untrimmed);
        if (line.IsEmpty)
            return;
        if (untrimmed.Length > LineFramer.MaxLineBytes || (pattern is not null && !wasWhole))
        {
            Account.Skip(framer.Number, line);
        }
        else if (pattern is not null)
        {
            pattern.Take(framer.Number, line);
        }
        else if (opening.Count == 0 && (wasWhole || line[0] == '#'))
        {
            Reader.Take(framer.Number, line);
        }
        else
        {
            opening.Add(Envelope.Open(framer.Number, line, options));
            if (opening.Count == FirstLine.Evidence)
                ReleaseOpening();
        }
    }

    private void ReleaseOpening()
    {
        if (opening.Count > 0 && !FirstLine.CanBeKept(opening, Reader.Form?.Shape, options.DecimalMark))
        {
            Account.Skip(0, opening[0].Raw);
            opening.RemoveAt(0);
        }

        foreach (var line in opening)
            Reader.Take(line.Number, line.Raw);
        opening.Clear();
    }
}
