using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using static Dyno.Cli.Calc.Sheet;

namespace Dyno.Cli.Calc;

/// <summary><c>dyno calc drill</c> and <c>dyno calc mill</c>: mean removal rate, power and torque.</summary>
internal static class SpindleCommands
{
    private static readonly Setting<double?> Diameter = Setting.Number(
        "diameter",
        Dimension.Length,
        "The tool's diameter D."
    );
    private static readonly Setting<double?> Feed = Setting.Number("feed", Dimension.Length, "Feed per revolution f.");
    private static readonly Setting<double?> Depth = Setting.Number(
        "depth",
        Dimension.Length,
        "Depth of cut, along the tool's axis."
    );
    private static readonly Setting<double?> RadialWidth = Setting.Number(
        "radial-width",
        Dimension.Length,
        "Width of cut, across the axis."
    );
    private static readonly Setting<double?> ToothFeed = Setting.Number(
        "tooth-feed",
        Dimension.Length,
        "Feed per tooth."
    );
    private static readonly Setting<int?> Teeth = Setting.Whole("teeth", "The number of teeth.", max: 10_000);
    private static readonly Setting<double?> Torque = Setting.Number(
        "torque",
        Dimension.Torque,
        "Measured mean torque."
    );
    private static readonly Setting<double?> Fc = Setting.Number(
        "fc",
        Dimension.Force,
        "Measured mean cutting force, at the tool's rim."
    );

    private static readonly Setting<double?> Energy = Setting.Number(
        "specific-energy",
        Dimension.SpecificEnergy,
        "The work material's specific energy u."
    );

    private static IEnumerable<Setting> Shared =>
        [.. Groups.Named("rpm", "speed", "length", "efficiency"), .. Groups.Output];

    public static Command Drill() =>
        new Command("drill", "Removal rate, power and torque in drilling.").Does(
            [Diameter, Feed, Energy, Torque, .. Shared],
            settings =>
            {
                var (cut, diameter, rpm) = Tool(settings);
                var feed = settings.Require(Feed);
                Print(settings, cut, feed * rpm, Drilling.RemovalRate(diameter, feed, rpm), [Energy, Torque]);
            }
        );

    public static Command Mill() =>
        new Command("mill", "Mean removal rate, power and torque in milling.").Does(
            [Diameter, Depth, RadialWidth, ToothFeed, Teeth, Energy, Torque, Fc, .. Shared],
            settings =>
            {
                var (cut, _, rpm) = Tool(settings);
                var feedRate = Milling.FeedRate(settings.Require(ToothFeed), settings.Require(Teeth), rpm);
                var removal = Milling.RemovalRate(settings.Require(Depth), settings.Require(RadialWidth), feedRate);
                Print(settings, cut, feedRate, removal, [Energy, Torque, Fc]);
            }
        );

    private static (CutGeometry Cut, double Diameter, double Rpm) Tool(CommandSettings settings)
    {
        var cut = new CutGeometry(settings.Details().Conditions);
        return (
            cut,
            settings.Require(Diameter),
            cut.Rpm
                ?? throw new InputException(
                    "missing-input",
                    $"{Say.Setting("rpm")} or {Say.Setting("speed")} is needed."
                )
        );
    }

    private static void Print(
        CommandSettings settings,
        CutGeometry cut,
        double feedRate,
        double removal,
        Setting[] loads
    )
    {
        var rpm = cut.Rpm!.Value;
        var speed = cut.Speed!.Value;
        double? power = settings.OneOf("the power", loads) switch
        {
            null => null,
            var load when load == Energy => settings.Require(Energy) * removal,
            var load when load == Torque => Spindle.Power(settings.Require(Torque), rpm),
            _ => Orthogonal.Power(settings.Require(Fc), speed),
        };
        ResultRow[] rows =
        [
            new("diameter_mm", "D", "Tool diameter", Dimension.Length, cut.Given.DiameterMm),
            Row("speed_m_min", speed),
            Row("rpm", rpm),
            new("feed_rate_mm_min", "vf", "Feed rate", Dimension.FeedRate, feedRate),
            Row("removal_rate_mm3_s", removal),
            Row("specific_energy_j_mm3", power / removal),
            Row("power_w", power),
            Row("gross_power_w", power / cut.Given.Efficiency),
            Row("torque_n_m", power is { } watts ? Spindle.Torque(watts, rpm) : null),
            .. loads.Contains(Fc)
                ? [Row("cutting_force_n", power / Orthogonal.Power(1, speed))]
                : Array.Empty<ResultRow>(),
            Row(
                "cutting_time_s",
                cut.Given.LengthMm is { } length ? Turning.CuttingTime(length, feedRate / rpm, rpm) : null
            ),
        ];
        settings.Out.Print(
            rows,
            settings.Get(RadialWidth) > cut.Given.DiameterMm
                ?
                [
                    "--radial-width exceeds --diameter. That is right only for slab milling, with the "
                        + "cutter's length across the work.",
                ]
                : []
        );
        if (power is null)
            settings.Out.Note($"Give {string.Join(" or ", loads.Select(load => load.Option))} to get the power.");
    }
}
