using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Rigs;
using Dyno.Storage;

namespace Dyno.Application.Cuts;

/// <summary>What the coefficients of a cut's series predict at the angles of its measured revolution.</summary>
/// <param name="Forces">By role, in N. Empty when there is no prediction.</param>
/// <param name="Note">What was predicted, or why nothing was.</param>
internal sealed record PredictedRevolution(IReadOnlyDictionary<string, double[]> Forces, string Note)
{
    public static PredictedRevolution Of(Store store, Cut cut)
    {
        if (cut.Milling is not { Profile: { } profile } milled)
            return None("the cut has no measured revolution");
        if (cut.Series is not { } series)
            return None("the cut is in no series");
        if (MillingModel.Of(cut.Conditions) is not { } model)
            return None("it needs the teeth, diameter, depth, radial width, direction and feed per tooth");
        if (!milled.Aligned)
            return None("the cutter's angle could not be found in the force");
        if (Coefficients(store, series) is not { } k)
            return None("the cut's series has no fit yet");

        // The profile's angle is that at half the depth, and the model's that of the tip.
        var lag = double.DegreesToRadians(milled.LagDeg ?? 0);
        var helical = model with
        {
            HelixDeg = double.RadiansToDegrees(Math.Atan(lag * model.Diameter / (2 * model.Depth))),
        };
        var loads = profile.AngleDeg.Select(angle => helical.At(k, double.DegreesToRadians(angle) + lag / 2)).ToList();
        var forces = new Dictionary<string, double[]>
        {
            [Role.Ff.Name()] = [.. loads.Select(load => load.Ff)],
            [Role.Ffn.Name()] = [.. loads.Select(load => load.Ffn)],
        };
        if (k.Kac is not null && profile.Forces.ContainsKey(Role.Fp.Name()))
            forces[Role.Fp.Name()] = [.. loads.Select(load => load.Fp)];
        var flutes = milled.LagDeg is null ? "straight flutes" : "the helix that the force shows";
        return new(forces, $"Dashed: predicted from the fit of the series {series}, for equal teeth and {flutes}.");
    }

    private static PredictedRevolution None(string reason) =>
        new(new Dictionary<string, double[]>(), $"No prediction is drawn: {reason}.");

    private static MillingCoefficients? Coefficients(Store store, string series)
    {
        try
        {
            return new MillingFit([.. store.ListCuts(null, series).Select(FitPoint.Of)]).Solution.Coefficients;
        }
        catch (InputException)
        {
            // The series' own page says what its fit lacks.
            return null;
        }
    }
}
