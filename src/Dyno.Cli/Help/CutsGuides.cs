namespace Dyno.Cli.Help;

/// <summary>Files, recordings and cuts.</summary>
internal static class CutsGuides
{
    public static Guide? Of(string path) =>
        path switch
        {
            "import" => new(
                "map rate rake feed depth speed series conditions data",
                new Example(
                    "Store a file with its cutting conditions.",
                    "import forces.csv --rake 6 --feed 0.2 --depth 2 --speed 100"
                ),
                new Example("Say which columns hold the forces.", "import dynoware.csv --map fc=Fz,ff=Fx,fp=Fy")
            ),
            "inspect" => new(
                "map rate",
                new Example("Show the columns, their units and the sample rate.", "inspect forces.csv"),
                new Example("Check a choice of columns.", "inspect dynoware.csv --map fc=Fz,ff=Fx,fp=Fy")
            ),
            "analyze" => new(
                "map rate rake feed depth speed window",
                new Example(
                    "Show the cuts and their results.",
                    "analyze forces.csv --rake 6 --feed 0.2 --depth 2 --speed 100"
                ),
                new Example("Use the forces from 3 s to 5 s as one cut.", "analyze forces.csv --window 3:5 --json")
            )
            {
                Unused = "data",
            },
            "recordings" => new(
                "data",
                new Example("List the recordings.", "recordings"),
                new Example("Show one recording.", "recordings show 1")
            )
            {
                Unused = "units",
            },
            "recordings show" => new(
                "data",
                new Example("Show recording 1.", "recordings show 1"),
                new Example("Print it for a script.", "recordings show 1 --json")
            ),
            "recordings edit" => new(
                "map gains rate threshold preview force",
                new Example("See what a new threshold would change.", "recordings edit 1 --threshold 100 --preview"),
                new Example("Correct the gain of a column.", "recordings edit 1 --gains fc=1.02")
            ),
            "recordings delete" => new(
                "force",
                new Example("Delete recording 1 permanently.", "recordings delete 1 --force"),
                new Example("Delete it from another store.", "recordings delete 1 --force --data dyno-copy")
            ),
            "cuts" => new(
                "recording series channels",
                new Example("List the cuts of a series.", "cuts --series steel"),
                new Example("Show all results of one cut.", "cuts show 1")
            ),
            "cuts show" => new(
                "units",
                new Example("Show cut 1.", "cuts show 1"),
                new Example("Show it in imperial units.", "cuts show 1 --units imperial")
            ),
            "cuts edit" => new(
                "window span chip exclude notes",
                new Example(
                    "Enter the chip thickness and choose the steady window.",
                    "cuts edit 1 --chip 0.45 --window 3:5"
                ),
                new Example("Leave two cuts out of fits.", "cuts edit 2 3 --exclude")
            )
            {
                Unused = "process",
            },
            "cuts history" => new(
                "",
                new Example("List the earlier revisions of cut 1.", "cuts history 1"),
                new Example("Print them for a script.", "cuts history 1 --json")
            ),
            "cuts add" => new(
                "recording span",
                new Example("Add a cut from 42 s to 46 s.", "cuts add --recording 1 --span 42:46"),
                new Example("Add it with its conditions.", "cuts add --recording 1 --span 42:46 --feed 0.1 --depth 2")
            )
            {
                Unused = "process",
            },
            "cuts split" => new(
                "at",
                new Example("Split cut 1 at 4 s.", "cuts split 1 --at 4"),
                new Example("Print both parts for a script.", "cuts split 1 --at 4 --json")
            ),
            "cuts merge" => new(
                "",
                new Example("Join two cuts.", "cuts merge 1 2"),
                new Example("Join three cuts.", "cuts merge 1 2 3")
            ),
            "cuts delete" => new(
                "",
                new Example("Delete one cut.", "cuts delete 3"),
                new Example("Delete several cuts.", "cuts delete 3 4 5")
            )
            {
                Unused = "units",
            },
            "undo" => new(
                "",
                new Example("Undo the last correction.", "undo"),
                new Example("Undo it in another store.", "undo --data dyno-copy")
            )
            {
                Unused = "units",
            },
            _ => null,
        };
}
