namespace Dyno.Cli.Help;

/// <summary>Calculations from typed numbers.</summary>
internal static class CalculationGuides
{
    public static Guide? Of(string path) =>
        path switch
        {
            "calc" => new(
                "fc ft rake feed depth speed chip",
                new Example(
                    "Analyse a cut from its forces and its chip.",
                    "calc --fc 900 --ft 400 --rake 6 --feed 0.2 --depth 2 --chip 0.5"
                ),
                new Example("Find the cutting power.", "calc --fc 900 --speed 100")
            ),
            "calc forces" => new(
                "shear-strength mu friction-angle rake feed depth speed",
                new Example(
                    "Predict the forces.",
                    "calc forces --shear-strength 400 --mu 0.7 --rake 6 --feed 0.2 --depth 2"
                ),
                new Example(
                    "Give the friction as an angle.",
                    "calc forces --shear-strength 400 --friction-angle 35 --rake 6 --uncut 0.2 --width 2"
                )
            ),
            "calc drill" => new(
                "diameter feed rpm torque specific-energy",
                new Example(
                    "Find the power from a measured torque.",
                    "calc drill --diameter 10 --feed 0.2 --rpm 800 --torque 9"
                ),
                new Example(
                    "Predict the power and the torque.",
                    "calc drill --diameter 10 --feed 0.2 --rpm 800 --specific-energy 3"
                )
            ),
            "calc mill" => new(
                "diameter teeth tooth-feed depth radial-width rpm specific-energy",
                new Example(
                    "Find the removal rate.",
                    "calc mill --diameter 12 --teeth 3 --tooth-feed 0.1 --depth 2 --radial-width 6 --rpm 2400"
                ),
                new Example(
                    "Predict the power and the torque.",
                    "calc mill --diameter 12 --teeth 3 --tooth-feed 0.1 --depth 2 "
                        + "--radial-width 6 --rpm 2400 --specific-energy 3"
                )
            ),
            "calc taylor" => new(
                "n c speed life",
                new Example("Find the speed for a life of 45 minutes.", "calc taylor --n 0.25 --c 300 --life 45min"),
                new Example(
                    "Find the life at a new speed, from a known cut.",
                    "calc taylor --n 0.25 --ref-speed 100 --ref-life 60min --speed 120"
                )
            ),
            "calc temperature" => new(
                "tool-material speed ref-speed feed ref-feed",
                new Example(
                    "Find the effect of a higher speed.",
                    "calc temperature --tool-material carbide --ref-speed 100 --speed 150"
                ),
                new Example(
                    "Find the effect of a higher feed.",
                    "calc temperature --tool-material hss --ref-feed 0.1 --feed 0.2"
                )
            )
            {
                Unused = "units",
            },
            "calc machinability" => new(
                "v60 rating",
                new Example("Find the rating from a speed.", "calc machinability --v60 45"),
                new Example("Find the speed from a rating.", "calc machinability --rating 70")
            ),
            "calc grid" => new(
                "radius major minor",
                new Example("Find the strains of a stretched circle.", "calc grid --radius 1 --major 1.3 --minor 0.8"),
                new Example("Give the sizes in micrometres.", "calc grid --radius 50um --major 65um --minor 40um")
            )
            {
                Unused = "units",
            },
            _ => null,
        };
}
