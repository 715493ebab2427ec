using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;

namespace Dyno.Files.Units;

/// <summary>A drilling cut and its hole in words, alike at the command line and in a report.</summary>
internal sealed class HoleWords(Func<Dimension, DisplayUnit> unitOf)
{
    public static string Pecks(DrillSummary drilling, HolePlace place) =>
        drilling.Pecks == 1 ? Invariant($"{place.Peck}") : Invariant($"{place.Peck}–{place.Peck + drilling.Pecks - 1}");

    /// <summary>Those that do not apply are left out.</summary>
    public IEnumerable<(string Label, string? Value)> Facts(DrillSummary drilling)
    {
        var place = drilling.Hole;
        var length = unitOf(Dimension.Length);
        (string Label, string? Value)[] facts =
        [
            ("Hole", place is null ? null : Place(drilling, place)),
            ("Depth reached", place?.DepthMm is { } depth ? length.Format(depth, 3) : null),
            ("Length of the point", drilling.PointLengthMm is { } point ? length.Format(point, 3) : null),
            ("Entry", drilling.EntryS is { } entryS ? Invariant($"{entryS:0.00} s long") : "no ramp"),
            (
                "Full engagement",
                drilling.FullFromS is { } fromS
                    ? Invariant($"{fromS:0.00} to {drilling.FullToS:0.00} s")
                    : "not reached"
            ),
            ("Breakthrough", drilling.BreakthroughS is { } atS ? Invariant($"from {atS:0.00} s") : "none"),
            ("Over this cut", Trend(drilling.Trend)),
            ("Over the hole", place?.Pecks > drilling.Pecks ? Trend(place.Trend) : null),
        ];
        return facts.Where(fact => fact.Value is not null);
    }

    public string? Trend(DepthTrend? trend)
    {
        string?[] lines =
        [
            Line("thrust", trend?.ThrustN, Dimension.Force),
            Line("torque", trend?.TorqueNM, Dimension.Torque),
        ];
        return lines.Any(line => line is not null) ? string.Join(", ", lines.OfType<string>()) : null;
    }

    private static string Place(DrillSummary drilling, HolePlace place) =>
        Invariant($"{place.Number}, {(drilling.Pecks == 1 ? "peck" : "pecks")} {Pecks(drilling, place)} ")
        + Invariant($"of {place.Pecks}. {place.Reason}");

    private string? Line(string name, TrendLine? line, Dimension dimension)
    {
        if (line is null)
        {
            return null;
        }

        var unit = unitOf(dimension);
        var length = unitOf(Dimension.Length);
        var slope = line.PerMm is { } perMm ? $" ({unit.Format(perMm * length.Size, 3)} per {length.Name})" : "";
        return $"{name} from {unit.Number(line.From, 4)} to {unit.Format(line.To, 4)}{slope}";
    }
}
