using Dyno.Storage.Influx;

namespace Dyno.Application.Maintenance;

/// <summary>What has not reached InfluxDB yet, in words.</summary>
internal static class BacklogText
{
    /// <summary>Null when nothing is left.</summary>
    public static string? Describe(this Backlog backlog)
    {
        (long Count, string What)[] all =
        [
            (backlog.Samples, "samples"),
            (backlog.Cuts, "cuts"),
            (backlog.Removals, "removals"),
            (backlog.RefusedBatches, "refused batches"),
        ];
        var left = all.Where(each => each.Count > 0).Select(each => Invariant($"{each.Count} {each.What}")).ToList();
        return left.Count == 0 ? null : string.Join(", ", left);
    }
}
