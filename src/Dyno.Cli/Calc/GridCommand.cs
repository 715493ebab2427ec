using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Calc;

/// <summary><c>dyno calc grid</c>: the state of strain from a marked circle that has become an ellipse.</summary>
internal static class GridCommand
{
    private static readonly Setting<double?> Radius = Setting.Number(
        "radius",
        Dimension.Length,
        "The circle's radius r0."
    );
    private static readonly Setting<double?> Major = Setting.Number(
        "major",
        Dimension.Length,
        "The ellipse's longer semi-axis r1."
    );
    private static readonly Setting<double?> Minor = Setting.Number(
        "minor",
        Dimension.Length,
        "The ellipse's shorter semi-axis r2."
    );

    public static Command Create() =>
        new Command("grid", "The state of strain from a deformed grid circle.").Does(
            [Radius, Major, Minor, .. Groups.Output],
            Run
        );

    private static void Run(CommandSettings settings)
    {
        var radius = settings.Require(Radius);
        var major = settings.Require(Major);
        var minor = settings.Require(Minor);
        if (major <= minor)
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("major")} must be longer than {Say.Setting("minor")}. Swap them; a circle that stays "
                    + $"round has no state angle."
            );
        }
        var angle = GridDeformation.StateAngle(radius, major, minor);
        ResultRow[] rows =
        [
            new("major_strain", "ε1", "Major strain", Dimension.Ratio, GridDeformation.Strain(radius, major)),
            new("minor_strain", "ε2", "Minor strain", Dimension.Ratio, GridDeformation.Strain(radius, minor)),
            new(
                "state_angle_deg",
                "e",
                "State angle (0° tension, 30° shear, 60° compression)",
                Dimension.Angle,
                Math.Round(angle, 10)
            ),
        ];
        settings.Out.Print(
            rows,
            angle is < -0.5 or > 60.5
                ?
                [
                    "The state angle lies outside 0° to 60°. Check that all three values are radii, or all "
                        + "three diameters.",
                ]
                : []
        );
    }
}
