using System.CommandLine;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Series;

/// <summary><c>dyno predict</c>: the forces and power of a cut not yet made, from a series.</summary>
internal static class PredictCommand
{
    public static Command Create()
    {
        var source = new FitSource();
        return source
            .Command("predict", "Predict forces and power for new conditions from a series' Kienzle fit.")
            .Does(FitSource.Settings, settings =>
            {
                var points = source.Points(settings, FitKind.Kienzle, constants: false);
                var prediction = Prediction.For(points, settings.Details().Conditions);
                settings.Out.Result(prediction, () => Print(settings.Out, prediction));
                settings.Out.Warn(prediction.Warnings);
            });
    }

    private static void Print(Printer printer, Prediction prediction)
    {
        string[]? Row(string label, Dimension dimension, Predicted? expected)
        {
            var unit = printer.Unit(dimension);
            return expected is var (value, low, high)
                ? [label, unit.Number(value, 4), unit.Number(low, 4), unit.Number(high, 4), unit.Name]
                : null;
        }

        string[]?[] rows =
        [
            Row("Cutting force Fc", Dimension.Force, prediction.CuttingForceN),
            Row("Thrust force Ft", Dimension.Force, prediction.ThrustForceN),
            Row("Cutting power P", Dimension.Power, prediction.PowerW),
        ];
        printer.Table(
            [prediction.Extrapolated ? "Extrapolated" : "Quantity", ">Expected", ">95 % from", ">to", "Unit"],
            rows.OfType<string[]>()
        );
    }
}
