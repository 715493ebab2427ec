using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>Finds a stored recording's cuts again from its raw samples.</summary>
internal static class Reanalysis
{
    /// <summary>
    /// Finds a recording's cuts afresh under new settings. A cut that is found again keeps its number, window and
    /// details, apart from <paramref name="change"/>; one that is not goes. A cut that a person has touched stays
    /// where it is.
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
        var found = raw.Detect(null, settings.Details, sample => progress((double)sample / info.Samples));
        var stored = store.Cuts.Overlapping(id, SampleRange.All);
        var pairs = Pair(
            stored,
            found,
            settings.Window is not null && settings.Window != store.SetupOf(id).Settings.Window
        );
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
            store.Doubts.Replace(id, 0, found.Doubtful);
            store.Recordings.SetDetector(id, CutFinder.Name);
            store.Recordings.SetFinalSample(id, info.Samples);
            foreach (var gone in stored.ExceptBy(pairs.Select(pair => pair.Old?.Id), cut => cut.Id))
                Withdraw(store, gone);
            cuts.ForEach(cut => Keep(store, cut.Old, cut.New));
        });
        recording.UpdateLevels(info.Samples);
        return store.Cuts.Overlapping(id, SampleRange.All);
    }

    /// <summary>The stored cuts that stay, each with its new span, and the spans that are new.</summary>
    private static List<(Cut? Old, CutSpan Span)> Pair(IReadOnlyList<Cut> stored, Verdict found, bool isNewWindow)
    {
        // A window that is given now is a person's word too, and the later one.
        bool Stays(Cut cut) =>
            cut.Origin != CutOrigin.Detected && !(isNewWindow && found.Cuts.Any(span => Overlap(cut, span)));

        var touched = stored.Where(Stays).ToList();
        var spans = found.Cuts.Where(span => !touched.Exists(cut => Overlap(cut, span))).ToList();
        var olds = CutMatch.Pair([.. spans.Select(span => span.Range)], stored.Where(cut => !Stays(cut)), cut =>
            cut.Span.Range
        );
        var pairs = olds.Zip(spans, (old, span) => (Old: old, Span: old is null ? span : Inheriting(span, old)))
            .ToList();
        pairs.AddRange(touched.Select(cut => ((Cut?)cut, cut.Span)));
        return pairs;
    }

    private static bool Overlap(Cut cut, CutSpan span) => cut.Span.Range.Overlap(span.Range).Count > 0;

    private static CutSpan Inheriting(CutSpan span, Cut old) =>
        span with
        {
            Details = old.Details,
            Window = span.Window ?? old.Span.Window,
            Recovered = old.Span.Recovered,
        };

    private static void Withdraw(Store store, Cut cut)
    {
        if (store.Cuts.Get(cut.Id).Revision != cut.Revision)
            throw EditedMeanwhile(cut);
        store.Cuts.Delete(cut.Id);
    }

    private static InputException EditedMeanwhile(Cut cut) =>
        new("edited-meanwhile", $"Cut {cut.Id} was edited meanwhile, so nothing was changed. Try again.");

    private static Cut Keep(Store store, Cut? old, Cut cut) =>
        old is null ? store.Cuts.Add(cut) : store.Cuts.Replace(old, cut, byPerson: false) ?? throw EditedMeanwhile(old);
}
