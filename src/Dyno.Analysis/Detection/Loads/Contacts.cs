using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Contacts that belong together.</summary>
/// <param name="Range">From the first to the last.</param>
/// <param name="IsBroken">True for an interrupted or wild load, which has no plateaus.</param>
internal sealed record Engagement(FrameRange Range, bool IsBroken);

/// <summary>Finds what stands more than a band off the zero, and bridges the dips that are part of one cut.</summary>
/// <param name="net">The signal less its zero.</param>
/// <param name="bandN">The least load.</param>
/// <param name="revolutionS">The time of one turn of the spindle, or 0.</param>
internal sealed class Contacts(Trace net, double bandN, double revolutionS)
{
    /// <summary>After a gap this long, nothing says that it is the same cut.</summary>
    public const double SplittingGapS = 5;

    public const double LongestPeriodS = 1;

    private const double FlickerS = 0.06;
    private const double WildDipS = 0.6;
    private const int LeastRepeats = 4;

    // As shares of a load's level. Milling is only ragged, and pecks only wander; rock does both.
    private const double WildRaggedness = 0.08;
    private const double WildWander = 0.015;

    private double? airRoughN;

    private double AirRoughN =>
        airRoughN ??= Usual(net.All.Where(frame => net.Level[frame].Length <= bandN), frame => net.Rough[frame]);

    public List<Engagement> Along(ForceVector axis)
    {
        var found = new List<Engagement>();
        foreach (var part in net.Unbroken(net.All, SplittingGapS))
        {
            var forward = part.Where(frame => Stands(net.Level[frame]) && !IsAgainst(net.Level[frame], axis));
            var bridged = Bridge(forward);
            found.AddRange(bridged);
            foreach (var rest in part.Without(bridged.Select(each => each.Range)))
            {
                found.AddRange(
                    Bridge(rest.Where(frame => Stands(net.Level[frame]) && IsAgainst(net.Level[frame], axis)))
                );
            }
        }

        found.Sort((a, b) => a.Range.First - b.Range.First);
        return found;
    }

    private static bool IsAgainst(ForceVector force, ForceVector axis) => force.Dot(axis) < -0.3 * force.Length;

    private static FrameRange Hull(List<FrameRange> contacts) => new(contacts[0].First, contacts[^1].End);

    private static List<List<FrameRange>> Group(List<FrameRange> contacts, Func<FrameRange, FrameRange, bool> belong)
    {
        var groups = new List<List<FrameRange>>();
        foreach (var contact in contacts)
        {
            if (groups.Count > 0 && belong(groups[^1][^1], contact))
                groups[^1].Add(contact);
            else
                groups.Add([contact]);
        }

        return groups;
    }

    private bool Stands(ForceVector force) => force.Length > bandN;

    private List<Engagement> Bridge(List<FrameRange> contacts)
    {
        var engagements = new List<Engagement>();
        foreach (var near in Group(contacts.ConvertAll(Sharpen), (a, b) => DipS(a, b) < WildDipS))
        {
            if (IsWild(near))
                engagements.Add(new Engagement(Hull(near), IsBroken: true));
            else
                engagements.AddRange(Group(near, (a, b) => DipS(a, b) < FlickerS).Select(Plain));
        }

        var ranges = engagements.ConvertAll(each => each.Range);
        var repeating = Group(ranges, Repeats).FindAll(group => group.Count >= LeastRepeats || revolutionS > 0);
        foreach (var hull in repeating.Where(group => group.Count > 1).Select(Hull))
        {
            engagements.RemoveAll(each => each.Range.Overlap(hull).Count > 0);
            engagements.Add(new Engagement(hull, IsBroken: true));
        }

        return engagements;
    }

    private static Engagement Plain(List<FrameRange> contacts) => new(Hull(contacts), IsBroken: false);

    private double DipS(FrameRange before, FrameRange after) => net.Seconds(new FrameRange(before.End, after.First));

    /// <summary>An interrupted cut comes back with each turn of the spindle, or at least once a second.</summary>
    private bool Repeats(FrameRange before, FrameRange after)
    {
        if (revolutionS > 0)
            return DipS(before, after) < Math.Min(10, 1.2 * revolutionS);
        return Math.Max(after.First - before.First, after.End - before.End) <= net.Clock.Frames(LongestPeriodS);
    }

    /// <summary>Takes off what smoothing added at the ends.</summary>
    private FrameRange Sharpen(FrameRange contact)
    {
        var first = contact.First;
        var end = contact.End;
        while (first < Math.Min(end - 1, contact.First + net.Blur) && !Stands(net.Frames[first].Mean))
            first++;
        while (end > Math.Max(first + 1, contact.End - net.Blur) && !Stands(net.Frames[end - 1].Mean))
            end--;
        return new FrameRange(first, end);
    }

    private bool IsWild(List<FrameRange> contacts)
    {
        if (contacts.Sum(contact => contact.Count) < net.Clock.Frames(0.5, 6))
            return false;
        var lag = net.Clock.Frames(0.25);
        double Level(int frame) => net.Slow[Math.Clamp(frame, 0, net.Count - 1)].Length;
        double Bend(int frame) => Math.Abs(Level(frame) - (Level(frame - lag) + Level(frame + lag)) / 2);

        var levelN = Usual(contacts, Level);
        var roughN = Usual(contacts, frame => net.Rough[frame]);
        var addedN = Math.Sqrt(Math.Max(0, roughN * roughN - AirRoughN * AirRoughN));
        if (addedN > WildRaggedness * levelN && roughN > 1.2 * AirRoughN)
            return Usual(contacts, Bend) > WildWander * levelN;

        // A load that swings far even between its edges is wild without being ragged.
        var inner = contacts.ConvertAll(contact => contact.Widen(-2 * lag));
        return inner.Sum(range => range.Count) > 4 * lag
            && Usual(inner, Bend) > Math.Max(WildRaggedness * levelN, AirRoughN / 2);
    }

    private static double Usual(List<FrameRange> ranges, Func<int, double> value) =>
        Quantile.Median(FrameRange.Select(ranges, value));
}
