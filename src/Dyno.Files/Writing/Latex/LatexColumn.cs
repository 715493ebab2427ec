namespace Dyno.Files.Writing.Latex;

/// <summary>A column of a table of cuts, in LaTeX.</summary>
/// <param name="Head">Its symbol or name.</param>
/// <param name="Unit">Empty if it has none.</param>
/// <param name="Cells">One for each cut.</param>
/// <param name="WidthPt">An estimate for 8 pt type. TeX measures the true width.</param>
/// <param name="Alignment">As a tabular names it.</param>
internal sealed record LatexColumn(string Head, string Unit, string[] Cells, double WidthPt, char Alignment)
{
    public const double DigitPt = 4.25;

    /// <summary>An article's line is 345 pt. A little more still fits, with narrower gaps or 7 pt type.</summary>
    private const double LinePt = 385;

    private const double GapPt = 8;

    /// <summary>A point takes half of a digit's width, and ± with its spaces two and a half.</summary>
    public static double NumberPt(string latex) =>
        DigitPt
        * latex.Sum(character =>
            character switch
            {
                '.' or ',' => 0.55,
                '-' => 1.6,
                '\\' => 2.5,
                _ => char.IsAsciiDigit(character) ? 1 : 0,
            }
        );

    /// <summary>The fewest tables that fit a line, with about the same width each.</summary>
    public static List<List<LatexColumn>> Panels(LatexColumn first, List<LatexColumn> others)
    {
        List<List<LatexColumn>> Filled(double limitPt)
        {
            List<List<LatexColumn>> panels =
            [
                [first],
            ];
            foreach (var column in others)
            {
                if (panels[^1].Count > 1 && panels[^1].Sum(each => each.WidthPt + GapPt) + column.WidthPt > limitPt)
                    panels.Add([first]);
                panels[^1].Add(column);
            }
            return panels;
        }

        var fewest = Filled(LinePt).Count;
        var narrowestPt = LinePt;
        while (fewest > 1 && narrowestPt > GapPt && Filled(narrowestPt - GapPt).Count == fewest)
            narrowestPt -= GapPt;
        return Filled(narrowestPt);
    }
}
