using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>Finds a stored recording's cuts again from its raw samples: with new settings, or after a crash.</summary>
internal static class Reanalysis
{
    /// <summary>
    /// Finds a recording's cuts afresh under new settings. A cut that is found again keeps its number, window and
    /// details, apart from <paramref name="change"/>; one that is not goes, unless a person has edited it.
    /// </summary>
    public static IReadOnlyList<Cut> Reanalyse(
        this Store store,
        long id,
        RigSettings settings,
        Func<CutDetails, CutDetails> change,
        Action<double> progress
    )
    {
        var info = store.Recordings.Get(id);
        if (info.State == RecordingState.Recording)
        {
            throw new InputException(
                "still-recording",
                $"Recording {id} is still being written. Edit its cuts, or try again when it has ended."
            );
        }

        var raw = store.Recordings.Open(id, store.SetupOf(id).With(settings).RequireUsable());
        settings.Window?.RequireSamples(raw.RangeOf(settings.Window).Count, info.StartS, info.StartS + info.DurationS);
        var recording = new AnalysedRecording(store, raw);
        var found = Detect(raw, new CutFinder(raw.Setup), settings.Details, 0, block =>
            progress((double)block.End / info.Samples)
        );

        var left = store.Cuts.Overlapping(id, SampleRange.All).ToList();
        var pairs = found.Cuts.Select(span => Match(span, left)).ToList();
        pairs.AddRange(left.Where(old => store.Cuts.WasEdited(old.Id)).Select(old => ((Cut?)old, old.Span)));
        var cuts = pairs.ConvertAll(pair =>
            (
                pair.Old,
                New: recording.Analyse(
                    pair.Span with
                    {
                        Details = change(pair.Span.Details),
                    },
                    new ZeroCurve(found.Zeros)
                )
            )
        );
        store.InTransaction(() =>
        {
            store.Recordings.Reconfigure(id, settings);
            store.Zeros.Clear(id);
            store.Zeros.Replace(id, 0, found.Zeros);
            left.FindAll(old => !store.Cuts.WasEdited(old.Id)).ForEach(old => store.Cuts.Delete(old.Id));
            cuts.ForEach(cut => Keep(store, cut.Old, cut.New));
        });
        recording.UpdateLevels(info.Samples);
        return store.Cuts.Overlapping(id, SampleRange.All);
    }

    /// <summary>Finishes the analysis of recordings that a crash ended, and returns them.</summary>
    public static IReadOnlyList<RecordingInfo> Recover(this Store store)
    {
        var recovered = new List<RecordingInfo>();
        foreach (var info in store.Recordings.Abandoned())
        {
            using var claim = FileLock.TryTake(store.Folder, Invariant($"recovery-{info.Id}"));
            if (claim is null || store.Recordings.Get(info.Id).State != RecordingState.Recording)
                continue;
            var recording = new AnalysedRecording(store, info.Id);
            if (recording.Raw.Setup is { Forces: not null } setup)
            {
                var idle = setup.Settings.Window is null ? store.Zeros.ResumePoint(info.Id) : null;
                var finder = new CutFinder(
                    setup.With(setup.Settings with { Details = recording.DetailsAt(idle ?? 0) }),
                    startsIdle: idle is not null
                );
                var found = Detect(recording.Raw, finder, recording.DetailsAt(idle ?? 0), idle ?? 0, _ => { });
                var keeper = new VerdictKeeper(store, recording);
                keeper.Keep(found with { Cuts = [.. found.Cuts.Select(cut => cut with { Recovered = true })] });
                keeper.UpdateLevels();
                recording.UpdateLevels(info.Samples);
            }

            store.Recordings.MarkInterrupted(info.Id);
            recovered.Add(info);
        }

        return recovered;
    }

    /// <summary>One verdict on all from a sample on.</summary>
    private static Verdict Detect(
        StoredRecording raw,
        CutFinder finder,
        CutDetails first,
        long from,
        Action<RawBlock> each
    )
    {
        RawBlock Seen(RawBlock block)
        {
            each(block);
            return block;
        }

        var verdicts = raw.Read(SampleRange.All with { First = from })
            .Select(Seen)
            .Through(new Calibrator())
            .Through(finder)
            .Through(new CutLabeller(new NextCut(first)))
            .Select(each => each with { Zeros = [.. each.Zeros.Where(point => point.Sample >= from)] })
            .ToList();
        return new Verdict(
            from,
            raw.SampleCount,
            [
                .. verdicts.SelectMany(each =>
                    each.Zeros.Where(point => point.Sample < each.FinalEnd || each == verdicts[^1])
                ),
            ],
            [.. verdicts.SelectMany(each => each.Cuts.Where(cut => cut.Range.First < each.FinalEnd))],
            [.. verdicts.SelectMany(each => each.Doubtful.Where(doubt => doubt.FirstSample < each.FinalEnd))]
        );
    }

    /// <summary>Takes the stored cut that shares most with the span out of <paramref name="left"/>.</summary>
    private static (Cut? Old, CutSpan Span) Match(CutSpan span, List<Cut> left)
    {
        var old = left.Where(cut => cut.Span.Range.Overlap(span.Range).Count > 0)
            .MaxBy(cut => cut.Span.Range.Overlap(span.Range).Count);
        if (old is null)
            return (null, span);
        left.Remove(old);
        return (
            old,
            span with
            {
                Details = old.Details,
                Window = span.Window ?? old.Span.Window,
                Recovered = old.Span.Recovered,
            }
        );
    }

    private static Cut Keep(Store store, Cut? old, Cut cut) =>
        old is null
            ? store.Cuts.Add(cut)
            : store.Cuts.Replace(old, cut, byPerson: false)
                ?? throw new InputException(
                    "edited-meanwhile",
                    $"Cut {old.Id} was edited meanwhile, so nothing was changed. Try again."
                );
}
