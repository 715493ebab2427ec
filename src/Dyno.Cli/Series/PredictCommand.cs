using System.CommandLine;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Series;

/// <summary><c>dyno predict</c>: the forces and power of a cut not yet made, from a series.</summary>
internal static class PredictCommand
{
    public static Command Create()
    {
        var source = new FitSource();
        return source.Command("predict", "Predict forces and power for new conditions from a series' Kienzle fit.")
            .Does(FitSource.Settings, settings =>
        {
            var (printer, prediction) = (settings.Out,
                Prediction.For(source.Points(settings, FitKind.Kienzle, constants: false), settings.Details().Conditions));
            (string Label, Dimension Dimension, Predicted? Value)[] rows =
            [
                ("Cutting force Fc", Dimension.Force, prediction.CuttingForceN),
                ("Thrust force Ft", Dimension.Force, prediction.ThrustForceN),
                ("Cutting power P", Dimension.Power, prediction.PowerW),
            ];
            printer.Result(prediction, () => printer.Table(
                [prediction.Extrapolated ? "Extrapolated" : "Quantity", ">Expected", ">95 % from", ">to", "Unit"],
                rows.Where(row => row.Value is not null).Select(row => printer.Unit(row.Dimension) is var unit
                    ? new[] { row.Label, unit.Number(row.Value!.Value, 4), unit.Number(row.Value.Low, 4), unit.Number(row.Value.High, 4), unit.Name } : [])));
            printer.Warn(prediction.Warnings);
        });
    }
}
