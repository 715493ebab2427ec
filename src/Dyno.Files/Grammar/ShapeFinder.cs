using System.Text;
using System.Text.RegularExpressions;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>Tells a line's values from its labels, which may hold digits too.</summary>
internal static partial class ShapeFinder
{
    /// <summary>
    /// More words than this beside a number, with no colon, are a sentence: <c>Tare load cell 1 complete</c>.
    /// </summary>
    private const int MaxLooseWords = 2;
    private const int MaxTextLength = 300;

    /// <summary>Null for a line that cannot be a sample.</summary>
    /// <param name="text">In plain spelling.</param>
    /// <param name="mark">The decimal mark, if it is known.</param>
    public static LineShape? Find(string text, char? mark)
    {
        ReadOnlySpan<byte> line = Encoding.UTF8.GetBytes(text);
        var decimalComma = mark is null ? HasDecimalCommas(text) : mark == ',';
        var stampColumn = -1;
        var marks = 0;
        var texts = new List<string>();
        var textStart = 0;
        for (var at = 0; at < line.Length; at++)
        {
            if (at - textStart > 4 * MaxTextLength)
                return null;
            if (
                (at > 0 && (at == textStart || ContinuesWord(line[at - 1])))
                || PrintedNumber.Read(line, at, decimalComma, out _) is not (> 0 and var end)
                || (line[at] >= ' ' && IsInLabel(line[textStart..at], line[end..]))
            )
            {
                continue;
            }

            if (
                texts.Count == SourceLayout.MaxColumns
                || (line[at..end] is [(byte)'0'] && line[end..] is [(byte)'x', ..])
            )
            {
                return null;
            }
            stampColumn = line[at] == Line.StampMark ? texts.Count : stampColumn;
            marks += line[at] < ' ' ? 1 : 0;
            texts.Add(Encoding.UTF8.GetString(line[textStart..at]));
            textStart = end;
            at = end - 1;
        }

        texts.Add(Encoding.UTF8.GetString(line[textStart..]));
        return texts.Count == marks + 1 || texts.Exists(IsProse)
            ? null
            : new LineShape(texts, decimalComma, stampColumn);
    }

    private static bool HasDecimalCommas(string text) =>
        (text.AsSpan().ContainsAny(';', '\t') || (text.Contains(',') && CommaInEachValue().IsMatch(text)))
        && !SeparatingComma().IsMatch(text);

    private static bool ContinuesWord(byte character) =>
        PrintedNumber.IsLetter(character) || PrintedNumber.IsDigit(character) || "_.-+^"u8.Contains(character);

    /// <summary>True for the 1 of <c>Load_cell 1 output val:</c>, which stands between a word and its colon.</summary>
    private static bool IsInLabel(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        var marks = ":=,;|\t"u8;
        return after.IndexOfAny(marks) is >= 0 and var next
            && ":="u8.Contains(after[next])
            && before[(before.LastIndexOfAny(marks) + 1)..].ContainsAnyInRange((byte)'A', (byte)'z');
    }

    private static bool IsProse(string text) =>
        text.Length > MaxTextLength
        || (
            text.TrimEnd() is not [.., ':' or '=']
            && text.Split(ColumnNames.Separators).Any(field => field.Split(' ').Count(IsLooseWord) > MaxLooseWords)
        );

    private static bool IsLooseWord(string word) =>
        word.Any(char.IsLetter) && !StatusWords.IsAny(word) && !ColumnNames.IsUnit(word);

    /// <summary>As in <c>1,5 2,5</c> and <c>fc:1,5 ft:2,5</c>.</summary>
    [GeneratedRegex(
        @"^(-?[0-9]+,[0-9]+ +)+-?[0-9]+,[0-9]+$|[:=] *-?[0-9]+,[0-9]+[^:=]+[:=]|[:=].+[:=] *-?[0-9]+,[0-9]",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex CommaInEachValue();

    /// <summary>A comma that cannot be a decimal mark, since its number has one already.</summary>
    [GeneratedRegex(@"[.,][0-9]+,[0-9]|[0-9],[0-9]+\.[0-9]")]
    private static partial Regex SeparatingComma();
}
