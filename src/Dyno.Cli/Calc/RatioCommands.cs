using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Units;
using static Dyno.Cli.Calc.Sheet;

namespace Dyno.Cli.Calc;

/// <summary>
/// <c>dyno calc temperature</c> and <c>dyno calc machinability</c>, which compare a cut with a reference.
/// </summary>
internal static class RatioCommands
{
    private static readonly Setting<double?> CutSpeed = Setting.Number("speed", Dimension.Speed, "Cutting speed V.");
    private static readonly Setting<double?> Feed = Setting.Number("feed", Dimension.Length, "Feed per revolution f.");
    private static readonly Setting<double?> Speed60 = Setting.Number(
        "v60",
        Dimension.Speed,
        "The speed that gives 60 min of tool life."
    );
    private static readonly Setting<double?> GivenRating = Setting.Number(
        "rating",
        Dimension.Ratio,
        "The rating; AISI 1112 has 100."
    );

    private static readonly Setting<ToolMaterial?> Tool = new(
        "tool-material",
        "carbide|hss",
        "Give carbide, or hss for high-speed steel.",
        (text, option) => Words.Choose<ToolMaterial>(text, option)
    );

    public static Command Temperature() =>
        new Command("temperature", "Mean temperature relative to a reference cut.").Does(
            [Tool, CutSpeed, ReferenceSpeed, Feed, ReferenceFeed, .. Groups.Output],
            settings =>
            {
                double? Ratio(Setting<double?> now, Setting<double?> before) =>
                    settings.IsOption(now) || settings.Has(before)
                        ? settings.Require(now) / settings.Require(before)
                        : null;
                var tool = settings.Require(Tool);
                var speed = Ratio(CutSpeed, ReferenceSpeed);
                var feed = Ratio(Feed, ReferenceFeed);
                if ((speed ?? feed) is null)
                {
                    throw new InputException(
                        "missing-input",
                        $"Give what changes: {Say.Setting("speed")} and {Say.Setting("ref-speed")}, or "
                            + $"{Say.Setting("feed")} and {Say.Setting("ref-feed")}, or all four."
                    );
                }
                var (a, b) = CuttingTemperature.Exponents(tool);
                ResultRow[] rows =
                [
                    new("speed_exponent", "a", "Exponent of the speed", Dimension.Ratio, a),
                    new("feed_exponent", "b", "Exponent of the feed", Dimension.Ratio, b),
                    new(
                        "temperature_ratio",
                        "θ/θ1",
                        "Temperature ratio",
                        Dimension.Ratio,
                        CuttingTemperature.Ratio(tool, speed ?? 1, feed ?? 1)
                    ),
                ];
                settings.Out.Print(rows, []);
            }
        );

    public static Command Rating() =>
        new Command("machinability", "A rating from the speed for 60 min of tool life, or the reverse.").Does(
            [Speed60, GivenRating, .. Groups.Output],
            settings =>
            {
                if (settings.OneOf("the rating", Speed60, GivenRating) is not { } given)
                {
                    PrintTypical(settings.Out);
                    return;
                }

                // A rating is a percentage already, so 70% means 70.
                var rating =
                    given == Speed60
                        ? Machinability.Rating(settings.Require(Speed60))
                        : settings.Require(GivenRating) * (settings.Text(given)!.Contains('%') ? 100 : 1);
                ResultRow[] rows =
                [
                    new("rating", "MR", "Machinability rating", Dimension.Ratio, rating),
                    new("v60_m_min", "V60", "Speed for 60 min of life", Dimension.Speed, Machinability.Speed(rating)),
                ];
                settings.Out.Print(rows, []);
            }
        );

    private static void PrintTypical(Printer printer)
    {
        var unit = printer.Unit(Dimension.Speed);
        var typical = Machinability
            .Typical.Select(entry => new
            {
                entry.Material,
                entry.Rating,
                V60MMin = Machinability.Speed(entry.Rating),
            })
            .ToList();
        printer.Result(new { typical }, () =>
            printer.Table(
                ["Material", ">Rough rating", $">V60, {unit.Name}"],
                typical.Select(entry =>
                    new[] { entry.Material, DisplayUnits.Number(entry.Rating), unit.Number(entry.V60MMin, 2) }
                )
            )
        );
    }
}
