using System.ComponentModel;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Series;

[Description("A fit, or why the series does not give it. Few series give all, so that is not an error.")]
internal sealed record FitOutcome(FitKind Kind, Fit? Fit, [property: JsonIgnore] Problem? Cause)
{
    public string? Refusal => Cause?.Message;

    public static FitOutcome Of(FitKind kind, IReadOnlyList<FitPoint> points)
    {
        try
        {
            return new(kind, Fit.Of(kind, points), null);
        }
        catch (InputException refusal)
        {
            return new(kind, null, refusal.Problem);
        }
    }
}

/// <summary>A stored series with every fit tried, for its report and its workbook.</summary>
internal sealed record FittedSeries(
    string Name,
    IReadOnlyList<Cut> Cuts,
    IReadOnlyList<FitOutcome> Fits,
    IReadOnlyList<ToolWear> Wear,
    double WearLimitMm
)
{
    public bool Simulated => Cuts.All(cut => cut.Simulated);

    public CuttingProcess Process => FitPoint.ProcessOf(Cuts.Select(FitPoint.Of));

    /// <exception cref="InputException">There is no such series.</exception>
    public static FittedSeries Of(Store store, string name, double? wearLimitMm)
    {
        var cuts = store.WithChannels(store.SeriesCuts(name));
        var limit = wearLimitMm ?? ToolWear.UsualLimitMm;
        var points = store.Points(cuts);
        var fits = points
            .Select(point => point.Process)
            .Distinct()
            .SelectMany(KindsOf)
            .Distinct()
            .OrderBy(kind => kind == FitKind.Taylor)
            .ThenBy(kind => kind)
            .Select(kind =>
                FitOutcome.Of(kind, kind == FitKind.Taylor ? store.SeriesPoints(name, kind, limit) : points)
            );
        return new(name, cuts, [.. fits], store.Wear(cuts, limit), limit);
    }

    public static FitKind[] KindsOf(CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => [FitKind.Milling, FitKind.Taylor],
            CuttingProcess.Drilling => [FitKind.Kienzle, FitKind.Taylor],
            _ => [FitKind.Kienzle, FitKind.Edge, FitKind.Shear, FitKind.Taylor],
        };
}
