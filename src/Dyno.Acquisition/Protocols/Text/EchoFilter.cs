using Dyno.Files.Grammar;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>
/// Takes a command's echo out of what a device sends. A line goes whole or not at all: with the command <c>1</c>,
/// nothing tells whether <c>123</c> is a reading or an echo and 23.
/// </summary>
internal sealed class EchoFilter(Action<byte[]> removed)
{
    /// <summary>A banner, or answers such as OK, may come before an echo.</summary>
    private const int MostOtherLines = 4;
    private const int LongestLine = 1024;

    private readonly Queue<byte[]> expected = new();
    private readonly List<byte> held = [];
    private bool endsOpen;
    private bool passing;
    private bool joined;
    private int otherLines;

    /// <summary>The command's last line has no end, so a reading can follow its echo on the same line.</summary>
    private bool MayBeJoined => endsOpen && expected.Count == 1 && otherLines == 0;

    public void Expect(ReadOnlySpan<byte> command)
    {
        Remove();
        expected.Clear();
        foreach (var line in command.SplitAny((byte)'\r', (byte)'\n', LineFramer.Etx))
        {
            if (!command[line].IsEmpty)
                expected.Enqueue(command[line].ToArray());
        }

        endsOpen = !IsEnd(command[^1]);
        passing = false;
        otherLines = 0;
    }

    public void Pass(ReadOnlySpan<byte> bytes, ByteBuffer kept)
    {
        for (; !bytes.IsEmpty && expected.Count > 0; bytes = bytes[1..])
            Take(bytes[0], kept);
        kept.Append(bytes);
    }

    /// <summary>An echo that stands alone is over, unless it could be the start of a number.</summary>
    public void NoteQuiet()
    {
        if (expected.TryPeek(out var line) && held.SequenceEqual(line) && !held.Exists(IsNumeric))
            Remove();
    }

    private static bool IsEnd(byte code) => code is (byte)'\r' or (byte)'\n' or LineFramer.Etx;

    private static bool IsNumeric(byte code) => "0123456789+-."u8.Contains(code);

    private static bool IsLetter(byte code) => char.IsAsciiLetter((char)code);

    private void Take(byte code, ByteBuffer kept)
    {
        var line = expected.Peek();
        var whole = held.Count >= line.Length;
        if (whole && (IsEnd(code) || held.Count >= LongestLine))
        {
            Remove();
            return;
        }

        // The command "s" must not cost the header "seconds,fc,ft".
        joined |= whole && MayBeJoined && !(IsLetter(line[^1]) && IsLetter(code));
        if (joined || (!passing && !whole && code == line[held.Count]))
        {
            held.Add(code);
            return;
        }

        var endsLine = IsEnd(code) && (passing || held.Count > 0);
        kept.Append([.. held, code]);
        held.Clear();
        passing = !IsEnd(code);
        if (endsLine && ++otherLines > MostOtherLines)
            expected.Clear();
    }

    private void Remove()
    {
        if (held.Count == 0)
            return;
        removed([.. held]);
        held.Clear();
        expected.Dequeue();
        joined = false;
        otherLines = 0;
    }
}
