namespace Dyno.Cli.Help;

/// <summary>Exports, reports and maintenance.</summary>
internal static class PublishingGuides
{
    public static Guide? Of(string path) =>
        path switch
        {
            "export" => new(
                "cuts series cut recording raw output",
                new Example("Write one row for each cut.", "export --cuts -o cuts.xlsx"),
                new Example("Write the samples of one cut.", "export --cut 1 -o cut-1.csv")
            ),
            "report" => new(
                "cut recording series output",
                new Example("Report on two cuts.", "report --cut 1,2 -o cuts.html"),
                new Example("Report on a series and its fits.", "report --series steel -o steel.html")
            ),
            "check" => new(
                "repair force",
                new Example("Check the store.", "check"),
                new Example("Repair what can be calculated again.", "check --repair")
            ),
            "backup" => new(
                "output force",
                new Example("Copy the store to a new folder.", "backup monday"),
                new Example("Replace an earlier backup.", "backup dyno-copy --force")
            ),
            "prune" => new(
                "force keep recording",
                new Example("See what would be removed.", "prune"),
                new Example("Remove it, but keep 60 s on each side of every cut.", "prune --keep 60 --force")
            ),
            "sync" => new(
                "influx influx-org influx-bucket discard-refused forget",
                new Example("Send results to InfluxDB 2.x.", "sync --influx http://127.0.0.1:8086 --influx-org lab"),
                new Example("Use the server that a rig file names.", "sync --config rig.jsonc")
            ),
            _ => null,
        };
}
