using System.CommandLine;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Maintenance;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno prune</c>: frees the idle stretches far from any cut.</summary>
internal static class PruneCommand
{
    private static readonly Setting<bool> Force = Setting.Switch("force", "Remove the samples permanently.") with
    {
        Alias = "--yes",
    };
    private static readonly Setting<double?> Keep = Setting.Number(
        "keep",
        Dimension.Time,
        "The idle time to keep on each side of a cut. Default: 30.",
        new(10, 1e9, "at least 10 s")
    );

    public static Command Create() =>
        new Command("prune", "Show the idle stretches far from any cut; with --force, remove them.").Does(
            [.. Groups.Store, StoreAccess.Recording, Keep, Force, .. InfluxSettings.Destination, Common.Json],
            (settings, stop) =>
            {
                StoreMaintenance.RequireStoreIn(settings.Get(Common.Data));
                using var store = settings.OpenStore();
                var report = store.PruneIdle(
                    settings.Get(StoreAccess.Recording),
                    settings.Get(Keep) ?? StoreMaintenance.DefaultKeepS,
                    settings.Influx(),
                    remove: settings.IsOption(Force) && settings.Get(Force),
                    stop
                );
                settings.Out.Result(report, () => Print(settings.Out, report));
            }
        );

    private static void Print(Printer printer, PruneReport report)
    {
        var all = report.Recordings;
        var rows = all.SelectMany(each =>
                each.Stretches.Select(stretch =>
                    new[]
                    {
                        Invariant($"{each.Recording}"),
                        Invariant($"{stretch.FromS:0.0}"),
                        Invariant($"{stretch.ToS:0.0}"),
                        Invariant($"{stretch.EndSample - stretch.FirstSample}"),
                        MaintenanceLines.Size(stretch.Bytes),
                    }
                )
            )
            .ToList();
        if (rows.Count > 0)
            printer.Table([">Recording", ">From s", ">To s", ">Samples", ">Size"], rows);
        foreach (var each in all.Where(each => each.Kept is not null))
            printer.Line(Invariant($"Kept in recording {each.Recording}: {each.Kept}"));
        var what = Invariant($"{report.Samples} idle samples, {MaintenanceLines.Size(report.Bytes)}");
        printer.Line(
            report.Samples == 0 ? "There is nothing to prune."
            : report.Removed ? $"Removed {what}."
            : $"This would remove {what} permanently. Nothing was changed; give --force to do so."
        );
    }
}
