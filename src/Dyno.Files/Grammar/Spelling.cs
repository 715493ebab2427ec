using System.Buffers;
using System.Text.RegularExpressions;
using Dyno.Analysis.Rigs;

namespace Dyno.Files.Grammar;

/// <summary>Respells a line's numbers as <see cref="PrintedNumber"/> reads them, and missing ones as nan.</summary>
internal static partial class Spelling
{
    private const string FieldStart = @"(?<=(^|[,;\t|:=(\[<*$]) *|[0-9] +)";
    private const string FieldEnd = @"(?= *($|[,;\t|)\]}>*])| +([-+]?[0-9]|\p{L}[^:=,;]{0,40}[:=]))";

    private static readonly SearchValues<char> DigitsAndColons = SearchValues.Create("0123456789:=");

    public static string Plain(Line line, string text, LineOptions options)
    {
        text = NumberText.WithAsciiMinus(WithCodesAsNan(text, options.Missing)).Replace('\u00a0', ' ');
        if (text.Contains("   ", StringComparison.Ordinal))
            text = Blanks().Replace(text, "  ");
        if (text.Contains("np.", StringComparison.Ordinal))
            text = NumpyNumber().Replace(text, "$1");
        if (text.Contains("0x", StringComparison.Ordinal) && HexLine().IsMatch(text))
        {
            line.Wrapping |= Wrapping.Hexadecimal | Wrapping.Foreign;
            text = Hex().Replace(text, hex => Invariant($"{Convert.ToInt64(hex.Value, 16)}"));
        }
        return WithMissing(WithoutGroups(WithSigns(text), options.DecimalMark));
    }

    /// <summary>Takes for signs the dashes that could also be separators.</summary>
    public static string WithEveryDashAsSign(string text) => LooseDash().Replace(text, "-");

    /// <summary>Takes for thousands marks the commas that could also be separators.</summary>
    public static string WithoutThousandsCommas(string text) =>
        CommaGroups().Replace(text, number => number.Value.Replace(",", ""));

    private static string WithSigns(string text)
    {
        if (text.AsSpan().ContainsAny('-', '+'))
        {
            text = SpacedSign().Replace(text, " $1$2$3");
            text = TrailingMinus().Replace(text, "-$1");
        }
        if (text.Contains('(') && !BracketedLine().IsMatch(text))
            text = BracketedCell().Replace(text, "-$1");
        return (GluedLine().IsMatch(text) ? GluedLetters().Replace(text, " $1 ") : text).Trim(' ');
    }

    private static string WithoutGroups(string text, char? mark)
    {
        if (text.AsSpan().ContainsAny("'\u2019\u2009\u202f"))
            text = GroupMark().Replace(text, "");
        if (mark != ',' && !text.AsSpan().ContainsAny(';', '\t'))
            return text;
        return GroupedCell()
            .Replace(text, cell =>
                cell.Groups["fraction"].Success || (mark is not null && cell.Groups["by"].Value[0] != mark)
                    ? cell.Value.Replace(cell.Groups["by"].Value, "")
                    : cell.Value
            );
    }

    private static string WithCodesAsNan(string text, IReadOnlyList<string> codes)
    {
        foreach (var code in codes.Where(code => code.Length > 0 && !NumberText.IsNumber(code)))
        {
            if (text.Contains(code, StringComparison.OrdinalIgnoreCase))
                text = Regex.Replace(text, $@"(?<![\w.]){Regex.Escape(code)}(?![\w.])", "nan", RegexOptions.IgnoreCase);
        }

        return text;
    }

    private static string WithMissing(string text)
    {
        // Without a digit or a label it is a banner or a header.
        if (!text.AsSpan().ContainsAny(DigitsAndColons))
            return text;
        return EmptyField().Replace(MissingField().Replace(text, "nan"), "nan");
    }

    /// <summary>A dash with one space on each side, after a word or number, is left: it may be a separator.</summary>
    [GeneratedRegex(
        @"(?:(?<=(?:^|[,;\t|:=(\[]) *|(?:^|[ ,])(?:[A-Z]{1,2}|NET|GROSS) +)([-+]) +|(?<= )([-+]) {2,}"
            + @"|(?<=(?:^|[ ,])[A-Z]{1,5})([-+]) *(?![0-9]+ *[:=]))(?=\.?[0-9])"
    )]
    private static partial Regex SpacedSign();

    [GeneratedRegex(
        @"((?<=(?:^|[;\t]) *)[0-9]+,[0-9]+(?=- *[;\t])|(?<=[;\t] *)[0-9]+,[0-9]+|(?<=^|[ ,;\t|:=])[0-9]+(?:\.[0-9]+)?)"
            + @"-(?=$|[ ,;\t|])"
    )]
    private static partial Regex TrailingMinus();

    [GeneratedRegex(" {3,}")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"- +(?=\.?[0-9])")]
    private static partial Regex LooseDash();

    [GeneratedRegex(@"(?<=(?:^|[,;\t|:=]) *)\(([0-9]+(?:\.[0-9]+)?)\)(?= *(?:$|[,;\t|])| \p{L})")]
    private static partial Regex BracketedCell();

    [GeneratedRegex(@"^\([^()]*\)$")]
    private static partial Regex BracketedLine();

    [GeneratedRegex(@"^([A-Za-z]{1,2}[-+]?[0-9]+\.[0-9]+[ ,;]?)+[A-Za-z]{0,3}$")]
    private static partial Regex GluedLine();

    [GeneratedRegex(@"([A-Za-z]+)(?=[-+0-9])")]
    private static partial Regex GluedLetters();

    [GeneratedRegex(@"(?<=[0-9])['\u2019\u2009\u202f](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupMark();

    [GeneratedRegex(
        @"(?<=(^|[;\t:=]) *[-+]?)[1-9][0-9]{0,2}(?<by>[.,])[0-9]{3}(\k<by>[0-9]{3})*"
            + @"(?<fraction>(?!\k<by>)[.,][0-9]+)?(?![0-9.,])"
    )]
    private static partial Regex GroupedCell();

    [GeneratedRegex(@"(?<![0-9.]|[0-9],)[1-9][0-9]{0,2}(,[0-9]{3})+(?![0-9])")]
    private static partial Regex CommaGroups();

    [GeneratedRegex(@"np\.\w+\(([^()]*)\)")]
    private static partial Regex NumpyNumber();

    [GeneratedRegex(@"^((0x[0-9A-Fa-f]{1,8}|-?[0-9.]+)([ ,;\t|]+|$))+$", RegexOptions.NonBacktracking)]
    private static partial Regex HexLine();

    [GeneratedRegex("0x[0-9A-Fa-f]+")]
    private static partial Regex Hex();

    [GeneratedRegex(
        FieldStart + "(" + NumberText.MissingWords + "|(?<!^)(" + NumberText.RangeWords + @"|--+))" + FieldEnd,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex MissingField();

    [GeneratedRegex(@"(?<=[,;])(?=[,;]{1,255} *[-+.0-9n])|(?<=\p{L}[:=] ?)(?=[,;])")]
    private static partial Regex EmptyField();
}
