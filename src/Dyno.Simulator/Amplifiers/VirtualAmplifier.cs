using System.Buffers;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>Turns a scenario or a recording into the bytes of an amplifier, each at its time. For one thread.</summary>
internal sealed class VirtualAmplifier : IDisposable
{
    /// <summary>Bytes fall due in bursts, as from a USB adapter.</summary>
    private const double BurstS = 0.004;

    private readonly ArrayBufferWriter<byte> encoded = new();
    private readonly IEnumerator<SourceEvent> events;
    private readonly AmplifierOptions options;
    private readonly TimeProvider time;
    private readonly IEncoder encoder;
    private readonly Faults faults;
    private int handedOut;
    private SignalClock? clock;

    // The next row to send, and its time in the signal. No rows means the end.
    private Rows? rows;
    private int row;
    private double rowS;

    private (long Timestamp, double SignalS)? start;

    /// <summary>When a stall or a reset began, while it lasts.</summary>
    private long? outage;

    /// <summary>
    /// Reads the source up to its first row, so that an unusable one fails before any port is opened.
    /// </summary>
    /// <exception cref="InputException">
    /// An option is impossible, or the source gives no way to time its rows.
    /// </exception>
    public VirtualAmplifier(IEnumerable<SourceEvent> source, AmplifierOptions options, TimeProvider time)
    {
        options.Check();
        this.options = options;
        this.time = time;
        encoder = options.Dialect.Create(encoded, options);
        faults = new Faults(options.Faults);
        events = WithRate(source).GetEnumerator();
        try
        {
            MoveToNextRow();
        }
        catch
        {
            events.Dispose();
            throw;
        }
    }

    /// <summary>True once every byte has been read.</summary>
    public bool Finished => rows is null && handedOut == encoded.WrittenCount;

    public long SamplesSent { get; private set; }

    /// <summary>The source's, with its rate.</summary>
    public SourceLayout Layout { get; private set; } = new([]);

    public IReadOnlyDictionary<string, string> ReaderOptions => encoder.ReaderOptions;

    public int? ValuesSent => encoder.ValuesSent;

    /// <summary>Takes the host's commands. The answers come with the next reads.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (IsOut() || bytes.IsEmpty)
            return;

        // A poll is answered with the row that is due now. A stream goes on in Read, at the reader's pace.
        if (encoder.Running && start is not null && double.IsFinite(options.Pace))
            EncodeUntil(DueS(time.GetElapsedTime(start.Value.Timestamp).TotalSeconds), 1);
        var before = encoded.WrittenCount;
        encoder.Receive(bytes);
        if (encoder.Running && start is not null)
            faults.Damage(encoded, before, rowS);
    }

    /// <summary>The bytes that are due, waiting up to the timeout for some. The first call starts the clock.</summary>
    /// <returns>The number of bytes; 0 on a timeout, and at once when finished.</returns>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        var called = time.GetTimestamp();
        while (true)
        {
            start = IsOut() || !encoder.Running ? null : start ?? (time.GetTimestamp(), rowS);
            var sleepS = BurstS;
            if (start is var (started, startS))
            {
                var elapsedS = time.GetElapsedTime(started).TotalSeconds;
                var bursts = Math.Floor(elapsedS / BurstS + 1e-6);
                EncodeUntil(DueS(bursts * BurstS), buffer.Length);
                sleepS =
                    Math.Max(bursts + 1, Math.Ceiling((rowS - startS) / options.Pace / BurstS - 1e-6)) * BurstS
                    - elapsedS;
            }

            if (handedOut < encoded.WrittenCount || rows is null || buffer.IsEmpty)
                return HandOut(buffer);
            var leftS = timeout == Timeout.InfiniteTimeSpan ? 1 : (timeout - time.GetElapsedTime(called)).TotalSeconds;
            if (leftS <= 0)
                return 0;
            Sleep(Math.Min(leftS, sleepS));
        }
    }

    /// <summary>
    /// Stops the clock until the next read, so that the stream resumes at its pace and not in a flood.
    /// </summary>
    public void Pause() => start = null;

    /// <summary>Ends the stream after the last whole frame.</summary>
    public void Stop() => rows = null;

    public void Dispose() => events.Dispose();

    /// <summary>
    /// Gives a layout the rate that its first rows show, where nothing states one, since a binary protocol needs it.
    /// </summary>
    private IEnumerable<SourceEvent> WithRate(IEnumerable<SourceEvent> source)
    {
        var waiting = new List<SourceEvent>();
        var statedHz = options.RateHz;
        foreach (var item in source)
        {
            if (
                waiting.Count == 0
                && (options.Dialect.CarriesNames || item is not SourceLayout { RateHz: null, TimeColumn: not null })
            )
            {
                yield return item is SourceLayout layout ? layout with { RateHz = layout.RateHz ?? statedHz } : item;
                continue;
            }

            waiting.Add(item);
            if (item is not Rows first)
                continue;
            yield return (SourceLayout)waiting[0] with
            {
                RateHz = statedHz ?? SignalClock.RateOf((SourceLayout)waiting[0], first),
            };
            foreach (var held in waiting.Skip(1))
                yield return held;
            waiting.Clear();
        }
    }

    private double DueS(double elapsedS) =>
        double.IsFinite(options.Pace) ? start!.Value.SignalS + elapsedS * options.Pace : double.MaxValue;

    private bool IsOut() =>
        (outage = outage is { } began && time.GetElapsedTime(began).TotalSeconds < Faults.OutageS ? began : null)
            is not null;

    private void EncodeUntil(double signalS, int wantedBytes)
    {
        if (handedOut > 0)
            return;
        while (rows is not null && rowS <= signalS + 1e-9 && encoded.WrittenCount < wantedBytes && !BreaksDown())
        {
            var before = encoded.WrittenCount;
            encoder.WriteRow(rows, row, rowS);
            faults.Damage(encoded, before, rowS);
            SamplesSent++;
            MoveToNextRow();
            if (rows is null)
                encoder.End();
        }
    }

    private bool BreaksDown()
    {
        if (faults.Strikes(Fault.Reset, rowS))
        {
            encoder.Reset();
            for (var backS = rowS + Faults.OutageS - 1e-9; rows is not null && rowS < backS; )
                MoveToNextRow();
        }
        else if (!faults.Strikes(Fault.Stall, rowS))
        {
            return false;
        }

        outage = time.GetTimestamp();
        start = null;
        return true;
    }

    private int HandOut(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, encoded.WrittenCount - handedOut);
        encoded.WrittenSpan.Slice(handedOut, count).CopyTo(buffer);
        handedOut += count;
        if (handedOut == encoded.WrittenCount)
        {
            encoded.ResetWrittenCount();
            handedOut = 0;
        }

        return count;
    }

    private void MoveToNextRow()
    {
        if (rows is null || ++row == rows.Count)
        {
            rows = NextRows();
            row = 0;
        }
        if (rows is null)
            return;
        rowS = (clock ?? throw new InvalidOperationException("A source must give its layout before its rows.")).Next(
            rows,
            row
        );
        if (SamplesSent > 0 && rowS >= options.DurationS - 1e-9)
            rows = null;
    }

    private Rows? NextRows()
    {
        while (events.MoveNext())
        {
            if (events.Current is Rows { Count: > 0 } next)
                return next;
            if (events.Current is SourceLayout layout)
            {
                clock = new SignalClock(layout, rowS);
                Layout = layout;
            }
            encoder.Note(events.Current);
        }

        return null;
    }

    private void Sleep(double seconds)
    {
        var wait = TimeSpan.FromMilliseconds(Math.Clamp(Math.Ceiling(seconds * 1000 - 1e-6), 1, 1000));
        // A timer needs a pool thread to fire, and a busy pool would make the stream stutter.
        if (time == TimeProvider.System)
            Thread.Sleep(wait);
        else
            Task.Delay(wait, time).Wait();
    }
}
