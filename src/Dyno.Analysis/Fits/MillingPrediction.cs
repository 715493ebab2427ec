using System.Text.Json.Serialization;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Fits;

/// <summary>One revolution of the cutter, by the angle of the first tooth's tip.</summary>
/// <param name="AngleDeg">From the normal to the feed, in the sense of rotation.</param>
/// <param name="Forces">In N, by role.</param>
/// <param name="TorqueNM">At each angle.</param>
/// <param name="HelixDeg">The helix angle that it was calculated with.</param>
internal sealed record ExpectedRevolution(
    IReadOnlyList<double> AngleDeg,
    IReadOnlyDictionary<string, double[]> Forces,
    [property: JsonPropertyName("torque_n_m")] IReadOnlyList<double> TorqueNM,
    double HelixDeg
)
{
    /// <summary>The value of each force that lies farthest from zero, with its sign.</summary>
    public IReadOnlyDictionary<string, double> PeaksN =>
        Forces.ToDictionary(force => force.Key, force => force.Value.MaxBy(Math.Abs));

    public double PeakResultantN =>
        AngleDeg.Select((_, i) => Math.Sqrt(Forces.Values.Sum(force => force[i] * force[i]))).Max();

    [JsonPropertyName("peak_torque_n_m")]
    public double PeakTorqueNM => TorqueNM.Max();
}

/// <summary>What milling coefficients expect of a new cut.</summary>
internal static class MillingPrediction
{
    private const int Steps = 720;

    /// <summary>Keeps the sides of the engagement off the steps, where rounding would decide if a tooth cuts.</summary>
    private const double Nudge = 1e-9;

    public static ValueRange Helix { get; } = new(0, 75, "from 0 to 75");

    /// <summary>A condition that is not given is the series' own, if it has only one.</summary>
    /// <exception cref="InputException">The series gives no fit, or the conditions lack something.</exception>
    public static Prediction For(IReadOnlyList<FitPoint> series, Conditions asked, double? helixDeg)
    {
        var fit = new MillingFit(series);
        var next = Prediction.Completed(asked, CuttingProcess.Milling, fit.Points);
        return Predict(fit.Solution.Coefficients, next, helixDeg, fit);
    }

    /// <exception cref="InputException">The conditions lack something.</exception>
    public static Prediction For(MillingCoefficients typed, Conditions asked, double? helixDeg) =>
        Predict(typed, Prediction.Completed(asked, CuttingProcess.Milling, []), helixDeg, null);

    private static Prediction Predict(MillingCoefficients k, Conditions next, double? helixDeg, MillingFit? fit)
    {
        if (MillingModel.WhatIsMissing(next) is { } missing)
            throw new InputException("missing-input", $"The new cut cannot be predicted: {missing}.");
        var model = MillingModel.Of(next)! with { HelixDeg = helixDeg ?? 0 };
        var mean = model.Mean(k);
        static Predicted Within(double value, double? halfWidth) => new(value, value - halfWidth, value + halfWidth);
        Predicted Force(int axis) => Within(mean.On(axis), fit?.Solution.ForceHalfWidth(model, axis));

        var torque = Within(mean.Torque, fit?.Solution.TorqueHalfWidth(model));
        return Prediction.OfRotatingTool(next, torque, fit?.Finish()) with
        {
            FeedForceN = Force(0),
            FeedNormalForceN = Force(1),
            AxialForceN = k.Kac is null ? null : Force(2),
            Revolution = Revolve(model, k),
        };
    }

    private static ExpectedRevolution Revolve(MillingModel model, MillingCoefficients k)
    {
        var angles = Enumerable.Range(0, Steps).Select(step => 360.0 * step / Steps).ToList();
        var loads = angles.ConvertAll(angle => model.At(k, double.DegreesToRadians(angle) + Nudge));
        var forces = CuttingProcess
            .Milling.Roles()
            .Take(k.Kac is null ? 2 : 3)
            .Index()
            .ToDictionary(role => role.Item.Name(), role => loads.Select(load => load.On(role.Index)).ToArray());
        return new(angles, forces, loads.ConvertAll(load => load.Torque), model.HelixDeg);
    }
}
