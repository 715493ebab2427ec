using System.Text;
using System.Text.RegularExpressions;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>The template of a device's lines: the text before, between and after its numbers.</summary>
internal sealed partial class LineShape
{
    private readonly byte[][] literals;
    private readonly byte[][] labels;
    private readonly bool decimalComma;

    /// <param name="texts">One more than there are numbers.</param>
    /// <param name="decimalComma">Whether a comma between digits is a decimal mark.</param>
    /// <param name="stampColumn">The column of the time stamp, or -1.</param>
    public LineShape(IReadOnlyList<string> texts, bool decimalComma, int stampColumn)
    {
        this.decimalComma = decimalComma;
        Texts = texts;
        StampColumn = stampColumn;
        literals = [.. texts.Select(text => Encoding.UTF8.GetBytes(text.Replace(" ", null).Replace("\t", null)))];
        Columns = ColumnNames.FromLabels(texts, stampColumn);
        labels =
        [
            .. texts
                .SkipLast(1)
                .Where((_, i) => Columns[i].Name.Length > 0)
                .Select(text =>
                    Encoding.UTF8.GetBytes(text.TrimStart(ColumnNames.Separators).TrimStart().TrimEnd('\t'))
                ),
        ];
        HasNamedValues = texts.SkipLast(1).Where((_, i) => Columns[i].Name.Length > 0).Any(EndsInColon);
        var inner = texts.Count > 2 ? texts.Skip(1).SkipLast(1) : texts;
        Separator = ColumnNames.Separators.FirstOrDefault(mark => inner.Any(text => text.Contains(mark)), ' ');
        Words = [.. texts.SelectMany(WordsIn)];
        Skeleton = string.Join('\n', texts.Select(text => Filling().Replace(text, "")));
    }

    public IReadOnlyList<string> Texts { get; }

    public IReadOnlyList<Channel> Columns { get; }

    public int StampColumn { get; }

    public bool DecimalComma => decimalComma;

    public char Separator { get; }

    /// <summary>The labels and status words, without units and the words for motion.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>The punctuation around the numbers.</summary>
    public string Skeleton { get; }

    /// <summary>The same for lines that differ only in their numbers, units and motion.</summary>
    public string Kind => field ??= $"{Skeleton}\n{string.Join(' ', Words)}";

    /// <summary>Whether a label ends in a colon or an equals sign.</summary>
    public bool HasNamedValues { get; }

    /// <summary>Whether a status word says that the numbers are no readings.</summary>
    public bool IsFault => !HasNamedValues && Words.Any(StatusWords.IsFault);

    public int ValueCount => Columns.Count - (StampColumn < 0 ? 0 : 1);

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

    private static bool EndsInColon(string text) => text.TrimEnd(' ', '\t', '"', '[', '(') is [.., ':' or '='];

    private IEnumerable<string> WordsIn(string text, int index)
    {
        // A single letter before a bare number is more likely its name.
        var hasUnit = Columns.Any(column => column.Unit is not null);
        foreach (var word in Word().Matches(text).Select(match => match.Value))
        {
            var isUnit = index > 0 && ColumnNames.IsUnit(word) && Columns[index - 1].Unit is not null;
            var isMotion = StatusWords.IsMotion(word) && (word.Length > 1 || hasUnit || index == Columns.Count);
            if (!isUnit && !isMotion)
                yield return word;
        }
    }

    /// <summary>A label keeps its colon, so that it passes for no unit and no status.</summary>
    [GeneratedRegex(@"[\p{L}°%]+( *[:=])?")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\p{L}°%\s?]+")]
    private static partial Regex Filling();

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
