namespace Dyno.Cli.Help;

/// <summary>Figures for a paper.</summary>
internal static class FigureGuides
{
    public static Guide? Of(string path) =>
        path switch
        {
            "figure" => new(
                "",
                new Example("Draw the forces of a cut.", "figure forces --cut 1 -o forces.pdf"),
                new Example("Draw the Kienzle fit of a series.", "figure kienzle --series steel -o kienzle.pdf")
            ),
            "figure forces" => new(
                "cut recording span output figure-width",
                new Example("Draw one cut.", "figure forces --cut 1 -o forces.pdf"),
                new Example(
                    "Draw the first 20 s of a recording.",
                    "figure forces --recording 1 --span 0:20 -o forces.svg"
                )
            ),
            "figure circle" => new(
                "cut output figure-width",
                new Example("Draw the circle of cut 1.", "figure circle --cut 1 -o circle.pdf"),
                new Example("Draw it in imperial units.", "figure circle --cut 1 --units imperial -o circle.svg")
            ),
            "figure spectrum" => new(
                "cut output figure-width",
                new Example("Draw the spectrum of cut 1.", "figure spectrum --cut 1 -o spectrum.pdf"),
                new Example("Draw it two columns wide.", "figure spectrum --cut 1 --figure-width 170 -o spectrum.svg")
            ),
            "figure compare" => new(
                "cut output figure-width",
                new Example("Compare two cuts.", "figure compare --cut 1 2 -o compare.pdf"),
                new Example(
                    "Compare four cuts, two columns wide.",
                    "figure compare --cut 1 2 3 4 --figure-width 170 -o compare.svg"
                )
            ),
            "figure kienzle" => new(
                "series output figure-width",
                new Example("Draw it for a paper.", "figure kienzle --series steel -o kienzle.pdf"),
                new Example(
                    "Draw a wider picture for a slide.",
                    "figure kienzle --series steel --figure-width 170 -o kienzle.png"
                )
            ),
            "figure edge" => new(
                "series output figure-width",
                new Example("Draw it for a paper.", "figure edge --series steel -o edge.pdf"),
                new Example(
                    "Draw a wider picture for a slide.",
                    "figure edge --series steel --figure-width 170 -o edge.png"
                )
            ),
            "figure milling" => new(
                "series output figure-width",
                new Example("Draw it for a paper.", "figure milling --series slots -o milling.pdf"),
                new Example(
                    "Draw a wider picture for a slide.",
                    "figure milling --series slots --figure-width 170 -o milling.png"
                )
            ),
            "figure wear" => new(
                "series output figure-width",
                new Example("Draw it for a paper.", "figure wear --series steel -o wear.pdf"),
                new Example(
                    "Draw a wider picture for a slide.",
                    "figure wear --series steel --figure-width 170 -o wear.png"
                )
            ),
            _ => null,
        };
}
