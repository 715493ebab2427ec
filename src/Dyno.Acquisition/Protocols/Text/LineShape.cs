using System.Text;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>The template of a device's lines: the text before, between and after its numbers.</summary>
internal sealed class LineShape
{
    private readonly byte[][] literals;
    private readonly byte[][] labels;
    private readonly bool decimalComma;

    /// <param name="texts">One more than there are numbers.</param>
    /// <param name="decimalComma">Whether a comma between digits is a decimal mark.</param>
    public LineShape(IReadOnlyList<string> texts, bool decimalComma)
    {
        this.decimalComma = decimalComma;
        literals = [.. texts.Select(text => Encoding.UTF8.GetBytes(text.Replace(" ", null).Replace("\t", null)))];
        Columns = ColumnNames.FromLabels(texts);
        labels =
        [
            .. texts
                .SkipLast(1)
                .Where((_, i) => Columns[i].Name.Length > 0)
                .Select(text =>
                    Encoding.UTF8.GetBytes(text.TrimStart(ColumnNames.Separators).TrimStart().TrimEnd('\t'))
                ),
        ];
        Separator = ColumnNames.Separators.FirstOrDefault(
            mark => texts.Skip(1).SkipLast(1).Any(text => text.Contains(mark)),
            ' '
        );
    }

    public IReadOnlyList<Channel> Columns { get; }

    public char Separator { get; }

    public bool IsLabelled => labels.Length > 0;

    /// <summary>Then a line that lacks its first bytes cannot match.</summary>
    public bool StartsWithText => literals[0].Length > 0;

    public bool Matches(ReadOnlySpan<byte> line) => TryRead(line, stackalloc double[Columns.Count]);

    public bool TryRead(ReadOnlySpan<byte> line, Span<double> values)
    {
        var at = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var start = Skip(line, at, literals[i]);
            if (start < 0 || (start == at && i > 0))
                return false;
            at = PrintedNumber.Read(line, start, decimalComma, out values[i]);
            if (at < 0)
                return false;
        }

        return Skip(line, at, literals[^1]) == line.Length;
    }

    /// <summary>Whether a line that does not match was a sample once, and not a banner.</summary>
    public bool Resembles(ReadOnlySpan<byte> line)
    {
        foreach (var label in labels)
        {
            if (line.IndexOf(label) is >= 0 and var at && (at == 0 || !PrintedNumber.IsLetter(line[at - 1])))
                return true;
        }

        if (PrintedNumber.IsLetter(line[0]) && line.IndexOfAny(":="u8) >= 0)
            return false;
        var digitsOverLetters = 0;
        foreach (var character in line)
        {
            digitsOverLetters +=
                PrintedNumber.IsDigit(character) ? 1
                : PrintedNumber.IsLetter(character) ? -1
                : 0;
        }
        return digitsOverLetters > 0 || (Separator != ' ' && HasNumberField(line));
    }

    /// <summary>The index after a literal and any blanks in and around it, or -1.</summary>
    private static int Skip(ReadOnlySpan<byte> line, int at, byte[] literal)
    {
        foreach (var expected in literal)
        {
            for (; (uint)at < (uint)line.Length && line[at] != expected; at++)
            {
                if (!IsBlank(line[at]))
                    return -1;
            }

            if (at++ == line.Length)
                return -1;
        }

        while ((uint)at < (uint)line.Length && IsBlank(line[at]))
            at++;
        return at;
    }

    private static bool IsBlank(byte character) => character is (byte)' ' or (byte)'\t';

    private bool HasNumberField(ReadOnlySpan<byte> line)
    {
        foreach (var range in line.Split((byte)Separator))
        {
            var field = line[range].Trim(" \t"u8);
            if (PrintedNumber.Read(field, 0, decimalComma, out _) == field.Length)
                return true;
        }

        return false;
    }
}
