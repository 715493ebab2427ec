using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Cuts;

/// <summary>
/// Looks at stored cuts. <see cref="CutQuery"/> searches them; <see cref="Corrections"/> changes them.
/// </summary>
internal static class StoredCuts
{
    /// <exception cref="InputException">There is no such cut.</exception>
    public static Cut GetCut(this Store store, long id) => store.Cuts.Get(id);

    /// <summary>The cuts with the channels that older ones were stored without, which takes their samples.</summary>
    public static IReadOnlyList<Cut> InFull(this Store store, IEnumerable<Cut> cuts) =>
        store.InHoles(store.WithChannels(cuts));

    public static Cut InFull(this Store store, Cut cut) => store.InFull([cut])[0];

    /// <summary>The cuts with their holes and pecks, which follow from the other cuts of their recordings.</summary>
    public static IReadOnlyList<Cut> InHoles(this Store store, IEnumerable<Cut> cuts) =>
        Hole.Place(cuts, recording => store.Cuts.List(recording));

    /// <summary>Null for a cut of another process.</summary>
    public static Hole? HoleOf(this Store store, Cut cut) =>
        cut.Drilling is null
            ? null
            : Hole.In(store.Cuts.List(cut.Recording)).Find(hole => hole.Cuts.Any(peck => peck.Id == cut.Id));

    /// <summary>By number. What is null does not filter.</summary>
    /// <exception cref="InputException">There is no such recording.</exception>
    public static IReadOnlyList<Cut> ListCuts(this Store store, long? recording, string? series = null) =>
        store.InHoles(store.Cuts.List(recording is { } id ? store.Recordings.Get(id).Id : null, series));

    /// <summary>What the corrections replaced, oldest first.</summary>
    public static IReadOnlyList<EarlierCut> HistoryOf(this Store store, Cut cut) => store.Cuts.Earlier(cut.Id);

    /// <summary>
    /// Rises whenever any process changes what a list of cuts would show. An import's cuts are written while it is
    /// hidden, so its appearing counts too.
    /// </summary>
    public static long CutChanges(this Store store) => store.Cuts.Changes + store.Cuts.Appearances;

    /// <summary>Null when the steady window has too few samples between gaps.</summary>
    public static Spectrum? SteadySpectrum(this Store store, Cut cut)
    {
        var recording = new AnalysedRecording(store, cut.Recording!.Value);
        var window = recording.Raw.RangeOf(cut.Steady);
        return CutSpectrum.Of(recording.Signal(window), window, cut.Conditions);
    }
}
