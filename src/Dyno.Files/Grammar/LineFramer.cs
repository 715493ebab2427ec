namespace Dyno.Files.Grammar;

internal delegate void LineHandler(ReadOnlySpan<byte> line);

/// <summary>
/// Cuts bytes into lines: at CR and LF, between STX and ETX, and at the mark that ends frames which have no line end.
/// </summary>
internal sealed class LineFramer(LineAccount account, Func<ReadOnlySpan<byte>, byte?> findFrameEnd, LineHandler take)
{
    public const int MaxLineBytes = 16 * 1024;
    public const byte Stx = 2;
    public const byte Etx = 3;

    /// <summary>A line is searched for frames at this length and each double of it, however its bytes arrive.</summary>
    private const int FirstSearch = 128;
    private const int CheckBytes = 2;

    /// <summary>The line under way. One byte more than the limit marks it as too long.</summary>
    private readonly byte[] partial = new byte[MaxLineBytes + 1];
    private readonly SevenBits sevenBits = new(account);

    /// <summary>Lines that wait until it is known whether they have 7 bits.</summary>
    private readonly List<byte[]> suspects = [];
    private byte[] ends = [(byte)'\r', (byte)'\n', Etx];
    private int length;
    private int nextSearch = FirstSearch;
    private bool afterFrame;
    private bool afterCr;

    /// <summary>The number of the line or frame under way, from 1.</summary>
    public long Number { get; private set; } = 1;

    /// <summary>Whether a plain reader of lines would not have found these.</summary>
    public bool IsFramed { get; private set; }

    public ReadOnlySpan<byte> Unfinished => partial.AsSpan(0, length);

    public void Push(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
            bytes = bytes[(sevenBits.IsOn ? Step([sevenBits.Strip(bytes[0])]) : Step(bytes))..];
    }

    /// <summary>Finds the frames of a stream that ends before the first search.</summary>
    public void SearchRest()
    {
        if (Number == 1)
            Search();
        ReleaseSuspects();
    }

    public void DropUnfinished()
    {
        length = 0;
        nextSearch = FirstSearch;
    }

    /// <summary>Takes bytes up to the next line end or search, and gives their count.</summary>
    private int Step(ReadOnlySpan<byte> bytes)
    {
        if (length == 0 && (bytes[0] == 0 || (afterCr && bytes[0] == '\n')))
        {
            afterCr = false;
            return 1;
        }

        var window = bytes[..Math.Min(bytes.Length, length < nextSearch ? nextSearch - length : int.MaxValue)];
        var end = window.IndexOfAny(ends);
        afterCr = end >= 0 && bytes[end] == '\r';
        if (end < 0)
        {
            Append(window);
            if (length == nextSearch)
            {
                nextSearch = length < MaxLineBytes ? 2 * length : 0;
                Search();
            }
            return window.Length;
        }

        var line = bytes[..end];
        if (length > 0 || bytes[end] == Etx)
        {
            Append(line);
            line = Unfinished;
        }
        if (bytes[end] == Etx)
            EndFrame();
        else
            EndLine(line, bytes[end]);
        return end + 1;
    }

    private void EndLine(ReadOnlySpan<byte> line, byte end)
    {
        DropUnfinished();
        if (sevenBits.Detects(line))
        {
            Reread([.. line, end], 0x7f);
            return;
        }
        if (sevenBits.IsSuspected && !line.IsEmpty)
        {
            suspects.Add(line.ToArray());
            return;
        }
        if (suspects.Count > 0 && !sevenBits.IsSuspected)
            ReleaseSuspects();

        // A frame's check bytes and line end are no line of their own.
        if (!afterFrame || line.Length > CheckBytes)
        {
            take(line);
            Number++;
        }
        afterFrame = false;
    }

    /// <summary>Without its STX, an ETX may be noise in a number, and must not part it.</summary>
    private void EndFrame()
    {
        var start = Unfinished.LastIndexOfAny(Stx, (byte)(Stx | 0x80));
        if (start < 0 || length > MaxLineBytes)
        {
            Append([Etx]);
            return;
        }

        var bytes = Unfinished.ToArray();
        if (bytes[start] != Stx && !sevenBits.Detects(bytes))
        {
            Append([Etx]);
            return;
        }

        IsFramed = true;
        if (start > 0)
            EndLine(bytes.AsSpan(0, start), (byte)'\n');
        afterFrame = false;
        var frame = bytes[(start + 1)..];
        EndLine(sevenBits.IsOn ? Array.ConvertAll(frame, code => (byte)(code & 0x7f)) : frame, (byte)'\n');
        afterFrame = true;
    }

    private void Search()
    {
        if (sevenBits.Detects(Unfinished))
        {
            Reread(Unfinished.ToArray(), 0x7f);
        }
        else if (ends.Length == 3 && findFrameEnd(Unfinished) is { } end)
        {
            ends = [.. ends, end];
            Reread(Unfinished.ToArray(), 0xff);
        }
    }

    private void ReleaseSuspects()
    {
        foreach (var line in suspects)
        {
            take(line);
            Number++;
        }
        suspects.Clear();
    }

    private void Reread(byte[] line, int mask)
    {
        byte[] bytes = [.. suspects.SelectMany(suspect => suspect.Append((byte)'\n')), .. line];
        suspects.Clear();
        IsFramed = true;
        DropUnfinished();
        foreach (var code in bytes)
            Step([(byte)(code & mask)]);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        var fitting = bytes[..Math.Min(bytes.Length, partial.Length - length)];
        fitting.CopyTo(partial.AsSpan(length));
        length += fitting.Length;
    }
}
