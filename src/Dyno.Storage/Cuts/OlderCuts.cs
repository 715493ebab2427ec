using Dyno.Analysis;
using Dyno.Analysis.Cuts;

namespace Dyno.Storage.Cuts;

/// <summary>Cuts that were stored before channels were results.</summary>
internal static class OlderCuts
{
    /// <summary>Calculates the missing channels over the stored window, and stores nothing.</summary>
    public static Cut WithChannels(this Store store, Cut cut)
    {
        if (cut.Channels.Count > 0 || cut.Recording is not { } recording)
            return cut;
        try
        {
            var again = new AnalysedRecording(store, recording).Analyse(cut.Span with { Window = cut.Steady });
            return cut with { Channels = again.Channels };
        }
        catch (Exception cause) when (cause is InputException or StoreException { Unreadable: not null })
        {
            // The stored results outlive samples that are damaged or gone.
            return cut;
        }
    }

    public static IReadOnlyList<Cut> WithChannels(this Store store, IEnumerable<Cut> cuts) =>
        [.. cuts.Select(cut => store.WithChannels(cut))];
}
