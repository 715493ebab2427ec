using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;
using Dyno.Files.Units;

namespace Dyno.Cli.Cuts;

/// <summary>Holes, pecks and the trend with depth, for people.</summary>
internal static class HoleTables
{
    public static IEnumerable<(string Heading, Func<Cut, string?> Cell)> Columns(Printer printer)
    {
        var length = printer.Unit(Dimension.Length);
        return
        [
            (">Hole", cut => cut.Drilling?.Hole?.Number.ToString(CultureInfo.InvariantCulture)),
            (">Peck", cut => cut.Drilling is { Hole: { } place } drilling ? HoleWords.Pecks(drilling, place) : null),
            ($">Depth {length.Name}", cut => cut.Drilling?.Hole?.DepthMm is { } depth ? length.Padded(depth, 3) : null),
        ];
    }

    /// <summary>The holes among the cuts of one recording.</summary>
    public static void Holes(this Printer printer, IReadOnlyList<Cut> cuts)
    {
        var words = new HoleWords(printer.Unit);
        foreach (var place in cuts.Select(cut => cut.Drilling?.Hole).Where(place => place?.Peck == 1))
        {
            if (place!.Number == 1)
            {
                printer.Line();
            }

            var trend = words.Trend(place.Trend) is { } text ? $": {text}" : "";
            var reason = place.Number > 1 ? " " + place.Reason : "";
            printer.Line(Invariant($"Hole {place.Number}, {Plural.Of(place.Pecks, "peck")}{trend}.{reason}"));
        }
    }

    public static void Drilling(this Printer printer, Cut cut)
    {
        if (cut.Drilling is not { } drilling)
        {
            return;
        }

        printer.Line();
        foreach (var (label, value) in new HoleWords(printer.Unit).Facts(drilling))
        {
            printer.Line($"{label}: {value}");
        }
    }
}
