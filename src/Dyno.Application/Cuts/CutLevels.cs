using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Cuts;

/// <summary>Makes the plotting levels again where changed cuts give a sample other results, and nowhere else.</summary>
internal static class CutLevels
{
    public static void Follow(Store store, IEnumerable<CutChange> changes)
    {
        foreach (var group in changes.GroupBy(change => (change.Old ?? change.New)!.Recording!.Value))
        {
            var before = group.Select(change => change.Old).OfType<Cut>().ToList();
            var after = group.Select(change => change.New).OfType<Cut>().ToList();
            var stale = Unmatched(before, after).ToList();
            stale.AddRange([.. Unmatched(after, before).SelectMany(range => range.Without(stale))]);
            if (stale.Count == 0)
                continue;
            var recording = new AnalysedRecording(store, group.Key);
            foreach (var range in stale)
                recording.UpdateLevels(0, range.Widen(recording.Raw.Setup.FilterReach()));
        }
    }

    private static IEnumerable<SampleRange> Unmatched(List<Cut> cuts, List<Cut> others) =>
        cuts.SelectMany(cut =>
            cut.Span.Range.Without(others.Where(other => DeriveAlike(cut, other)).Select(other => other.Span.Range))
        );

    private static bool DeriveAlike(Cut one, Cut other) =>
        (one.Conditions == other.Conditions || DeriveKernel.TreatsAlike(one.Conditions, other.Conditions))
        && one.AirUpToN == other.AirUpToN
        && (one.OwnZero, other.OwnZero) switch
        {
            (null, null) => true,
            ({ } first, { } second) => first.SequenceEqual(second),
            _ => false,
        };
}
