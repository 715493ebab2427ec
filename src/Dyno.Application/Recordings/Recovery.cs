using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>Finishes the analysis of recordings that a crash ended. The cuts stored by then stay as they are.</summary>
internal static class Recovery
{
    /// <summary>Returns those that it finished.</summary>
    public static IReadOnlyList<RecordingInfo> Recover(this Store store)
    {
        var recovered = new List<RecordingInfo>();
        foreach (var info in store.Recordings.Abandoned())
        {
            using var claim = FileLock.TryTake(store.Folder, Invariant($"recovery-{info.Id}"));
            if (claim is null || store.Recordings.Get(info.Id).State != RecordingState.Recording)
                continue;
            var recording = new AnalysedRecording(store, info.Id);
            if (recording.Raw.Setup.Forces is not null)
            {
                if (store.Cuts.List(info.Id).Count == 0)
                    store.Recordings.SetDetector(info.Id, CutFinder.Name);
                var keeper = new VerdictKeeper(store, recording) { OnlyAdds = true };
                keeper.Keep(OnTheRest(store, recording));
                keeper.UpdateLevels();
                recording.UpdateLevels(info.Samples);
            }

            store.Recordings.MarkInterrupted(info.Id);
            recovered.Add(info);
        }

        return recovered;
    }

    /// <summary>The detector begins in the air before the final sample, to judge the rest by it.</summary>
    private static Verdict OnTheRest(Store store, AnalysedRecording recording)
    {
        var from = store.Recordings.FinalSample(recording.Id);
        var idle = recording.Raw.Setup.Settings.Window is null ? store.Zeros.ResumePoint(recording.Id, from) : null;
        var found = recording.Raw.Detect(idle, recording.DetailsAt(idle ?? 0), _ => { });
        var kept = KeptZeros(store, recording.Id, from);
        var newFrom = kept.Count > 0 ? kept[^1].Sample + 1 : from;
        return new Verdict(
            from,
            found.FinalEnd,
            [.. kept, .. found.Zeros.Where(point => point.Sample >= newFrom)],
            [.. found.Cuts.Where(cut => cut.Range.End > from).Select(cut => cut with { Recovered = true })],
            [.. found.Doubtful.Where(doubt => doubt.FirstSample >= from)]
        );
    }

    /// <summary>The zero points that stored cuts rest on, though they were not final.</summary>
    private static List<ZeroPoint> KeptZeros(Store store, long id, long from)
    {
        var end = store.Cuts.List(id).Select(cut => cut.EndSample).DefaultIfEmpty().Max();
        if (end <= from)
            return [];
        var open = store.Zeros.Within(id, SampleRange.All with { First = from }).Where(point => point.Sample >= from);
        return [.. open.Where(point => point.Sample < end), .. open.Where(point => point.Sample >= end).Take(1)];
    }
}
