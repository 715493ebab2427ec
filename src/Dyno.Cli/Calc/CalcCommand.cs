using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Calc;

/// <summary>
/// <c>dyno calc</c>: the mechanics of a cut from measured forces, and the inverse, <c>dyno calc forces</c>.
/// </summary>
internal static class CalcCommand
{
    private static readonly Setting<double?> Ff = Force("ff", "Feed force Ff, in place of --ft.");
    private static readonly Setting<double?> Fp = Force("fp", "Passive force Fp, in place of --ft.");
    private static readonly Setting<double?> Fl = Force(
        "fl",
        "Lateral force Fl of an oblique cut, across both Fc and Ft."
    );

    private static readonly Setting<double?> ShearStrength = Setting.Number(
        "shear-strength",
        Dimension.Stress,
        "The stress τ at which the work shears."
    );

    private static readonly Setting<double?> Mu = Setting.Number(
        "mu",
        Dimension.Ratio,
        "Friction coefficient μ on the rake face.",
        ValueRange.NotNegative
    );

    private static readonly Setting<double?> FrictionAngle = Setting.Number(
        "friction-angle",
        Dimension.Angle,
        "Friction angle β, in place of --mu.",
        new(0, 89.999, "from 0 to below 90")
    );

    public static Command Create() =>
        new Command("calc", "Calculate the mechanics of a cut from numbers that you type.")
        {
            new Command("forces", "Forces, power and torque from a shear strength and a friction coefficient.").Does(
                [ShearStrength, Mu, FrictionAngle, .. Groups.TurningConditions, .. Groups.Output],
                Predict
            ),
            SpindleCommands.Drill(),
            SpindleCommands.Mill(),
            TaylorCommand.Create(),
            RatioCommands.Temperature(),
            RatioCommands.Rating(),
            GridCommand.Create(),
        }.Does([Common.Fc, Common.Ft, Ff, Fp, Fl, .. Groups.TurningConditions, .. Groups.Output], Solve);

    private static void Solve(CommandSettings settings)
    {
        var conditions = settings.Details().Conditions;
        var forces = new Forces(settings.Get(Common.Fc), settings.Get(Common.Ft))
        {
            Ff = settings.Get(Ff),
            Fp = settings.Get(Fp),
            Fl = settings.Get(Fl),
        };
        if (conditions == new Conditions() && forces == new Forces())
        {
            throw new InputException(
                "missing-input",
                $"Give what you know, such as: dyno calc {Say.Setting("fc")} 900 {Say.Setting("ft")} 400 "
                    + $"{Say.Setting("rake")} 6 {Say.Setting("uncut")} 0.2 {Say.Setting("chip")} 0.5. See 'dyno calc "
                    + $"{Say.Setting("help")}'."
            );
        }

        new CutSheet(conditions, forces, CutMechanics.Solve(conditions, forces)).Print(settings.Out);
    }

    private static void Predict(CommandSettings settings)
    {
        var conditions = settings.Details().Conditions;
        var strength = settings.Require(ShearStrength);
        var mu =
            settings.OneOf("the friction", Mu, FrictionAngle) == FrictionAngle
                ? Angle.Tan(settings.Require(FrictionAngle))
                : settings.Require(Mu);
        var results = CutMechanics.Predict(conditions, strength, mu);
        new CutSheet(conditions, new Forces(results.CuttingForceN, results.ThrustForceN), results)
        {
            Predicted = true,
        }.Print(settings.Out);
    }

    private static Setting<double?> Force(string name, string help) =>
        Setting.Number(name, Dimension.Force, help, ValueRange.Any);
}
