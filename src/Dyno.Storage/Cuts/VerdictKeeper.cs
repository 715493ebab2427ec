using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;

namespace Dyno.Storage.Cuts;

/// <summary>Makes a stored recording follow the detector's verdicts. Each is stored whole or not at all.</summary>
internal sealed class VerdictKeeper(Store store, AnalysedRecording recording)
{
    private readonly CutReviser reviser = new(recording.Raw.Setup);

    /// <summary>The stretches whose plotting levels no longer agree with the results.</summary>
    private readonly List<SampleRange> stale = [];

    /// <summary>True to leave the stored cuts alone, as after a crash.</summary>
    public bool OnlyAdds { get; init; }

    /// <summary>How far the last verdict reaches.</summary>
    public long KnownEnd { get; private set; }

    private long Id => recording.Id;

    /// <summary>Starts again when a person has changed one of the cuts meanwhile.</summary>
    public IReadOnlyList<CutChange> Keep(Verdict verdict)
    {
        while (true)
        {
            var reach = reviser.Reach(verdict, ZerosFrom(verdict.From, verdict));
            var known = store.Cuts.Overlapping(Id, reach);
            var earliest = known
                .Select(cut => cut.FirstSample)
                .Concat(verdict.Cuts.Select(cut => cut.Range.First))
                .Append(verdict.From)
                .Min();
            var zeros = ZerosFrom(earliest - recording.Raw.Setup.FilterReach(), verdict);
            var overruled = store.Overruled.Of(Id);
            var allowed = verdict with { Cuts = [.. CutMatch.Allowed(verdict.Cuts, overruled, known)] };
            var changes = reviser.Changes(allowed, zeros, known, span => recording.Analyse(span, zeros.New));
            changes.RemoveAll(change => OnlyAdds && change.Old is not null);
            var made = store.Database.Write(_ =>
                Revisions(store.Cuts.Overlapping(Id, reach)).SequenceEqual(Revisions(known))
                    ? Make(verdict, changes)
                    : null
            );
            if (made is null)
                continue;
            reviser.Followed(verdict);
            KnownEnd = verdict.Zeros.Select(point => point.Sample + 1).Append(verdict.FinalEnd).Max();
            stale.Add(zeros.Range);
            stale.AddRange(
                made.SelectMany(change => new[] { change.Old, change.New }).OfType<Cut>().Select(cut => cut.Span.Range)
            );
            return made;
        }
    }

    /// <summary>
    /// Brings the plotting levels up to the last zero before <paramref name="before"/>, and returns where they end. A
    /// later verdict may make them stale.
    /// </summary>
    public long UpdateLevels(long before = long.MaxValue)
    {
        foreach (var range in stale)
            recording.UpdateLevels(0, range);
        stale.Clear();
        var end = store.Zeros.SettledEnd(Id, Math.Min(before, KnownEnd), recording.Raw.Setup);
        recording.UpdateLevels(end);
        return end;
    }

    private static IEnumerable<(long, int)> Revisions(IEnumerable<Cut> cuts) =>
        cuts.Select(cut => (cut.Id, cut.Revision));

    private ZeroChange ZerosFrom(long sample, Verdict verdict) =>
        ZeroChange.Of(store.Zeros.Within(Id, SampleRange.All with { First = Math.Max(0, sample) }), verdict);

    private List<CutChange> Make(Verdict verdict, List<CutChange> changes)
    {
        store.Zeros.Replace(Id, verdict.From, verdict.Zeros);
        store.Doubts.Replace(Id, verdict.From, verdict.Doubtful);
        store.Recordings.SetFinalSample(Id, verdict.FinalEnd);
        var made = changes.ConvertAll(store.Cuts.Make);
        made.RemoveAll(change => change.Old?.Revision == change.New?.Revision);
        return made;
    }
}
