using System.CommandLine;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Storage.Maintenance;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno prune</c>: frees the idle stretches far from any cut.</summary>
internal static class PruneCommand
{
    private const double DefaultKeepS = 30;
    private static readonly Setting<bool> Force = Setting.Switch("force", "Remove the samples for good.") with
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
        new Command("prune", "Show the idle stretches far from any cut; with --force, free them.").Does(
            [.. Groups.Store, StoreAccess.Recording, Keep, Force, .. InfluxSettings.Destination, Common.Json],
            (settings, stop) =>
            {
                settings.ExistingStore();
                using var store = settings.OpenStore();
                var remove = settings.IsOption(Force) && settings.Get(Force);
                var pruner = new Pruner(store, settings.Get(Keep) ?? DefaultKeepS) { Awaiting = settings.Influx() };
                var chosen = settings.Get(StoreAccess.Recording) is { } id
                    ? [store.Recordings.Get(id)]
                    : store.Recordings.List();
                var all = chosen.Select(recording => pruner.Prune(recording.Id, remove, stop)).ToList();
                if (remove)
                    store.Recordings.ReturnFreeSpace();
                var samples = all.Sum(each => each.Samples);
                var bytes = all.Sum(each => each.Bytes);
                settings.Out.Result(
                    new
                    {
                        Removed = remove,
                        Samples = samples,
                        Bytes = bytes,
                        Recordings = all,
                    },
                    () =>
                    {
                        Print(settings.Out, all);
                        var what = Invariant($"{samples} idle samples, {MaintenanceLines.Size(bytes)}");
                        settings.Out.Line(
                            samples == 0 ? "There is nothing to prune."
                            : remove ? $"Removed {what}."
                            : $"This would remove {what}, for good. Nothing was changed; give --force to do so."
                        );
                    }
                );
            }
        );

    private static void Print(Printer printer, List<Pruning> all)
    {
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
    }
}
