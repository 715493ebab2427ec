using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Series;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Series;

/// <summary><c>dyno predict</c>: the forces and power of a cut not yet made, from a series.</summary>
internal static class PredictCommand
{
    private static readonly Setting<double?> Helix = Setting.Number(
        "helix",
        Dimension.Angle,
        "A milling cutter's helix angle, which lowers the peaks. Default: 0.",
        MillingPrediction.Helix
    );

    private static readonly Dictionary<string, Setting<string?>> Coefficients = TypedCoefficients.Names.ToDictionary(
        name => name,
        name =>
            Setting.Text(
                name,
                name.EndsWith('c') ? "N/mm²" : "N/mm",
                $"The milling coefficient K{name[1..]}, in place of a series."
            )
    );

    public static Command Create()
    {
        var source = new FitSource();
        return source
            .Command("predict", "Predict forces and power for new conditions from a series' fit.")
            .Does([.. FitSource.Settings, Helix, .. Coefficients.Values], settings =>
            {
                var prediction = Predict(source, settings);
                if (prediction.Revolution is null)
                    settings.WarnUnused([Helix], "the process is not milling");
                settings.Out.Result(prediction, () => Print(settings.Out, prediction));
                settings.Out.Warn(prediction.Warnings);
            });
    }

    private static Prediction Predict(FitSource source, CommandSettings settings)
    {
        var conditions = settings.Details().Conditions;
        if (TypedCoefficients.Read(name => settings.Get(Coefficients[name])) is not { } typed)
        {
            var points = source.Points(settings, FitKind.Kienzle, constants: false);
            return Prediction.For(points, conditions, settings.Get(Helix));
        }

        return source.IsGiven(settings)
            ? throw new InputException("contradiction", $"Give either coefficients or the cuts to fit, not both.")
            : MillingPrediction.For(typed, conditions, settings.Get(Helix));
    }

    private static void PrintRevolution(Printer printer, ExpectedRevolution revolution)
    {
        var force = printer.Unit(Dimension.Force);
        var torque = printer.Unit(Dimension.Torque);
        string[] Row(string label, IEnumerable<double> forces, double moment) =>
            [
                label,
                .. forces.Select(value => force.Number(Math.Round(value, 3), 4)),
                torque.Number(Math.Round(moment, 6), 4),
            ];

        var steps = revolution
            .AngleDeg.Index()
            .Where(step => step.Item % 15 == 0)
            .Select(step =>
                Row(
                    Invariant($"{step.Item}°"),
                    revolution.Forces.Values.Select(values => values[step.Index]),
                    revolution.TorqueNM[step.Index]
                )
            );
        printer.Line();
        printer.Line(
            Invariant($"One revolution, with a helix of {revolution.HelixDeg}° and no runout. ")
                + $"The resultant peaks at {force.Format(revolution.PeakResultantN, 4)}."
        );
        printer.Table(
            [">Angle", .. revolution.Forces.Keys.Select(role => $">F{role[1..]} {force.Name}"), $">M {torque.Name}"],
            steps.Prepend(Row("Peak", revolution.PeaksN.Values, revolution.PeakTorqueNM))
        );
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
            Row(
                prediction.CuttingForceN is null ? "Thrust Ff" : "Thrust force Ft",
                Dimension.Force,
                prediction.ThrustForceN
            ),
            Row("Mean feed force Ff", Dimension.Force, prediction.FeedForceN),
            Row("Mean normal force Ffn", Dimension.Force, prediction.FeedNormalForceN),
            Row("Mean axial force Fp", Dimension.Force, prediction.AxialForceN),
            Row("Torque M", Dimension.Torque, prediction.TorqueNM),
            Row("Cutting power P", Dimension.Power, prediction.PowerW),
            Row("Specific energy u", Dimension.SpecificEnergy, prediction.SpecificEnergyJMm3),
        ];
        printer.Table(
            [prediction.Extrapolated ? "Extrapolated" : "Quantity", ">Expected", ">95 % from", ">to", "Unit"],
            rows.OfType<string[]>()
        );
        if (prediction.Revolution is { } revolution)
            PrintRevolution(printer, revolution);
    }
}
