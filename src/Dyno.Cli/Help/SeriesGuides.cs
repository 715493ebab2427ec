using Dyno.Analysis.Mechanics;

namespace Dyno.Cli.Help;

/// <summary>Series and their fits.</summary>
internal static class SeriesGuides
{
    private const string NotInFits = "length nose-radius efficiency shear-zone";

    public static Guide? Of(string path) =>
        path switch
        {
            "plan" => new(
                "feeds speeds depths repeats random seed output",
                new Example(
                    "Plan each feed twice, in random order.",
                    "plan --feeds 0.1,0.2,0.3 --repeats 2 --random -o plan.csv"
                ),
                new Example("Plan a milling series.", "plan --tooth-feeds 0.05,0.1,0.15 --depths 2 -o plan.csv")
            ),
            "series" => new(
                "",
                new Example("List the series.", "series"),
                new Example(
                    "Enter the chip thicknesses of a series of five cuts.",
                    "series chips steel 0.22 0.31 0.40 0.49 0.57"
                )
            )
            {
                Unused = "units",
            },
            "series chips" => new(
                "",
                new Example(
                    "Enter a thickness in mm for each of five cuts.",
                    "series chips steel 0.22 0.31 0.40 0.49 0.57"
                ),
                new Example("Enter only the second one.", "series chips steel - 0.31 - - -")
            ),
            "fit" => new(
                "",
                new Example("Fit Kienzle's law to a stored series.", "fit kienzle --series steel"),
                new Example("Fit edge coefficients to a table.", "fit edge results.csv")
            ),
            "fit kienzle" => new(
                "series where map",
                new Example("Fit a stored series.", "fit kienzle --series steel"),
                new Example("Fit some rows of a table.", "fit kienzle results.csv --where material=C45")
            )
            {
                Unused = NotInFits + " direction",
                Processes = [CuttingProcess.Turning, CuttingProcess.Drilling],
            },
            "fit edge" => new(
                "series where map rake",
                new Example("Fit a stored series.", "fit edge --series steel"),
                new Example("Fit a table that does not give the rake angle.", "fit edge results.csv --rake 6")
            )
            {
                Unused = NotInFits + " direction",
                Processes = [CuttingProcess.Turning],
            },
            "fit shear" => new(
                "series where map rake",
                new Example("Fit a stored series whose chips are measured.", "fit shear --series steel"),
                new Example("Fit a table that does not give the rake angle.", "fit shear results.csv --rake 6")
            )
            {
                Unused = NotInFits + " direction",
                Processes = [CuttingProcess.Turning],
            },
            "fit milling" => new(
                "series where map",
                new Example("Fit a stored series.", "fit milling --series slots"),
                new Example(
                    "Fit a table of slots that were cut with one cutter.",
                    "fit milling slots.csv --diameter 12 --teeth 3 --radial-width 12"
                )
            )
            {
                Unused = NotInFits + " shear-model",
                Processes = [CuttingProcess.Milling],
            },
            "fit taylor" => new(
                "series where map wear-limit",
                new Example("Fit a table of speeds and tool lives.", "fit taylor lives.csv"),
                new Example("Say which columns hold them.", "fit taylor lives.csv --map speed=1,life=2")
            )
            {
                Unused = NotInFits,
            },
            "predict" => new(
                "series feed depth speed",
                new Example("Predict a turning cut.", "predict --series steel --feed 0.18 --depth 1.5 --speed 100"),
                new Example("Predict a milling cut.", "predict --series slots --tooth-feed 0.08 --helix 30")
            ),
            "wear" => new(
                "series tool wear-alert wear-limit",
                new Example("Show each tool edge of a series.", "wear --series steel"),
                new Example("Show one edge.", "wear --tool insert-1")
            ),
            _ => null,
        };
}
