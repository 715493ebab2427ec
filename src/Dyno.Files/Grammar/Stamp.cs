using System.Text.RegularExpressions;

namespace Dyno.Files.Grammar;

/// <summary>A time of day, with its date where the text leaves no doubt about day and month.</summary>
/// <param name="Time">The time since midnight, or since the full hour for <c>mm:ss.f</c>.</param>
/// <param name="Period">After how long the clock starts again.</param>
/// <param name="Date">The date, if known.</param>
/// <param name="Offset">The offset from UTC, if stated.</param>
internal readonly partial record struct Stamp(TimeSpan Time, TimeSpan Period, DateTime? Date, TimeSpan? Offset)
{
    private const int MaxLength = 64;

    private static readonly string[] CertainDates =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d.M.yyyy",
        "d.M.yy",
        "d-MMM-yyyy",
        "d-MMM-yy",
        "d/MMM/yyyy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "dddd, MMMM d, yyyy",
    ];

    /// <summary>The digits after the seconds, as written.</summary>
    public string Fraction { get; private init; } = "";

    /// <summary>The moment, in this PC's time zone unless the text has its own.</summary>
    public DateTimeOffset? Moment =>
        Date + Time is { } local ? new DateTimeOffset(local, Offset ?? TimeZoneInfo.Local.GetUtcOffset(local)) : null;

    /// <summary>Null unless the whole text is a stamp. It may stand in square brackets.</summary>
    public static Stamp? Parse(string text)
    {
        text = text is ['[', .., ']'] ? text[1..^1].Trim() : text;
        if (text.Length is < 5 or > MaxLength)
            return null;
        var match =
            text.Contains(':') ? WithColons().Match(text)
            : text is ['1' or '2', _, _, _, _, _, _, _, _, _, _, _, _, _, _, ..] ? WithoutColons().Match(text)
            : Match.Empty;
        return match.Success ? From(match) : null;
    }

    /// <summary>The longest stamp that a line starts with, and its length, as in <c>12:00:01.250 -> 3,4</c>.</summary>
    public static (Stamp Stamp, int Length)? AtStart(string line)
    {
        for (var end = Math.Min(line.Length, MaxLength); end >= 5; end--)
        {
            var endsWord = end == line.Length || line[end - 1] == ']' || !char.IsLetterOrDigit(line[end]);
            // In "12:00:01,250,3" and "12:00:01 -12", what follows the seconds is a value.
            if (endsWord && !EndsInValue().IsMatch(line.AsSpan(0, end)) && Parse(line[..end]) is { } stamp)
                return (stamp, line[..end].TrimEnd().Length);
        }
        return null;
    }

    /// <summary>Null for 01/02/2024, which is in January or in February.</summary>
    public static DateTime? ParseDate(string text)
    {
        const DateTimeStyles Spaces = DateTimeStyles.AllowInnerWhite;
        DateTime? As(params string[] formats) =>
            DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, Spaces, out var date)
            && date.Year is > 1800 and < 3000
                ? date
                : null;

        if (As(CertainDates) is { } certain)
            return certain;
        var dayFirst = As("d/M/yyyy", "d-M-yyyy");
        var monthFirst = As("M/d/yyyy", "M-d-yyyy");
        return dayFirst is null || monthFirst is null || dayFirst == monthFirst ? dayFirst ?? monthFirst : null;
    }

    /// <summary>The moment given by a date and a time that are written apart.</summary>
    public static DateTimeOffset? MomentOf(string? date, string? time) =>
        Parse(time ?? "") is { } clock ? (clock with { Date = clock.Date ?? ParseDate(date ?? "") }).Moment : null;

    /// <summary>The stamp if its fraction has lost leading zeros: with 3 digits, <c>.20</c> is 20 ms.</summary>
    public Stamp Padded(int digits) =>
        this with
        {
            Time = Time - SpanOf(Fraction) + SpanOf(Fraction.PadLeft(digits, '0')),
        };

    private static TimeSpan SpanOf(string fraction) =>
        TimeSpan.FromTicks(int.Parse(fraction.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture));

    private static Stamp? From(Match match)
    {
        string Text(string name) => match.Groups[name].Value;
        int Part(string name) => Text(name) is { Length: > 0 } n ? int.Parse(n, CultureInfo.InvariantCulture) : 0;
        var time = new TimeSpan(Part("days"), Part("h"), Part("m"), Part("s"));
        var period = TimeSpan.FromDays(1);
        if (Text("s") == "" && Text("date") == "")
        {
            // Excel shows fractions of a second as mm:ss.f. A bare 12:30 could be either.
            if (Text("f") == "")
                return null;
            time = new TimeSpan(0, Part("h"), Part("m"));
            period = TimeSpan.FromHours(1);
        }
        if (Text("half") != "")
            time += TimeSpan.FromHours(Part("h") % 12 - Part("h") + (Text("half") is "p" or "P" ? 12 : 0));
        var offset = new TimeSpan(Part("zh"), Part("zm"), 0) * (Text("sign") == "-" ? -1 : 1);
        if (offset.Duration() > TimeSpan.FromHours(14))
            return null;
        var date = Text("date") == "" ? null : ParseDate($"{Text("date")} {Text("year")}".TrimEnd());
        return new Stamp(time + SpanOf(Text("f")), period, date, Text("zone") == "" ? null : offset)
        {
            Fraction = Text("f"),
        };
    }

    [GeneratedRegex(
        """
            ^((?i:(mon|tue|wed|thu|fri|sat|sun)[a-z]*),?\ )?
            ((?<date>[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}|[12][0-9]{7}
                |([0-9]{1,2}[-/\ ])?(?i:(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)
                    [-/\ ]+[0-9]{1,4}(,?\ [0-9]{4})?)
                ([T_@-]|[,/]?\ +|\ -\ )
            |(?<days>[0-9]{1,3})\ days?,?\ )?
            (?<h>[0-9]{1,2}):((?<m>[0-5]?[0-9]):(?<s>[0-5]?[0-9])(([.,]|::?(?=[0-9]{1,6}\b))(?<f>[0-9]+))?
                |(?<m>[0-5][0-9])([.,](?<f>[0-9]+))?)
            (\s?(?<half>[AaPp])\.?[Mm]\.?)?
            (\ ?(?<zone>Z|UTC|GMT|(UTC|GMT)?(?<sign>[+-])(?<zh>[0-9]{2})(:?(?<zm>[0-9]{2}))?)|\ [A-Z]{1,3}[DES]T)?
            (?(date)(\ (?<year>[12][0-9]{3}))?)\ ?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithColons();

    /// <summary>As in file names: 20240314T101500.25 and 2024-03-14_10-15-00.</summary>
    [GeneratedRegex(
        """
            ^((?<date>[12][0-9]{7})[T_-](?<h>[0-2][0-9])(?<m>[0-5][0-9])(?<s>[0-5][0-9])
            |(?<date>[12][0-9]{3}-[0-9]{2}-[0-9]{2})[T_\ -](?<h>[0-2][0-9])[-.](?<m>[0-5][0-9])[-.](?<s>[0-5][0-9]))
            ([.,_-](?<f>[0-9]+))?(?<zone>Z)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithoutColons();

    [GeneratedRegex(@"(,[0-9]+|\ [+-][0-9]+|:[0-9.]+\ [0-9]{4})\ ?$")]
    private static partial Regex EndsInValue();
}
