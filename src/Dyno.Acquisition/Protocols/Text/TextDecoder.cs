using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>The text protocol: one sample a line, in whatever shape the firmware prints it.</summary>
internal sealed class TextDecoder : IDecoder
{
    public const int MaxLineBytes = 16 * 1024;

    private readonly DecoderOutput output = new();
    private readonly LineReader reader;

    /// <summary>The line under way. One byte more than the limit marks it as too long.</summary>
    private readonly byte[] partial = new byte[MaxLineBytes + 1];

    /// <summary>A first line that may be a fragment, and those that wait behind it.</summary>
    private readonly List<byte[]> opening = [];
    private int partialLength;
    private bool startSeen;

    public TextDecoder() => reader = new LineReader(output);

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit)
    {
        while (bytes.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and var end)
        {
            if (partialLength == 0)
            {
                Take(bytes[..end]);
            }
            else
            {
                Append(bytes[..end]);
                Take(partial.AsSpan(0, partialLength));
                partialLength = 0;
            }

            startSeen = true;
            bytes = bytes[(end + 1 < bytes.Length && bytes[end + 1] == '\n' ? end + 2 : end + 1)..];
        }

        Append(bytes);
        output.Flush(emit);
    }

    public void Interrupt(Action<SourceEvent> emit)
    {
        ReleaseOpening();
        reader.Release();

        // A line without its end may lack digits.
        if (Trim(partial.AsSpan(0, partialLength)) is [not (byte)'#', ..] unfinished)
            output.Reject(unfinished);
        partialLength = 0;
        startSeen = false;
        output.Flush(emit);
    }

    public void NoteQuiet(Action<SourceEvent> emit) => startSeen |= partialLength == 0;

    /// <summary>A NUL inside a line may stand for a lost digit, so only those at the edges go.</summary>
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> line)
    {
        if (line is [> 32 and < 0xEF, .., > 32])
            return line;
        line = line.Trim(" \t\0"u8);
        return line.StartsWith("\uFEFF"u8) ? line[3..] : line;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        var fitting = bytes[..Math.Min(bytes.Length, partial.Length - partialLength)];
        fitting.CopyTo(partial.AsSpan(partialLength));
        partialLength += fitting.Length;
    }

    private void Take(ReadOnlySpan<byte> untrimmed)
    {
        if (untrimmed.Length > MaxLineBytes)
        {
            output.Reject(untrimmed);
            return;
        }

        var line = Trim(untrimmed);
        if (line.IsEmpty)
            return;
        if (opening.Count == 0 && (startSeen || line[0] == '#'))
        {
            reader.Take(line);
            return;
        }

        opening.Add(line.ToArray());
        if (opening.Count == FirstLine.Evidence)
            ReleaseOpening();
    }

    private void ReleaseOpening()
    {
        if (opening.Count > 0 && !FirstLine.CanBeKept(opening, reader.Shape))
        {
            output.Reject(opening[0]);
            opening.RemoveAt(0);
        }

        foreach (var line in opening)
            reader.Take(line);
        opening.Clear();
    }
}
