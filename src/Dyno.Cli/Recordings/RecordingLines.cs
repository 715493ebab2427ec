using Dyno.Dashboard.Library;
using Dyno.Storage.Recordings;

namespace Dyno.Cli.Recordings;

/// <summary>One sentence on what a command stored.</summary>
internal static class RecordingLines
{
    public static string Stored(RecordingInfo recording, int cuts) => Invariant(
        $"Stored recording {recording.Id}: {recording.Samples} samples, {Count(cuts, "cut")}; {Count(recording.RejectedFrames, "rejected frame")}, {recording.LostSamples} samples lost in {Count(recording.Gaps, "gap")}.");

    public static string Played(FileResult result)
    {
        var stored = result is { Recording: { } id, AlreadyStored: false } ? Invariant($" Stored as recording {id}.") : "";
        return Invariant($"{result.File}: {result.Samples} samples at {result.RateHz:G7} Hz, {Count(result.Cuts.Count, "cut")}.{stored}");
    }

    public static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
}
