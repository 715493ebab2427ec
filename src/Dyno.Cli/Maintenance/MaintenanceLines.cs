using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Application.Maintenance;
using Dyno.Cli.Output;
using Dyno.Storage.Maintenance;

namespace Dyno.Cli.Maintenance;

/// <summary>What the commands that look after the store share.</summary>
internal static class MaintenanceLines
{
    public static string Size(long bytes) =>
        bytes < 1e9 ? Invariant($"{bytes / 1e6:0.0#} MB") : Invariant($"{bytes / 1e9:0.0#} GB");

    /// <summary>The backlog with the last error, and a warning of a full disk or a store that has moved.</summary>
    public static IEnumerable<Notice> Of(RigStatus status)
    {
        if (status.Influx is { } influx)
        {
            var trouble = influx.LastError is not null && (!influx.Connected || influx.Backlog.RefusedBatches > 0);
            yield return new(
                $"InfluxDB backlog: {influx.Backlog.Describe() ?? "none"}. {(trouble ? influx.LastError : "")}",
                trouble
            );
        }

        foreach (var warning in new[] { status.Disk?.Warning, status.Store?.Displaced }.OfType<string>())
            yield return new(warning, Warning: true);
    }

    public static void Print(this Printer printer, CheckReport report)
    {
        foreach (var repair in report.Repairs)
            printer.Line(repair);
        foreach (var damage in report.Damage)
        {
            var cuts = damage.Cuts.Count > 1 ? "cuts" : "cut";
            printer.Line(
                damage.Message
                    + (
                        damage.Cuts.Count == 0 || damage.Table is not null
                            ? ""
                            : $" It affects {cuts} {string.Join(", ", damage.Cuts)}."
                    )
            );
        }

        printer.Line(
            $"Checked {Plural.Of(report.Recordings, "recording")} and {Plural.Of(report.Cuts, "cut")}: "
                + (
                    report.Sound
                        ? Invariant($"all {report.Samples} samples are intact.")
                        : Invariant(
                            $"{Plural.Of(report.Damage.Count, "damaged place")}; {report.Samples} samples are intact."
                        )
                )
        );
        if (report.ChecksumsSince is { } since)
        {
            printer.Line(
                $"This store was upgraded at {since}. Until then only its samples had checksums, so another value "
                    + "that was changed or removed before that cannot be found."
            );
        }
    }
}
