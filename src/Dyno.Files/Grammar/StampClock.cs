using Dyno.Analysis.Problems;

namespace Dyno.Files.Grammar;

/// <summary>Turns successive stamps into seconds from the first.</summary>
internal sealed class StampClock
{
    private Stamp? previous;
    private TimeSpan elapsed;
    private TimeSpan lastStep;
    private int longest;

    /// <summary>
    /// The digits that fractions would have with their leading zeros: 0 if they have them, null if unknown.
    /// </summary>
    private int? digits;
    private string? shortFraction;

    /// <param name="first">The first stamps, which show whether <c>.20</c> is 200 ms or 20 ms.</param>
    public StampClock(IEnumerable<Stamp>? first = null)
    {
        var stamps = first?.ToList() ?? [];
        var lengths = stamps.Select(stamp => stamp.Fraction.Length).Where(length => length > 0).Distinct().ToList();
        if (stamps.Exists(HasLeadingZero))
        {
            digits = 0;
        }
        else if (lengths.Count > 1 && stamps.Count > 2)
        {
            var full = FullDigits(lengths.Max());
            digits = Unevenness(stamps.ConvertAll(stamp => stamp.Padded(full))) < Unevenness(stamps) / 2 ? full : 0;
        }
    }

    /// <summary>Null unless a fraction was read as one without its leading zeros.</summary>
    public Problem? Warning =>
        shortFraction is null
            ? null
            : new Problem(
                "unpadded-fractions",
                $"The time stamps have no leading zeros after the seconds: .{shortFraction} was read as "
                    + $".{shortFraction.PadLeft(digits ?? 0, '0')}, because only then does time run evenly."
            );

    public double SecondsAt(Stamp now)
    {
        digits ??= DigitsShownBy(now);
        longest = Math.Max(longest, now.Fraction.Length);
        if (now.Fraction.Length < digits)
        {
            shortFraction ??= now.Fraction.AsSpan().ContainsAnyExcept('0') ? now.Fraction : null;
            now = now.Padded(digits.Value);
        }
        lastStep = Step(previous ?? now, now);
        elapsed += lastStep;
        previous = now;
        return elapsed.TotalSeconds;
    }

    private static TimeSpan Step(Stamp before, Stamp now)
    {
        var step = now.Time - before.Time - (now.Offset - before.Offset ?? TimeSpan.Zero);
        // Without dates, the shortest way round the clock is the step: that crosses midnight.
        return step + (now.Date - before.Date ?? now.Period * -Math.Round(step / now.Period));
    }

    private static bool HasLeadingZero(Stamp stamp) => stamp.Fraction is ['0', _, ..];

    /// <summary>Hundredths, milliseconds, microseconds or nanoseconds.</summary>
    private static int FullDigits(int longest) => longest <= 2 ? 2 : (longest + 2) / 3 * 3;

    private static double Unevenness(List<Stamp> stamps)
    {
        var steps = stamps.Zip(stamps.Skip(1), (a, b) => Step(a, b).TotalSeconds).ToList();
        var median = steps.Order().ElementAt(steps.Count / 2);
        return steps.Sum(step => Math.Abs(step - median));
    }

    /// <summary>
    /// At the first fraction that is shorter than those before, the reading that keeps the pace wins.
    /// </summary>
    private int? DigitsShownBy(Stamp now)
    {
        if (HasLeadingZero(now))
            return 0;
        if (now.Fraction is "" or "0")
            return null;
        if (previous is not { } before || now.Fraction.Length >= longest)
            return null;
        var full = FullDigits(longest);
        TimeSpan Surprise(Stamp reading) => (Step(before, reading) - lastStep).Duration();
        return Step(before, now.Padded(full)) >= TimeSpan.Zero && Surprise(now.Padded(full)) < Surprise(now) ? full : 0;
    }
}
