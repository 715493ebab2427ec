using System.Buffers;
using System.Text.RegularExpressions;

namespace Dyno.Files.Grammar;

/// <summary>What the trimmed text of one field means as a number, in a file's cell or a device's line.</summary>
internal static partial class NumberText
{
    /// <summary>Hyphens, dashes and minus signs other than ASCII's.</summary>
    public const string Minuses = "\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d";

    /// <summary>What devices and programs print in place of a reading, as a pattern that ignores case.</summary>
    public const string MissingWords =
        @"[+-]?(nan(\(ind\))?|inf(inity)?|\u221e|ovf|1\.\#(inf|ind|qnan)0*)|n/a|n\.a\.|na|null|none|nil|undefined"
        + "|err(or)?|fail(ed)?|fault|invalid|time-?out|over(flow|load|range)|under(flow|load|range)";

    /// <summary>An indicator's words for a load out of range. Some stand beside a number, which is then void.</summary>
    public const string RangeWords = @"[+-]?(o\.?l\.?|ul|ovl|ovr|ovld|over|under)|-+(ol|ul|hi|lo)-+";

    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789+-eE.,");
    private static readonly SearchValues<char> MinusSigns = SearchValues.Create(Minuses);

    public static NumberFormatInfo FormatOf(char mark) => mark == ',' ? Comma : NumberFormatInfo.InvariantInfo;

    /// <summary>The finite number in a field, or NaN. Thousands marks count only between groups of three.</summary>
    public static double Parse(string text, char mark)
    {
        if (text.AsSpan().ContainsAnyInRange('\uff10', '\uff19'))
            text = string.Concat(text.Select(Narrow));
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
            return double.NaN;
        var otherMark = mark == '.' ? ',' : '.';
        if (text.AsSpan().ContainsAnyExcept(PlainCharacters) || text.Contains(otherMark) || text[^1] is '-' or '+')
            text = Ungrouped(WithLeadingSign(text), mark);
        var parsed = double.TryParse(text, NumberStyles.Float, FormatOf(mark), out var value);
        return parsed && double.IsFinite(value) && text[^1] != ',' ? value : double.NaN;
    }

    /// <summary>Whether it is a number with either decimal mark.</summary>
    public static bool IsNumber(string text) =>
        PlainPlaces(text) is not null || !double.IsNaN(Parse(text, '.')) || !double.IsNaN(Parse(text, ','));

    /// <summary>
    /// The decimal places of a text such as 12 or -12.50; null for any other. Recognising a table asks about each of
    /// its first cells several times, and most are answered by this, without parsing.
    /// </summary>
    public static int? PlainPlaces(ReadOnlySpan<char> text)
    {
        const int SurelyFiniteLength = 300;
        var digits = text is ['-', .. var size] ? size : text;
        if (digits.Length is 0 or > SurelyFiniteLength)
            return null;
        var places = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit(digits[i]))
                continue;
            if (digits[i] != '.' || places > 0 || i == 0 || i == digits.Length - 1)
                return null;
            places = digits.Length - 1 - i;
        }

        return places;
    }

    /// <summary>Whether it is empty, or a sign or word for "no reading".</summary>
    public static bool IsMissing(string text) => text.Length == 0 || NoValue().IsMatch(text);

    public static string WithAsciiMinus(string text) =>
        text.AsSpan().ContainsAny(MinusSigns) ? string.Concat(text.Select(c => Minuses.Contains(c) ? '-' : c)) : text;

    private static char Narrow(char letter) => letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - 0xfee0) : letter;

    private static string WithLeadingSign(string text) =>
        WithAsciiMinus(text).Trim() switch
        {
            ['(', .. var size, ')'] => "-" + size.Trim(),
            [('-' or '+') and var sign, .. var size] => sign + size.TrimStart(),
            [.. var size, ('-' or '+') and var sign] => sign + size.TrimEnd(),
            var other => other,
        };

    private static string Ungrouped(string text, char mark) =>
        Grouped().Match(text) is { Success: true } match && match.Groups["by"].Value is var by && by[0] != mark
            ? match.Value.Replace(by, "") + text[match.Length..]
            : text;

    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<by>[.,' \u00a0\u2009\u202f\u2019])[0-9]{3}(\k<by>[0-9]{3})*"
            + @"(?=$|(?!\k<by>)[.,][0-9]*$)"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^([-\u2013\u2014?.*#]+|#[a-z/0]+[!?]?|err(or)?[ .-]?[0-9]{1,3}|" + MissingWords + "|" + RangeWords + ")$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex NoValue();
}
