using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;
using Dyno.Files.Units;

namespace Dyno.Cli.Cuts;

/// <summary>A cut in single lines, for a log.</summary>
internal static class CutLines
{
    public static string Summary(Cut cut, Printer printer)
    {
        var values = cut.Rows()
            .Where(row => cut.Process.Headline().Any(field => field.Key == row.Key) && row.Value is not null)
            .Select(row => $"{row.Symbol} {WithInterval(row, printer.Unit(row.Dimension))}");
        var source = cut.Results.ShearAngleSource is { } name ? $" ({name})" : "";
        return Invariant($"Cut {cut.Id}, {cut.StartS:0.00} to {cut.EndS:0.00} s: {string.Join(", ", values)}{source}");
    }

    public static IEnumerable<string> Flags(Cut cut) =>
        cut.Flags.Select(flag => Invariant($"Cut {cut.Id}, {flag}: {cut.FlagNotes[flag]}"));

    /// <summary>The warnings on the cuts' results, each once.</summary>
    public static IEnumerable<string> Doubts(IEnumerable<Cut> cuts) =>
        cuts.SelectMany(cut => cut.Results.Warnings, (cut, warning) => (Id: Invariant($"{cut.Id}"), Warning: warning))
            .GroupBy(each => each.Warning, each => each.Id)
            .Select(same => $"{(same.Count() > 1 ? "Cuts" : "Cut")} {Selection.Listing(same)}: {same.Key}");

    public static IEnumerable<string> ChipDoubts(Cut cut) =>
        Plausibility
            .ChipWarnings(new CutGeometry(cut.Conditions))
            .Select(doubt => Invariant($"Cut {cut.Id}: {doubt.Message}"));

    private static string WithInterval(ResultRow row, DisplayUnit unit)
    {
        if (row.U95 is not { } u95)
            return unit.Format(row.Value);
        var (value, halfWidth) = DisplayUnits.Rounded(unit.Convert(row.Value!.Value), unit.Convert(u95));
        return $"{value} ± {halfWidth}{(row.Dimension is Dimension.Ratio or Dimension.Angle ? "" : " ")}{unit.Name}";
    }
}
