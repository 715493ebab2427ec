using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Sampling;

/// <summary>Samples were lost in a pause of the PC, just before the next row.</summary>
/// <param name="Samples">How many, by the PC's clock.</param>
/// <param name="Tolerance">By how many a device's own count may differ from that and still be believed.</param>
internal sealed record LostInPause(long Samples, double Tolerance) : SourceEvent
{
    public GapCause Cause { get; init; } = GapCause.Paused;
}

/// <summary>
/// Holds the rows after a pause of the PC until their arrivals show whether any were lost. A full driver drops bytes
/// and not lines, so the rows at the seam may be made of two samples. They are left out, and count as lost.
/// </summary>
/// <param name="columns">The source's columns, as far as they are known.</param>
/// <param name="rate">Null while the rate is not known.</param>
/// <param name="tally">Takes the notes.</param>
internal sealed class PauseWatch(Func<ColumnSet> columns, Func<FoundRate?> rate, SampleTally tally)
{
    private const double HistoryS = 30;
    private const int MostHistory = 8192;
    private const long MostHeldValues = 1 << 24;

    /// <summary>Where the rate is not known, it is taken from the arrivals for this long after the pause.</summary>
    private const double FindRateS = 3;
    private const double BurstS = 0.2;

    /// <summary>A clock that rolled over unseen is out by more: 16 bits of milliseconds last 65 s.</summary>
    private const double ClockTrustS = 30;

    private readonly List<Arrived> before = [];
    private readonly List<Arrived> after = [];
    private readonly List<Rows> held = [];
    private DateTimeOffset? origin;
    private Rows? previous;
    private long count;
    private Paused? pause;
    private ArrivalPace? pace;
    private bool isOutOfStep;

    /// <summary>The rate at which rows arrived around the last pause, if it was steady.</summary>
    public double? ObservedHz { get; private set; }

    public void Pause(Paused next, Action<SourceEvent> emit)
    {
        if (Measure(all: true) is { GoesOn: true } backlog && backlog.Seam.To < count - before[^1].Rows)
            Release(backlog, emit);
        if (before.Count == 0)
            return;
        pause = pause is null ? next : pause with { Length = pause.Length + next.Length };
        pace = ArrivalPace.Of(before)?.Preferring(rate()?.Hz);

        // Rows that come far faster than they count are being played back, at whatever pace Dyno takes them.
        if (columns().ClockColumns.Any() && pace?.Hz > 2 * rate()?.Hz)
            pace = null;
    }

    public void Push(Rows rows, Action<SourceEvent> emit)
    {
        if (isOutOfStep)
            return;
        if (rows.Arrival is not { } arrival)
        {
            emit(rows);
            return;
        }

        origin ??= arrival;
        count += rows.Count;
        var point = new Arrived(Seconds(arrival), count);
        if (pause is null)
        {
            Remember(point);
            previous = rows;
            emit(rows);
            return;
        }

        held.Add(rows);
        after.Add(point);
        var isFull = (count - before[^1].Rows) * rows.Columns.Length > MostHeldValues;
        if (Measure(isFull) is { } backlog && (isFull || backlog.IsSettled))
            Release(backlog, emit);
    }

    /// <summary>The stream broke or ended, so earlier arrivals say nothing about later ones.</summary>
    public void Complete(Action<SourceEvent> emit)
    {
        if (Measure(all: true) is { } backlog)
            Release(backlog, emit);
        pause = null;
        isOutOfStep = false;
        before.Clear();
    }

    private void Remember(Arrived point)
    {
        before.Add(point);
        if (before.Count > MostHistory || (before.Count > 16 && point.S - before[0].S > HistoryS))
            before.RemoveRange(0, before.Count / 4);
    }

    private Backlog? Measure(bool all)
    {
        if (pause is null || after.Count == 0)
            return null;
        var resumedS = Seconds(pause.Ended);
        var known = rate() is { } found ? pace ?? ArrivalPace.Assumed(found.Hz) : null;
        if (known is null && !all && (after[^1].S - resumedS < FindRateS || after.Count < 6))
            return null;
        known ??= ArrivalPace.Of(after.FindAll(point => point.S > resumedS + BurstS))
            ?? pace
            ?? ArrivalPace.Assumed((count - before[0].Rows) / Math.Max(after[^1].S - before[0].S, 0.01));
        return new Backlog(before, after, resumedS, known);
    }

    private void Release(Backlog backlog, Action<SourceEvent> emit)
    {
        var columnCount = held[0].Columns.Length;
        var rows = new Rows([.. Enumerable.Range(0, columnCount).Select(Joined)]);
        var seam = FindSeam(rows, backlog);
        var hz = backlog.Pace.Hz;
        ObservedHz = backlog.Pace.IsSteady ? hz : null;
        var missing = seam is null ? 0 : (long)Math.Round(backlog.MissingS * hz);
        EmitHeld(rows, 0, seam?.From ?? rows.Count, backlog, emit);
        if (seam is var (from, to))
        {
            tally.Note(pause!.Loss);
            var trustsClock = columns().Time is not null && !pause.Slept;
            var toleranceS = Math.Max(backlog.ToleranceS, trustsClock ? ClockTrustS : 0);
            emit(new LostInPause(missing + to - from, toleranceS * hz + 1) { Cause = pause.Cause });
            isOutOfStep = pause.Restart is not null;
            pause.Restart?.Invoke();
            EmitHeld(rows, isOutOfStep ? rows.Count : to, rows.Count, null, emit);
        }

        count += missing;
        foreach (var point in after.Where(point => point.S >= backlog.CaughtUpS))
            Remember(point with { Rows = point.Rows + missing });
        previous = held[^1];
        pause = null;
        held.Clear();
        after.Clear();
    }

    private double[] Joined(int column) => [.. held.SelectMany(block => block.Columns[column])];

    /// <summary>The rows to leave out. Null if nothing was lost.</summary>
    private (int From, int To)? FindSeam(Rows rows, Backlog backlog)
    {
        var set = columns();
        var from = (int)Math.Clamp(backlog.Seam.From, 0, rows.Count);
        var to = (int)Math.Clamp(backlog.Seam.To, from, rows.Count);
        var hz = backlog.Pace.Hz;
        var clock = new DeviceClock(set, rate() ?? new FoundRate(hz, RateSource.Estimated, Math.Max(2.5 / hz, 0.1)));
        if (clock.Exists && ClockSeam.Find(clock, previous!, rows, to, backlog.IsShort) is { } jump)
            return jump;

        // A clock stands still if its device sleeps with the PC, and a counter while its device waits to send.
        var mayHideLoss = !clock.Exists || pause!.Slept || (set.Time is null && backlog.Pace.IsSteady);
        var isProven = backlog.GoesOn || pause!.Restart is not null;
        return backlog.IsShort && mayHideLoss && isProven ? (from, to) : null;
    }

    /// <summary>Rows that waited get the arrival that they would have had, to measure later gaps from.</summary>
    private void EmitHeld(Rows rows, int from, int to, Backlog? waited, Action<SourceEvent> emit)
    {
        var end = 0;
        foreach (var block in held)
        {
            var first = Math.Max(from, end);
            end += block.Count;
            var last = Math.Min(to, end);
            if (first >= last)
                continue;
            var arrivalS = Math.Min(Seconds(block.Arrival!.Value), waited?.DueS(last) ?? double.MaxValue);
            emit(rows.Slice(first, last) with { Arrival = origin!.Value.AddSeconds(arrivalS) });
        }
    }

    private double Seconds(DateTimeOffset moment) => (moment - origin!.Value).TotalSeconds;
}
