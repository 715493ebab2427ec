using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>Tells a line's values from its labels, which may hold digits too.</summary>
internal static partial class ShapeFinder
{
    /// <summary>
    /// More words than this beside a number, with no colon, are a sentence: <c>Tare load cell 1 complete</c>.
    /// </summary>
    private const int MaxLooseWords = 2;

    /// <summary>Null for a line that cannot be a sample.</summary>
    public static LineShape? Find(ReadOnlySpan<byte> line)
    {
        if (!IsText(line))
            return null;
        var decimalComma = line.IndexOfAny(";\t"u8) >= 0 && !SeparatingComma().IsMatch(Encoding.UTF8.GetString(line));
        var texts = new List<string>();
        var textStart = 0;
        for (var at = 0; at < line.Length; at++)
        {
            if (
                (at > 0 && (at == textStart || ContinuesWord(line[at - 1])))
                || PrintedNumber.Read(line, at, decimalComma, out _) is not (> 0 and var end)
                || IsInLabel(line[textStart..at], line[end..])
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
            texts.Add(Encoding.UTF8.GetString(line[textStart..at]));
            textStart = end;
            at = end - 1;
        }

        texts.Add(Encoding.UTF8.GetString(line[textStart..]));
        return texts.Count == 1 || texts.Exists(IsProse) ? null : new LineShape(texts, decimalComma);
    }

    public static bool IsText(ReadOnlySpan<byte> line) =>
        Utf8.IsValid(line)
        && !line.ContainsAnyInRange((byte)0, (byte)8)
        && !line.ContainsAnyInRange((byte)10, (byte)31);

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
        text.TrimEnd() is not [.., ':' or '=']
        && text.Split(ColumnNames.Separators)
            .Any(field => field.Split(' ').Count(word => word.Any(char.IsLetter)) > MaxLooseWords);

    /// <summary>A comma that cannot be a decimal mark, since its number has one already.</summary>
    [GeneratedRegex(@"[.,][0-9]+,[0-9]|[0-9],[0-9]+\.[0-9]")]
    private static partial Regex SeparatingComma();
}
