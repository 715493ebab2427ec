using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Application.Import;
using Dyno.Storage.Recordings;

namespace Dyno.Cli.Recordings;

/// <summary>One sentence on what a command stored.</summary>
internal static class RecordingLines
{
    public static string Stored(RecordingInfo recording, int cuts) =>
        Invariant($"Stored recording {recording.Id}: {recording.Samples} samples, {Plural.Of(cuts, "cut")}; ")
        + $"{Plural.Of(recording.RejectedFrames, "rejected frame")}, "
        + $"{Plural.Of(recording.LostSamples, "sample")} lost in {Plural.Of(recording.Gaps, "gap")}.";

    public static string Gap(Gap gap) =>
        Invariant($"Gap from {gap.FromS:0.####} to {gap.ToS:0.####} s: ")
        + $"{(gap.Estimated ? "about " : "")}{Plural.Of(gap.LostSamples, "sample")}, {gap.Cause.Spelling()}";

    public static string Played(FileResult result)
    {
        var stored = result is { Recording: { } id, AlreadyStored: false }
            ? Invariant($" Stored as recording {id}.")
            : "";
        var cuts = Plural.Of(result.Cuts.Count, "cut");
        return Invariant($"{result.File}: {result.Samples} samples at {result.RateHz:G7} Hz, {cuts}.{stored}");
    }
}
