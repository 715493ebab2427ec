using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>Looks at stored recordings, and deletes them.</summary>
internal static class StoredRecordings
{
    public static IReadOnlyList<RecordingInfo> ListRecordings(this Store store) => store.Recordings.List();

    /// <exception cref="InputException">There is no such recording.</exception>
    public static RecordingInfo GetRecording(this Store store, long id) => store.Recordings.Get(id);

    /// <summary>The columns, rate and settings that the recording is analysed with.</summary>
    public static RecordingSetup SetupOf(this Store store, long id) => store.Recordings.Open(id).Setup;

    /// <summary>The settings that each re-analysis replaced.</summary>
    public static IReadOnlyList<ReplacedSettings> EarlierSettingsOf(this Store store, long id) =>
        store.Recordings.EarlierSettings(id);

    public static IEnumerable<Gap> GapsOf(this Store store, long id) =>
        store.Recordings.Open(id).Gaps(SampleRange.All).Select(stored => stored.Gap);

    public static IReadOnlyList<Cut> CutsInTimeOrder(this Store store, long id) =>
        store.Cuts.Overlapping(id, SampleRange.All);

    /// <summary>By recording; one without cuts is left out.</summary>
    public static IReadOnlyDictionary<long, long> CutCounts(this Store store) => store.Cuts.Counts();

    /// <summary>For good, and with its cuts.</summary>
    public static void DeleteRecording(this Store store, long id) => store.Recordings.Delete(id);
}
