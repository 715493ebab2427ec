using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Files.Writing;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Export;

/// <summary>Stored samples as tables, for the command and the page alike.</summary>
internal static class StoredExports
{
    /// <summary>One cut's samples, or with no cut the whole recording's.</summary>
    public static ExportTable Samples(this Store store, long recordingId, Cut? cut, bool raw)
    {
        var info = store.Recordings.Get(recordingId);
        var recording = new AnalysedRecording(store, recordingId);
        var setup = recording.Raw.Setup;
        var range = cut?.Span.Range ?? new SampleRange(0, info.Samples);
        if (!raw && setup.ForcesProblem is { } problem)
        {
            throw new InputException(
                Invariant($"{problem.TrimEnd('.')}. Give it to dyno recordings edit {info.Id}, or export with --raw.")
            );
        }

        var table = raw
            ? Exports.Raw(setup, recording.Raw.Read(range), range.Count)
            : Exports.Results(recording.Results(range), range.Count);
        (string, string)[] source =
        [
            ("recording", Invariant($"{info.Id}")),
            ("source", info.Source),
            ("rig", info.Rig),
            ("started", Invariant($"{info.Started:O}")),
            ("rate_hz", Invariant($"{info.RateHz}")),
            ("simulated", info.Simulated ? "true" : "false"),
        ];
        (string, string)[] which = cut is null ? [] : [("cut", Invariant($"{cut.Id}"))];
        return table with { About = [.. which, .. source, .. Exports.About(cut?.Details ?? setup.Settings.Details)] };
    }
}
