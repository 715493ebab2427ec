using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>A stored recording together with its zero and its cuts: the source of all final results.</summary>
internal sealed class AnalysedRecording(Store store, StoredRecording raw)
{
    public AnalysedRecording(Store store, long id)
        : this(store, store.Recordings.Open(id)) { }

    public StoredRecording Raw => raw;

    public long Id => raw.Id;

    /// <summary>The signal with what it takes to read one range of it.</summary>
    public CorrectedSignal Signal(SampleRange range) =>
        new(raw, store.Zeros.Around(Id, range.Widen(raw.Setup.FilterReach())));

    /// <inheritdoc cref="CorrectedSignal.Results"/>
    public IEnumerable<ResultBlock> Results(SampleRange range, bool fleeting = false)
    {
        var signal = Signal(range) with
        {
            Cuts = [.. store.Cuts.Overlapping(Id, range).Select(cut => cut.Span)],
            Changes =
            [
                .. DetailsMarks(range).Select(mark => new ConditionsChange(mark.Sample, mark.Mark.Details!.Conditions)),
            ],
        };
        return signal.Results(range, fleeting);
    }

    public Envelope Plot(TimeWindow window, int pixels) => store.Levels.Plot(raw, window, pixels, Fleeting);

    public CutDetails DetailsAt(long sample) =>
        DetailsMarks(new SampleRange(sample, sample + 1)).LastOrDefault()?.Mark.Details ?? raw.Setup.Settings.Details;

    /// <summary>Analyses a span with the stored zero, or with <paramref name="zero"/>. Stores nothing.</summary>
    public Cut Analyse(CutSpan span, ZeroCurve? zero = null)
    {
        var window = span.Window is { } given ? raw.RangeOf(given) : span.Range;
        var reach = new SampleRange(Math.Min(window.First, span.Range.First), Math.Max(window.End, span.Range.End));
        var cut = CutAnalyser.Analyse(zero is null ? Signal(reach) : new CorrectedSignal(raw, zero), span);
        var recording = store.Database.Read(sql =>
            sql.Query($"{RecordingRow.Select} WHERE id = $1", RecordingRow.Info, Id)
        )[0];
        var offsetS = Math.Clamp(cut.StartS - recording.StartS, 0, 1e9);
        return cut with
        {
            Recording = Id,
            Simulated = recording.Simulated,
            Started = recording.Started.AddSeconds(Math.Round(offsetS, 3)),
        };
    }

    /// <summary>
    /// Brings the plotting levels up to a sample, and makes them again over a range whose results have changed.
    /// </summary>
    public void UpdateLevels(long upTo, SampleRange changed = default)
    {
        if (raw.Setup.Forces is null)
            return;
        var built = store.Levels.BuiltUpTo(Id);
        store.Levels.Rebuild(Id, changed.Overlap(new SampleRange(0, built)), Fleeting);
        store.Levels.Rebuild(Id, new SampleRange(built, upTo), Fleeting);
    }

    private IEnumerable<ResultBlock> Fleeting(SampleRange range) => Results(range, fleeting: true);

    /// <summary>Those within the range, after the last one before it.</summary>
    private List<StoredMark> DetailsMarks(SampleRange range) =>
        store.Database.Read(sql =>
            sql.Query(
                """
                SELECT sample, mark FROM marks WHERE recording = $1 AND sample < $3 AND mark ->> 'kind' = 'details'
                  AND sample >= coalesce(
                    (SELECT max(sample) FROM marks
                     WHERE recording = $1 AND sample <= $2 AND mark ->> 'kind' = 'details'),
                    0)
                ORDER BY sample, id
                """,
                row => new StoredMark(row.GetInt64(0), row.GetJson<Mark>(1)),
                Id,
                range.First,
                range.End
            )
        );
}
