using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;

namespace Dyno.Storage.Cuts;

/// <summary>
/// A stored recording, or one cut with the air around it, as a source that carries its cuts' corrected details.
/// </summary>
internal sealed class StoredReplay
{
    private const double AirBeforeS = 3;
    private const double AirAfterS = 3;
    private const double AnnounceBeforeS = 0.3;

    private readonly StoredRecording raw;
    private readonly SampleRange range;
    private readonly Func<CutDetails, CutDetails> change;
    private readonly Queue<(long Sample, CutDetails Details)> announcements;

    /// <param name="store">Holds it.</param>
    /// <param name="recording">The recording's number.</param>
    /// <param name="cut">Null for all of it.</param>
    /// <param name="settings">From the recording's own to those of this replay.</param>
    /// <param name="change">Likewise for each cut's details.</param>
    public StoredReplay(
        Store store,
        long recording,
        Cut? cut,
        Func<RigSettings, RigSettings> settings,
        Func<CutDetails, CutDetails> change
    )
    {
        raw = store.Recordings.Open(recording);
        this.change = change;
        var own = raw.Setup.Settings;
        var cuts = store.Cuts.Overlapping(recording, SampleRange.All);
        long Samples(double seconds) => (long)(seconds * raw.Setup.RateHz);
        range = cut is null
            ? SampleRange.All
            : new SampleRange(
                cuts.Where(other => other.EndSample <= cut.FirstSample)
                    .Select(other => (other.EndSample + cut.FirstSample) / 2)
                    .Append(Math.Max(0, cut.FirstSample - Samples(AirBeforeS)))
                    .Max(),
                cuts.Where(other => other.FirstSample >= cut.EndSample)
                    .Select(other => (cut.EndSample + other.FirstSample) / 2)
                    .Append(cut.EndSample + Samples(AirAfterS))
                    .Min()
            );
        Setup = raw.Setup.With(
            settings(cut is null ? own : own with { Details = cut.Details, Window = cut.Span.Window })
        );
        announcements = new(
            (cut is null ? cuts : [cut]).Select(each => (each.FirstSample - Samples(AnnounceBeforeS), each.Details))
        );
    }

    public RecordingSetup Setup { get; }

    /// <summary>Numbered from 0, on the recording's own time axis.</summary>
    public IEnumerable<RawBlock> Blocks(SampleTally tally)
    {
        var played = 0L;
        foreach (var stored in raw.Read(range))
        {
            for (var from = stored.First; from < stored.End; )
            {
                var marks = new List<Mark>();
                while (announcements.TryPeek(out var due) && due.Sample <= from)
                    marks.Add(new Mark(MarkKind.Details, change(announcements.Dequeue().Details)));
                var to = announcements.TryPeek(out var next) ? Math.Min(stored.End, next.Sample) : stored.End;
                var part = stored.Within(new SampleRange(from, to))!;
                var block = part with
                {
                    Setup = Setup,
                    First = played,
                    Marks = [.. part.Marks.Where(mark => mark.Kind != MarkKind.Details), .. marks],
                };
                tally.Add(block);
                yield return block;
                from = to;
                played += block.Count;
            }
        }
    }
}
