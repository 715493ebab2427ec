using Dyno.Analysis;
using Dyno.Analysis.Fits;

namespace Dyno.Dashboard.Api.Series;

/// <summary>A prediction, or why the series gives none.</summary>
internal sealed record Expectation(Prediction? Prediction, string? Refusal)
{
    public static Expectation Of(Func<Prediction> predict)
    {
        try
        {
            return new(predict(), null);
        }
        catch (InputException refusal)
        {
            return new(null, refusal.Message);
        }
    }
}
