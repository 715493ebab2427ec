using Dyno.Analysis.Cuts;

namespace Dyno.Analysis.Holes;

/// <summary>A point of a hole's profile, counted from the hole's first contact, and the cut that it is from.</summary>
internal sealed record HolePoint(long Cut, DepthPoint At);

/// <summary>The cuts that made one hole, each with its <see cref="DrillSummary.Hole"/>.</summary>
internal sealed record Hole(int Number, IReadOnlyList<Cut> Cuts, IReadOnlyList<HolePoint> Profile)
{
    /// <summary>To clear the chips takes a few seconds, even by hand.</summary>
    private const double LongestPauseS = 15;

    /// <summary>A ramp of this share of the hole's own entry is another entry.</summary>
    private const double LeastEntryShare = 0.6;

    /// <summary>Groups the drilling cuts of one recording. It is a guess, and each cut says on what it rests.</summary>
    public static List<Hole> In(IEnumerable<Cut> cuts)
    {
        var groups = new List<List<Cut>>();
        foreach (var cut in cuts.Where(cut => cut.Drilling is not null).OrderBy(cut => cut.FirstSample))
        {
            var (begins, evidence, reason) = Judge(cut, groups.LastOrDefault());
            if (begins)
            {
                groups.Add([]);
            }

            var peck = 1 + groups[^1].Sum(earlier => earlier.Drilling!.Pecks);
            groups[^1].Add(Placed(cut, new HolePlace(groups.Count, peck, evidence, reason)));
        }

        return [.. groups.Select((group, i) => Of(i + 1, group))];
    }

    /// <summary>Gives each drilling cut its place among <paramref name="all"/> the cuts of its recording.</summary>
    public static List<Cut> Place(IEnumerable<Cut> cuts, Func<long?, IEnumerable<Cut>> all)
    {
        var places = new Dictionary<long, HolePlace?>();
        var read = new HashSet<long?>();
        var placed = new List<Cut>();
        foreach (var cut in cuts)
        {
            if (cut.Drilling is not null && read.Add(cut.Recording))
            {
                foreach (var peck in In(all(cut.Recording)).SelectMany(hole => hole.Cuts))
                {
                    places[peck.Id] = peck.Drilling!.Hole;
                }
            }

            placed.Add(cut.Drilling is null ? cut : Placed(cut, places.GetValueOrDefault(cut.Id)));
        }

        return placed;
    }

    private static Cut Placed(Cut cut, HolePlace? place) => cut with { Drilling = cut.Drilling! with { Hole = place } };

    private static Hole Of(int number, List<Cut> cuts)
    {
        var profile = new List<HolePoint>();
        var depths = new List<double?>();
        var drilledS = 0.0;
        double? depthMm = 0;

        // The points of a peck that was still entering would tilt the trend, but may be all there is.
        var anyFull = cuts.Exists(cut => !cut.Excluded && cut.Drilling!.FullFromS is not null);
        var isEntering = anyFull;
        foreach (var cut in cuts)
        {
            var drilling = cut.Drilling!;
            isEntering &= drilling is { FullFromS: null, Pecks: 1 };
            var isBreakthroughAlone = anyFull && drilling is { FullFromS: null, BreakthroughS: not null, Pecks: 1 };
            foreach (var point in cut.Excluded || isEntering || isBreakthroughAlone ? [] : drilling.Profile)
            {
                var moved = point with { DrilledS = drilledS + point.DrilledS, DepthMm = depthMm + point.DepthMm };
                profile.Add(new HolePoint(cut.Id, moved));
            }

            drilledS += drilling.DrilledS;
            depthMm += drilling.DrilledMm;
            depths.Add(depthMm);
        }

        var trend = DepthTrend.Of([.. profile.Select(point => point.At)]);
        var pecks = cuts.Sum(cut => cut.Drilling!.Pecks);
        var placed = cuts.Select(
            (cut, i) => Placed(cut, cut.Drilling!.Hole! with { Pecks = pecks, DepthMm = depths[i], Trend = trend })
        );
        return new Hole(number, [.. placed], profile);
    }

    private static (bool Begins, HoleEvidence Evidence, string Reason) Judge(Cut cut, List<Cut>? hole)
    {
        if (hole is null)
        {
            return (true, HoleEvidence.FirstCut, "It is the first cut of the recording.");
        }

        var before = hole[^1];
        var pauseS = cut.StartS - before.EndS;
        if (cut.HoleGiven is { } given)
        {
            return given == HoleChoice.New
                ? (true, HoleEvidence.Given, "A person marked it as a new hole.")
                : (false, HoleEvidence.Given, "A person marked it as the next peck.");
        }

        if (before.Drilling!.BreakthroughS is not null)
        {
            return (true, HoleEvidence.Breakthrough, "Treated as a new hole, because the cut before broke through.");
        }

        if (Math.Abs(cut.Conditions.DiameterMm - before.Conditions.DiameterMm ?? 0) > 1e-9)
        {
            return (true, HoleEvidence.OtherDrill, "Treated as a new hole, because the drill has another diameter.");
        }

        if (pauseS > LongestPauseS)
        {
            return (true, HoleEvidence.LongPause, Invariant($"Treated as a new hole, after a pause of {pauseS:0} s."));
        }

        if (cut.Drilling!.EntryS is not { } entryS || entryS < LeastEntryShare * EntryOf(hole[0], cut))
        {
            var reason = Invariant(
                $"Treated as the next peck: it follows after {pauseS:0.0} s, with no full entry ramp."
            );
            return (false, HoleEvidence.NoEntry, reason);
        }

        var wasEntering = hole.TrueForAll(peck => peck.Drilling!.FullFromS is null);
        return wasEntering && Load(cut) > 1.1 * Load(before)
            ? (false, HoleEvidence.EntryGoesOn, "Treated as the next peck: it continues an unfinished entry.")
            : (true, HoleEvidence.Entry, Invariant($"Treated as a new hole, from its entry ramp of {entryS:0.0#} s."));
    }

    /// <summary>How long the entry of one cut would have taken at the feed rate of another.</summary>
    private static double? EntryOf(Cut first, Cut other) =>
        first.Drilling!.EntryS * (first.Results.FeedRateMmMin / other.Results.FeedRateMmMin ?? 1);

    private static double Load(Cut cut) => Math.Abs(cut.Results.ThrustForceN ?? cut.Results.TorqueNM ?? 0);
}
