using System.ComponentModel;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Storage;

namespace Dyno.Application.Series;

[Description("A prediction, or why the series gives none.")]
internal sealed record Expectation(Prediction? Prediction, [property: JsonIgnore] Problem? Cause)
{
    public string? Refusal => Cause?.Message;

    /// <summary>What these cuts predict for other conditions.</summary>
    public static Expectation At(Conditions conditions, IReadOnlyList<Cut> cuts, double? helixDeg = null) =>
        Of(() => Prediction.For([.. cuts.Select(FitPoint.Of)], conditions, helixDeg));

    /// <summary>What the series that the next cut names predicts for it.</summary>
    public static Expectation ForNextCut(Store store, CutDetails next, bool simulated) =>
        Of(() =>
        {
            var name = next.Series ?? throw new InputException("no-series", $"The next cut names no series.");
            var conditions = next.Conditions with { Process = next.Conditions.Process ?? CuttingProcess.Turning };
            var prediction = Prediction.For(store.SeriesPoints(name, FitKind.Kienzle), conditions);
            return prediction.Simulated && !simulated
                ? throw new InputException(
                    "simulated-series",
                    $"The series is simulated, and says nothing about a real cut."
                )
                : prediction;
        });

    private static Expectation Of(Func<Prediction> predict)
    {
        try
        {
            return new(predict(), null);
        }
        catch (InputException refusal)
        {
            return new(null, refusal.Problem);
        }
    }
}
