using Dyno.Analysis.Cuts;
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

    /// <summary>The last cut that the detector had published keeps the zero after it.</summary>
    private static long KeptEnd(Store store, long id)
    {
        var final = store.Recordings.FinalSample(id);
        var detected = store.Cuts.List(id).Where(cut => cut.Origin != CutOrigin.Added);
        var end = detected.Select(cut => cut.EndSample).DefaultIfEmpty().Max();
        if (end <= final)
            return final;
        var after = store
            .Zeros.Within(id, SampleRange.All with { First = end })
            .FirstOrDefault(point => point.Sample >= end);
        return after?.Sample + 1 ?? end;
    }

    /// <summary>The detector begins in the air before what is kept ends, to judge the rest by it.</summary>
    private static Verdict OnTheRest(Store store, AnalysedRecording recording)
    {
        var from = KeptEnd(store, recording.Id);
        var idle = recording.Raw.Setup.Settings.Window is null ? store.Zeros.ResumePoint(recording.Id, from) : null;
        var found = recording.Raw.Detect(idle, recording.DetailsAt(idle ?? 0), _ => { });
        var rest = SampleRange.All with { First = from };
        var later = found.Cuts.Where(cut => cut.Range.Overlap(rest).Count > cut.Range.Count / 2);
        return new Verdict(
            from,
            found.FinalEnd,
            [.. found.Zeros.Where(point => point.Sample >= from)],
            [.. later.Select(cut => cut with { Range = cut.Range.Overlap(rest), Recovered = true })],
            [.. found.Doubtful.Where(doubt => doubt.FirstSample >= from)]
        );
    }
}
