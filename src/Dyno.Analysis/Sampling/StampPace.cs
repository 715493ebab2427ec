using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// The pace of samples that share their stamps: the clock is coarse, or a PC stamped each burst as it arrived.
/// </summary>
/// <param name="PeriodS">The time from one sample to the next.</param>
/// <param name="IntervalS">The usual time from one group of stamps to the next.</param>
/// <param name="JitterS">By how much a group usually comes early or late.</param>
/// <param name="AreEqual">True if the stamps of a group are equal, and not merely close.</param>
internal sealed record StampPace(double PeriodS, double IntervalS, double JitterS, bool AreEqual)
{
    /// <summary>A step below this share of the period stays within a group.</summary>
    public const double WithinGroup = 0.25;

    /// <summary>A clock that counts milliseconds is fine enough as it is.</summary>
    private const double FinestS = 0.0015;

    /// <summary>Bursts further apart are separate measurements.</summary>
    private const double LongestBurstIntervalS = 2.5;

    public Problem Warning =>
        AreEqual
            ? new Problem(
                "coarse-stamps",
                $"The time stamps advance only every {IntervalS:G3} s, so the samples were spaced evenly, at "
                    + $"{1 / PeriodS:G5} a second. If you know the exact rate, give {Say.Setting("rate")}."
            )
            : new Problem(
                "stamps-in-bursts",
                $"The time stamps come in bursts, {IntervalS:G3} s apart, as when a PC stamps what arrives. The "
                    + $"samples were spaced evenly, at {1 / PeriodS:G5} a second. If they were measured in bursts, "
                    + $"give the rate within one with {Say.Setting("rate")}."
            );

    /// <summary>Whether many of the steps are far shorter than the mean step.</summary>
    public static bool IsSuspected(List<double> timesS)
    {
        var steps = TimeColumn.StepsOf(timesS).FindAll(step => step >= 0);
        var small = steps.Count == 0 ? 0 : WithinGroup * steps.Average();
        return steps.Count(step => step <= small) > Math.Max(2, steps.Count / 5.0);
    }

    /// <summary>Null where the stamps are to be taken as they are.</summary>
    public static StampPace? Find(List<double> timesS, double? statedHz)
    {
        var steps = TimeColumn.StepsOf(timesS);
        if (!IsSuspected(timesS))
            return null;
        var small = WithinGroup * steps.Where(step => step >= 0).Average();
        var inner = steps.FindAll(step => step >= 0 && step <= small);
        var areEqual = Median(inner) == 0;
        var starts = Enumerable.Range(1, steps.Count).Where(row => steps[row - 1] > (areEqual ? small / 4 : small));
        var groups = starts
            .Zip(starts.Skip(1), (from, to) => (Rows: to - from, SpanS: timesS[to] - timesS[from]))
            .Where(group => group.SpanS > 0)
            .ToList();
        if (groups.Count == 0)
            return areEqual && statedHz is { } only ? new StampPace(1 / only, timesS.Count / only, 0, true) : null;

        var intervalS = Median(groups.Select(group => group.SpanS));
        var measuredInBursts =
            groups.Count < 3
            || intervalS > LongestBurstIntervalS
            || Math.Abs(Median(inner) * statedHz - 1 ?? 1) < 0.05
            || groups.Count(group => group.SpanS is var span && span > intervalS / 3 && span < intervalS * 3)
                < 0.7 * groups.Count;
        if (areEqual ? intervalS < FinestS : measuredInBursts)
            return null;

        // A group whose span takes in a gap would lower the rate.
        var usualS = Median(groups.Select(group => group.SpanS / group.Rows));
        bool IsWhole(int i) =>
            groups[i].SpanS - Math.Max(groups[i].Rows, groups.ElementAtOrDefault(i + 1).Rows) * usualS
            < Math.Max(0.75 * intervalS, 3 * usualS);
        var whole = groups.Where((_, i) => IsWhole(i)).ToList();
        var periodS = whole.Sum(group => group.SpanS) / whole.Sum(group => group.Rows);
        periodS = Math.Abs(periodS * statedHz - 1 ?? 1) < 0.05 ? 1 / statedHz!.Value : periodS;
        var errors = whole
            .Zip(whole.Skip(1), (group, next) => Math.Max(0, group.SpanS - Math.Max(group.Rows, next.Rows) * periodS))
            .Order()
            .ToList();
        return new StampPace(periodS, intervalS, errors.ElementAtOrDefault(errors.Count * 9 / 10), areEqual);
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[(sorted.Count - 1) / 2];
    }
}
