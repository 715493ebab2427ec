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
    private readonly TextEncoder encoder;
    private int handedOut;
    private SignalClock? clock;

    // The next row to send, and its time in the signal. No rows means the end.
    private Rows? rows;
    private int row;
    private double rowS;

    private (long Timestamp, double SignalS)? start;

    /// <summary>Reads the source up to its first row, so that an unusable one fails before any port is opened.</summary>
    /// <exception cref="InputException">An option is impossible, or the source gives no way to time its rows.</exception>
    public VirtualAmplifier(IEnumerable<SourceEvent> source, AmplifierOptions options, TimeProvider time)
    {
        options.Check();
        this.options = options;
        this.time = time;
        encoder = new TextEncoder(encoded, options.Bare);
        events = source.GetEnumerator();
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

    /// <summary>The bytes that are due, waiting up to the timeout for some. The first call starts the clock.</summary>
    /// <returns>The number of bytes; 0 on a timeout, and at once when finished.</returns>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        var called = time.GetTimestamp();
        var (started, startS) = start ??= (called, rowS);
        while (true)
        {
            var elapsedS = time.GetElapsedTime(started).TotalSeconds;
            var bursts = Math.Floor(elapsedS / BurstS + 1e-6);
            var signalS = double.IsFinite(options.Pace) ? startS + bursts * BurstS * options.Pace : double.MaxValue;
            EncodeUntil(signalS, buffer.Length);
            if (handedOut < encoded.WrittenCount || rows is null || buffer.IsEmpty)
                return HandOut(buffer);

            var leftS = timeout == Timeout.InfiniteTimeSpan ? 1 : (timeout - time.GetElapsedTime(called)).TotalSeconds;
            if (leftS <= 0)
                return 0;
            var dueS = Math.Max(bursts + 1, Math.Ceiling((rowS - startS) / options.Pace / BurstS - 1e-6)) * BurstS;
            Sleep(Math.Min(leftS, dueS - elapsedS));
        }
    }

    /// <summary>Stops the clock until the next read, so that the stream resumes at its pace and not in a flood.</summary>
    public void Pause() => start = null;

    /// <summary>Ends the stream after the last whole frame.</summary>
    public void Stop() => rows = null;

    public void Dispose() => events.Dispose();

    private void EncodeUntil(double signalS, int wantedBytes)
    {
        if (handedOut > 0)
            return;
        while (rows is not null && rowS <= signalS + 1e-9 && encoded.WrittenCount < wantedBytes)
        {
            encoder.WriteRow(rows, row, rowS);
            SamplesSent++;
            MoveToNextRow();
        }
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
            (rows, row) = (NextRows(), 0);
        if (rows is null)
            return;
        rowS = (clock ?? throw new InvalidOperationException("A source must give its layout before its rows.")).Next(rows, row);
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
                clock = new SignalClock(layout, options.RateHz, rowS);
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
