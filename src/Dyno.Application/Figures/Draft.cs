using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Files.Units;
using Dyno.Storage;

namespace Dyno.Application.Figures;

/// <summary>A figure while it is drawn, with what every kind needs.</summary>
internal sealed class Draft(Store store, FigureRequest request, CancellationToken stop)
{
    private const int MostNamed = 6;

    public Store Store => store;

    public FigureRequest Request => request;

    public CancellationToken Stop => stop;

    public Sheet Sheet { get; } = new(request.WidthMm);

    /// <summary>
    /// Sentences that say how to read the figure. They are not drawn, as a journal sets its own captions.
    /// </summary>
    public List<string> Caption { get; } = [];

    public List<Problem> Warnings { get; } = [];

    public bool Simulated { get; private set; }

    /// <summary>The points of a trace: 180 to the inch, so that a point is narrower than a line.</summary>
    public int Points => (int)(7 * request.WidthMm);

    public DisplayUnit Unit(Dimension dimension) => dimension.In(request.Units);

    /// <summary>Markup such as <c>[Fc] = 735.1 ± 2.4 N</c>.</summary>
    public static string Equation(string symbol, DisplayUnit unit, double? value, double? u95 = null)
    {
        var shown = Reports.Parts.Tables.Interval(unit, value, u95 > 0 ? u95 : null);
        var number = shown.HalfWidth == "" ? shown.Value : $"{shown.Value}~±~{shown.HalfWidth}";
        return $"[{symbol}]~=~{number}{(unit.Name is "" or "°" ? "" : "~")}{unit.Name}";
    }

    public void Note(string markup) => Sheet.Note(Label.Of(markup));

    public void MarkSimulated(bool all = true)
    {
        Simulated = true;
        Note(all ? "Simulated data, not a measurement." : "Partly simulated data.");
    }

    /// <summary>Says on the figure itself what a reader must know before trusting these cuts.</summary>
    public void MarkDoubts(IReadOnlyList<Cut> cuts)
    {
        if (!Simulated && cuts.Any(cut => cut.Simulated))
            MarkSimulated(cuts.All(cut => cut.Simulated));
        string Which(IEnumerable<Cut> some) =>
            some.Select(cut => cut.Id).Order().ToList() switch
            {
                _ when cuts.Count == 1 => "",
                var ids when ids.Count == cuts.Count => " (all cuts)",
                [var id] => Invariant($" (cut~{id})"),
                { Count: > MostNamed } ids => Invariant($" ({ids.Count}~cuts)"),
                var ids => $" (cuts~{string.Join(", ", ids)})",
            };
        var flags = cuts.SelectMany(
                cut => cut.Excluded ? cut.Flags.Append("excluded") : cut.Flags,
                (cut, flag) => (cut, flag)
            )
            .GroupBy(each => each.flag, each => each.cut)
            .Select(flagged => flagged.Key.Replace('-', ' ') + Which(flagged))
            .ToList();
        if (flags.Count == 0)
            return;
        Note($"Flagged: {string.Join(", ", flags)}.");
        var ids = cuts.Where(cut => cut.Excluded || cut.Flags.Count > 0).Select(cut => Invariant($"cut {cut.Id}"));
        Warnings.Add(
            new(
                "flagged-figure",
                $"The figure names the flags of {Selection.Listing(ids)}. A flag that you have checked can be "
                    + $"dismissed{Say.OnCommandLine($" with dyno cuts edit ID {Say.Setting("dismiss")} FLAG")}."
            )
        );
    }
}
