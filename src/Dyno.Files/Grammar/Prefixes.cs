using System.Buffers;
using System.Text.RegularExpressions;

namespace Dyno.Files.Grammar;

/// <summary>Finds a line's time stamps, and the prefixes of terminals and loggers.</summary>
internal static partial class Prefixes
{
    private const string Date = "([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4})";
    private const string ShortDate = "[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}";
    private const string Day = "((?<date>" + Date + "|" + ShortDate + ")(T|-|_|/? +))?";

    /// <summary>A comma starts a fraction only where it cannot be a separator.</summary>
    private const string Fraction =
        @"(\.[0-9]+|::?[0-9]{3}|,[0-9]+(?=[;\t\]])|,[0-9]{3}(?= +[-\[|:\p{L}]))?( ?[AaPp][Mm]\b)?"
        + "(Z|[+-][0-9]{2}:[0-9]{2})?";

    private static readonly SearchValues<char> ClockCharacters = SearchValues.Create("0123456789:.");

    /// <summary>The line after its prefixes.</summary>
    /// <param name="line">Takes the time.</param>
    /// <param name="text">The whole line.</param>
    /// <param name="gap">What followed the time, or null if the line does not start with one.</param>
    public static string Remove(Line line, string text, out string? gap)
    {
        gap = null;
        var lead = text.Contains(':') ? Leading().Match(text) : Match.Empty;
        line.Stamp = lead.Success ? Read(lead) : null;
        if (!lead.Success && RareStamp().IsMatch(text) && Stamp.AtStart(text) is var (stamp, length))
        {
            line.Stamp = stamp;
            text = "00:00:00" + text[length..];
            lead = Leading().Match(text);
        }
        if (line.Stamp is not null)
        {
            gap = lead.Groups["gap"].Success ? lead.Groups["gap"].Value : " ";
            text = text[lead.Length..];
            if (lead.Groups["dress"].Success)
                line.Wrapping |= Wrapping.Foreign;
        }
        if (text is [not (>= '0' and <= '9'), ..] && Logger().Match(text) is { Success: true } log)
        {
            line.Wrapping |= Wrapping.Foreign;
            text = text[log.Length..];
            if (log.Groups["ms"].Success)
            {
                line.UptimeS = NumberText.Parse(log.Groups["ms"].Value, '.') / 1000;
                gap = " ";
            }
        }
        return text;
    }

    /// <summary>Puts a mark in place of each stamp and date among the values.</summary>
    public static string MarkStamps(Line line, string text)
    {
        string Mark(Match match)
        {
            if (Read(match) is not { } stamp)
                return match.Value;
            var mark = line.HasTime ? Line.DateMark : Line.StampMark;
            line.Stamp ??= stamp;
            return mark.ToString();
        }

        // Three numbers between colons, and nothing else, are values.
        if (text.AsSpan().Count(':') > 1 && text.AsSpan().ContainsAnyExcept(ClockCharacters))
            text = Inner().Replace(text, Mark);
        return line.HasTime ? DateCell().Replace(text, Line.DateMark.ToString()) : text;
    }

    /// <summary>Puts the time back as the first column, before the separator that the values have.</summary>
    public static string Restore(Line line, string text, string? gap)
    {
        if (gap is null || text.Length == 0)
            return text;
        var separator = ColumnNames.Separators.FirstOrDefault(text.Contains, text.Contains(' ') ? ' ' : gap[0]);
        if (separator != gap[0] && separator != ' ')
            line.Wrapping |= gap[0] is '\t' or ';' ? Wrapping.StampApart : Wrapping.Foreign;
        return $"{Line.StampMark}{separator}{text}";
    }

    private static Stamp? Read(Match match)
    {
        var time = match.Groups["time"].Value.Replace("::", ":");
        return Stamp.Parse($"{match.Groups["date"].Value} {time}".TrimStart());
    }

    [GeneratedRegex(
        @"^(?<dress>[\[(<])?"
            + Day
            + "(?<time>[0-9]{1,2}:[0-9]{1,2}:[0-9]{1,2}"
            + Fraction
            + @")((,[0-9]{3})?[\])>])?"
            + @"( *(?<dress>-+>|<-+|>>?(?= )|<<?(?= )|:(?![0-9])|-(?= \p{L}))| *(?<gap>[,;\t|])| |(?<=[\])>])) *",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Leading();

    [GeneratedRegex(@"^([^:=]{3,30}[ T_-][0-9]{1,2}:[0-9]{2}:[0-9]{2}|[0-9]{2}:[0-9]{2}\.[0-9]+[,;\t][^:]*$)")]
    private static partial Regex RareStamp();

    [GeneratedRegex(
        "(?<![0-9.]|[0-9]:)" + Day + "(?<time>[0-9]{1,2}:[0-9]{2}:[0-9]{2}" + Fraction + ")(?![0-9:])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Inner();

    [GeneratedRegex(@"(?<=^|[,;\t|])""?(" + Date + "|" + ShortDate + @")""?(?=[,;\t|]|$)")]
    private static partial Regex DateCell();

    [GeneratedRegex(
        """
            ^( [IDVW]\ \((?<ms>[0-9]{1,15})\)\ +
             | (\[\ *(?<ms>[0-9]{1,15})\])?\[[IDVW]\](\[[^\]]*\])*:?\ *(\w+\(\):\ *)?
             | ([\w.]+\ -\ )?(\[\ *(INFO|DEBUG|TRACE|info|debug|RX|Rx)\ *\]|<(inf|dbg)>|(INFO|DEBUG|TRACE)\b(?!,))
               (:[A-Za-z_][\w.]*:(?=\S)|:|\ +[-|]\ )?\ *(\[\p{L}[^\],=]*\]:?\ *)* )
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Logger();
}
