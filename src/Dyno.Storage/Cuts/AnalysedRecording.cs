using Dyno.Analysis.Corrections;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Rigs;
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

    /// <summary>Analyses a span with the stored zero, or with <paramref name="zeros"/>. Stores nothing.</summary>
    public Cut Analyse(CutSpan span, IReadOnlyList<ZeroPoint>? zeros = null)
    {
        zeros ??= ZerosFor(span);
        var own = raw.Setup.Settings.Zero == ZeroMode.Auto ? OwnZeroOf(span, zeros) : null;
        var cut = CutAnalyser.Analyse(new CorrectedSignal(raw, new ZeroCurve(own ?? zeros)), span);
        if (span.ZeroSpan is not null)
            cut = OwnZero.WithoutIdleFlags(cut);
        cut = cut.Dismissing(span.Dismissed) with { OwnZero = own };
        var recording = store.Database.Read(sql =>
            sql.Query($"{RecordingRow.Select} WHERE id = $1", RecordingRow.Info, Id)
        )[0];
        var offsetS = Math.Clamp(cut.StartS - raw.StartS, 0, 1e9);
        return cut with
        {
            Recording = Id,
            Source = recording.Source,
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

    /// <summary>The stored points that the analysis of a span starts from.</summary>
    public List<ZeroPoint> ZerosFor(CutSpan span)
    {
        var window = span.Window is { } given ? raw.RangeOf(given) : span.Range;
        var reach = new SampleRange(Math.Min(window.First, span.Range.First), Math.Max(window.End, span.Range.End));
        return store.Zeros.Within(Id, reach.Widen(raw.Setup.FilterReach()));
    }

    private List<ZeroPoint>? OwnZeroOf(CutSpan span, IReadOnlyList<ZeroPoint> zeros)
    {
        var unzeroed = new CorrectedSignal(raw, new ZeroCurve([]));
        if (span.ZeroSpan is { } air && OwnZero.Measure(unzeroed, raw.RangeOf(air)) is { } level)
            return [level];
        if (!span.IsGiven)
            return null;
        var holdsLoad =
            span.Origin != CutOrigin.Added || store.Overruled.Of(Id).Any(range => range.Overlap(span.Range).Count > 0);
        return OwnZero.Outside(zeros, span.Range, holdsLoad);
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
