using System.Text.RegularExpressions;

namespace Dyno.Files.Reading.Tables;

/// <summary>A time of day, with its date where the text leaves no doubt about day and month.</summary>
/// <param name="Time">The time since midnight, or since the full hour for <c>mm:ss.f</c>.</param>
/// <param name="Period">After how long the clock starts again.</param>
/// <param name="Date">The date, if known.</param>
/// <param name="Offset">The offset from UTC, if stated.</param>
internal readonly partial record struct ClockTime(TimeSpan Time, TimeSpan Period, DateTime? Date, TimeSpan? Offset)
{
    /// <summary>The moment, in this PC's time zone unless the text has its own.</summary>
    public DateTimeOffset? Moment =>
        Date + Time is { } local ? new DateTimeOffset(local, Offset ?? TimeZoneInfo.Local.GetUtcOffset(local)) : null;

    public static ClockTime? Parse(string text)
    {
        if (text.Length > 64 || !text.Contains(':') || Pattern().Match(text) is not { Success: true } match)
            return null;
        var date = match.Groups["date"];
        var half = match.Groups["half"].Value;
        var zone = match.Groups["zone"].Value;
        int Part(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hours = Part("h");
        var minutes = Part("m");
        var seconds = Part("s");
        var period = TimeSpan.FromDays(1);
        if (!match.Groups["s"].Success && !date.Success)
        {
            // Excel shows fractions of a second as mm:ss.f. A bare 12:30 could be either.
            if (!match.Groups["f"].Success)
                return null;
            seconds = minutes;
            minutes = hours;
            hours = 0;
            period = TimeSpan.FromHours(1);
        }
        if (half.Length > 0)
            hours = hours % 12 + (half is "p" or "P" ? 12 : 0);
        var ticks = int.Parse(match.Groups["f"].Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);
        var offset = new TimeSpan(Part("zh"), Part("zm"), 0) * (zone.StartsWith('-') ? -1 : 1);
        if (offset.Duration() > TimeSpan.FromHours(14))
            return null;
        var time = new TimeSpan(hours, minutes, seconds) + TimeSpan.FromTicks(ticks);
        return new ClockTime(
            time,
            period,
            date.Success ? ParseDate(date.Value) : null,
            zone.Length > 0 ? offset : null
        );
    }

    /// <summary>Null for 01/02/2024, which is in January or in February.</summary>
    public static DateTime? ParseDate(string text)
    {
        DateTime? As(params string[] formats) =>
            DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is > 1800 and < 3000
                ? date
                : null;

        if (As("yyyy-M-d", "yyyy/M/d", "d.M.yyyy", "d.M.yy", "yyyy.M.d", "dddd, MMMM d, yyyy") is { } certain)
            return certain;
        var dayFirst = As("d/M/yyyy", "d-M-yyyy");
        var monthFirst = As("M/d/yyyy", "M-d-yyyy");
        return dayFirst is null || monthFirst is null || dayFirst == monthFirst ? dayFirst ?? monthFirst : null;
    }

    /// <summary>The moment given by a date and a time that are written apart.</summary>
    public static DateTimeOffset? MomentOf(string? date, string? time) =>
        Parse(time ?? "") is { } clock ? (clock with { Date = clock.Date ?? ParseDate(date ?? "") }).Moment : null;

    [GeneratedRegex(
        """
            ^((?<date>[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4})(T|,?\ +))?
            (?<h>[0-9]{1,2}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]))?([.,](?<f>[0-9]+)|(?(s):(?<f>[0-9]{3})|(?!)))?
            (\s?(?<half>[AaPp])[Mm])?\ ?(?<zone>Z|UTC|[+-](?<zh>[0-9]{2})(:?(?<zm>[0-9]{2}))?)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}

/// <summary>Turns successive clock times into seconds from the first.</summary>
internal sealed class ElapsedTime
{
    private ClockTime? previous;
    private TimeSpan elapsed;

    public double SecondsAt(ClockTime now)
    {
        var before = previous ?? now;
        var step = now.Time - before.Time - (now.Offset - before.Offset ?? TimeSpan.Zero);
        // Without dates, the shortest way round the clock is the step: that crosses midnight.
        elapsed += step + (now.Date - before.Date ?? now.Period * -Math.Round(step / now.Period));
        previous = now;
        return elapsed.TotalSeconds;
    }
}
