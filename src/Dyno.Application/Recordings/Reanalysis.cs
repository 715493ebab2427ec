using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Cuts;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Corrections;
using Dyno.Storage.Cuts;
using Dyno.Storage.Integrity;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>Corrects a stored recording as a whole, and analyses it again from its raw samples.</summary>
internal static class Reanalysis
{
    /// <summary>
    /// Finds the cuts afresh under new settings, as one undo step. A cut that is found again keeps its number and
    /// details. When only the time axis is corrected, the cuts stay on their samples and are not looked for again.
    /// </summary>
    public static RecordingChanges EditRecording(this Store store, long id, RecordingEdit edit, Action<double> progress)
    {
        var analysis = store.Recordings.AnalysisOf(id);
        var info = store.Recordings.Get(id);
        if (info.State == RecordingState.Recording)
        {
            throw new InputException(
                "still-recording",
                $"Recording {id} is still being written. Edit its cuts, or try again when it has ended."
            );
        }

        if (store.DamageIn(id) is { } damage)
            throw damage.Refusal();
        var old = Interpretation.Of(store, id);
        var stored = store.Cuts.Overlapping(id, SampleRange.All);
        var subjects = Subjects(old.Settings, edit).ToList();
        var (next, fates) = Plan(store, info, old, stored, edit, progress);
        var recording = new AnalysedRecording(store, next.Open(store, id));
        var changes = fates.ConvertAll(fate => new CutChange(
            fate.Old,
            fate.Span is null ? null : recording.Analyse(Corrected(fate, next, edit), next.Zeros)
        ));
        var summary = Summary(changes);
        if (edit.Preview || (summary.Removed.Count > 0 && !edit.Force))
            return summary;

        store.InTransaction(() =>
        {
            var now = store.Cuts.Overlapping(id, SampleRange.All);
            if (store.Recordings.AnalysisOf(id) != analysis || !Revisions(now).SequenceEqual(Revisions(stored)))
            {
                throw new InputException(
                    "edited-meanwhile",
                    $"Recording {id} was corrected in the meantime, so nothing was changed. Try again."
                );
            }

            next.Save(store, id);
            var replaced = Undo.Replaced(store, id, changes.ConvertAll(store.Cuts.Make));
            var description =
                subjects.Count == 0
                    ? Invariant($"Detect the cuts of recording {id} again")
                    : Invariant($"Change the {Prose.Listed(subjects)} of recording {id}");
            store.UndoSteps.Push(description, [replaced with { Interpretation = old }]);
        });
        recording.UpdateLevels(info.Samples);
        return summary with { Applied = true };
    }

    private static (Interpretation Next, List<Fate> Fates) Plan(
        Store store,
        RecordingInfo info,
        Interpretation old,
        IReadOnlyList<Cut> stored,
        RecordingEdit edit,
        Action<double> progress
    )
    {
        var moved = AxisCorrection.Apply(old, edit, store.SetupOf(info.Id).Columns);
        var fates = stored.Select(cut => new Fate(cut, cut.Span.Times(moved.TimeScale / old.TimeScale))).ToList();
        var settings = edit.Settings with
        {
            RateHz = moved.Settings.RateHz,
            TimeUnit = moved.Settings.TimeUnit,
            Window = edit.Settings.Window == old.Settings.Window ? moved.Settings.Window : edit.Settings.Window,
            Details = DetailsEdit.Apply(old.Settings.Details, edit.Details),
        };
        var next = moved with
        {
            Settings = settings,
            CorrectedDetails = edit.Details.Count == 0 ? old.CorrectedDetails : [.. old.CorrectedDetails, edit.Details],
        };
        var raw = next.Open(store, info.Id);
        raw.Setup.RequireUsable();
        var changed = ChangedSettings(old.Settings, edit.Settings).ToList();
        var isOtherProcess = settings.Process != old.Settings.Process;
        if (!ReferenceEquals(moved, old) && changed.Count == 0 && !isOtherProcess && stored.Count > 0)
            return (next, fates);

        var endS = raw.StartS + info.DurationS * moved.TimeScale / old.TimeScale;
        settings.Window?.RequireSamples(raw.RangeOf(settings.Window).Count, raw.StartS, endS);
        var found = raw.Detect(null, settings.Details, sample => progress((double)sample / info.Samples));
        var detection = new Redetection(fates, store.Overruled.Of(info.Id), moved.Settings.Window, settings.Window)
        {
            IsRecalibrated =
                !IsCalibratedAlike(old.Settings, settings) || old.Settings.Map != settings.Map || isOtherProcess,
        };
        next = next with { Zeros = found.Zeros, Doubts = found.Doubtful, Detector = CutFinder.Name };
        return (next, detection.Weigh(found.Cuts));
    }

    /// <summary>A new cut starts from what was set while recording, so it needs the earlier corrections too.</summary>
    private static CutSpan Corrected(Fate fate, Interpretation next, RecordingEdit edit)
    {
        var typed = fate.Old is null ? next.CorrectedDetails : [edit.Details];
        var span = fate.Span!;
        return span with { Details = typed.Aggregate(span.Details, DetailsEdit.Apply) };
    }

    private static RecordingChanges Summary(List<CutChange> changes)
    {
        var added = new List<TimeWindow>();
        var removed = new List<RemovedCut>();
        var changed = new List<ChangedCut>();
        foreach (var (old, cut) in changes.OrderBy(change => (change.New ?? change.Old)!.FirstSample))
        {
            if (old is null)
                added.Add(new TimeWindow(cut!.StartS, cut.EndS));
            else if (cut is null)
                removed.Add(new RemovedCut(old.Id, old.StartS, old.EndS));
            else if (!CutTable.IsSame(old, cut))
                changed.Add(Changed(old, cut));
        }

        var kept = changes.Select(change => change.Old).OfType<Cut>().Where(cut => cut.Origin != CutOrigin.Detected);
        return new RecordingChanges(Applied: false, added, removed, changed, [.. kept.Select(cut => cut.Id)]);
    }

    private static ChangedCut Changed(Cut old, Cut cut) =>
        new(old.Id, cut.StartS, cut.EndS, old.Results.CuttingForceN, cut.Results.CuttingForceN)
        {
            LeadingBefore = LeadingResult.Of(old),
            Leading = LeadingResult.Of(cut),
        };

    private static IEnumerable<(long, int)> Revisions(IEnumerable<Cut> cuts) =>
        cuts.Select(cut => (cut.Id, cut.Revision));

    private static IEnumerable<string> Subjects(RigSettings old, RecordingEdit edit)
    {
        var subjects = ChangedSettings(old, edit.Settings).Concat(edit.Details.Keys.Select(Prose.Detail));
        return edit is { RateHz: null, TimeUnit: null, RecordedAxis: false } ? subjects : subjects.Prepend("time axis");
    }

    private static IEnumerable<string> ChangedSettings(RigSettings old, RigSettings next)
    {
        (bool IsSame, string Name)[] settings =
        [
            (old.Map == next.Map, "roles"),
            (IsCalibratedAlike(old, next), "gains"),
            (old.Zero == next.Zero, "zeroing"),
            (old.LowpassHz == next.LowpassHz, "low-pass"),
            (old.Detect == next.Detect, "detection"),
            (old.ThresholdN == next.ThresholdN, "threshold"),
            (old.Window == next.Window, "window"),
            (old.FullScale == next.FullScale, "full scale"),
            (old.NaturalFrequencyHz == next.NaturalFrequencyHz, "natural frequency"),
        ];
        return settings.Where(setting => !setting.IsSame).Select(setting => setting.Name);
    }

    private static bool IsCalibratedAlike(RigSettings one, RigSettings other) =>
        (one.Gains?.ToHashSet() ?? []).SetEquals(other.Gains?.ToHashSet() ?? [])
        && one.Calibration.Count == other.Calibration.Count
        && one.Calibration.Zip(other.Calibration)
            .All(pair =>
                pair.First with { Gains = pair.Second.Gains } == pair.Second
                && pair.First.Gains.ToHashSet().SetEquals(pair.Second.Gains)
            );
}
