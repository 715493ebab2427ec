using Dyno.Analysis.Detection;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>Finishes the analysis of recordings that a crash ended. What was final by then stays as it is.</summary>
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
                var isOwn = store.Recordings.Get(info.Id).Detector == CutFinder.Name;
                var keeper = new VerdictKeeper(store, recording) { OnlyAdds = !isOwn };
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
        return new Verdict(
            from,
            found.FinalEnd,
            [.. found.Zeros.Where(point => point.Sample >= from)],
            [.. found.Cuts.Where(cut => cut.Range.End > from).Select(cut => cut with { Recovered = true })],
            [.. found.Doubtful.Where(doubt => doubt.FirstSample >= from)]
        );
    }
}
