using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Problems;
using Dyno.Application.Reports.Series;
using Dyno.Application.Series;
using Dyno.Files.Units;
using Dyno.Files.Writing.Latex;

namespace Dyno.Application.Export;

/// <summary>Cuts as a LaTeX table for a paper, with the coefficients of a series.</summary>
internal sealed class PaperTable
{
    private const int MostNamed = 5;

    private readonly LatexFile file;

    /// <exception cref="InputException">There are no cuts.</exception>
    public PaperTable(IReadOnlyList<Cut> cuts, UnitSystem units, bool decimalComma)
    {
        if (cuts.Count == 0)
            throw new InputException("no-cuts", $"There are no cuts to put in the table. Choose other cuts.");
        Cuts = cuts;
        file = new LatexFile(decimalComma);
        LatexCuts.Write(file, cuts, units);
    }

    public PaperTable(FittedSeries series, UnitSystem units, bool decimalComma)
        : this(series.Cuts, units, decimalComma)
    {
        var fits = series.Fits.Select(outcome => outcome.Fit).OfType<Fit>().ToList();
        foreach (var fit in fits)
            LatexFits.Write(file, SeriesReport.Title(fit.Kind), fit);
        NotFitted = fits.Count > 0 ? null : series.Fits[0].Cause;
    }

    public IReadOnlyList<Cut> Cuts { get; }

    /// <summary>Why a series gives no coefficients at all.</summary>
    private Problem? NotFitted { get; }

    public IEnumerable<string> Warnings()
    {
        if (NotFitted is not null)
            yield return $"The table has no coefficients. {NotFitted.Message}";
        if (file.Text.Unset is { Count: > 0 } unset)
        {
            yield return $"pdflatex cannot print {Plural.Of(unset.Count, "character")} of the text. The table shows "
                + $"their Unicode numbers instead, such as {string.Join(", ", unset.Take(MostNamed))}.";
        }
    }

    public void Write(Stream output) => file.WriteTo(output);
}
