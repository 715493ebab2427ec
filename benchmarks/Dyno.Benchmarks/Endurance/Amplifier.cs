using System.Diagnostics;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks.Endurance;

/// <summary>Sends the shift to a pseudo-terminal behind a fixed name, and notes which samples it spoils.</summary>
internal sealed class Amplifier(string portName, Random random) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly byte[] bytes = new byte[Shift.RateHz * Shift.LongestLine];
    private PseudoTerminal? port;

    /// <summary>The number of the next sample.</summary>
    public long Next { get; private set; }

    public List<SampleRange> Spoiled { get; } = [];

    public void Plug()
    {
        port = PseudoTerminal.Open();
        File.CreateSymbolicLink(portName, port.Name);
    }

    public void Greet()
    {
        Within(port!.WaitForReader);
        Within(limit => port.Write(Shift.Header, limit));
    }

    public void SendUntil(long end)
    {
        while (Next < end)
            Write(Lines(Math.Min(end - Next, Shift.RateHz)));
    }

    public void SendInRealTime(long samples) => InRealTime(samples, SendUntil);

    /// <summary>Sends at the true pace while the reader is stopped, and drops the bytes that do not fit.</summary>
    public void SendThroughFreeze(long samples, Action freeze, Action thaw)
    {
        var start = Next + 2 * Shift.RateHz;
        var steps = new Queue<(long Sample, Action Take)>([(start, freeze), (start + samples, thaw)]);
        InRealTime(4 * Shift.RateHz + samples, end =>
        {
            if (steps.TryPeek(out var step) && Next >= step.Sample)
                steps.Dequeue().Take();
            if (steps.Count == 1)
                OfferUntil(end);
            else
                SendUntil(end);
        });
        foreach (var (_, take) in steps)
            take();
    }

    /// <summary>
    /// Overwrites up to 200 bytes, line ends included, with bytes above 127: text cannot show a changed digit.
    /// </summary>
    public void SendNoise()
    {
        var first = Next;
        var length = Lines(100);
        var from = random.Next(100);
        var count = random.Next(1, 201);
        long SampleAt(int place) => first + bytes.AsSpan(0, place).Count((byte)'\n');
        Spoiled.Add(new(SampleAt(from), SampleAt(from + count) + 1));
        for (var place = from; place < from + count; place++)
            bytes[place] = (byte)random.Next(128, 256);
        Write(length);
    }

    /// <summary>Breaks off within a line. The device counts on while it is away.</summary>
    public void Unplug(long samples)
    {
        Spoiled.Add(new(Next, Next + 1 + samples));
        Write(Lines(1) - 2);
        Drain();
        Dispose();
        Next += samples;
        Plug();
        Greet();
    }

    public void Drain() => Within(port!.Drain);

    public void Dispose()
    {
        // The name goes first, because the kernel gives the terminal's number to whoever asks next.
        File.Delete(portName);
        port?.Dispose();
    }

    private static void Within(Action<CancellationToken> wait)
    {
        using var limit = new CancellationTokenSource(Patience);
        wait(limit.Token);
    }

    private void InRealTime(long samples, Action<long> sendUntil)
    {
        var first = Next;
        var clock = Stopwatch.StartNew();
        for (; Next < first + samples; Thread.Sleep(2))
            sendUntil(first + Math.Min(samples, (long)(clock.Elapsed.TotalSeconds * Shift.RateHz)));
    }

    private void OfferUntil(long end)
    {
        var first = Next;
        var length = Lines(Math.Min(end - Next, Shift.RateHz));
        var written = port!.Offer(bytes.AsSpan(0, length));
        if (written == length)
            return;

        // The torn line takes the next one with it, and Dyno trusts neither line that borders on them.
        var spoiled = new SampleRange(first + bytes.AsSpan(0, written).Count((byte)'\n') - 1, Next + 2);
        if (Spoiled.Count > 0 && Spoiled[^1].End >= spoiled.First)
            Spoiled[^1] = Spoiled[^1] with { End = spoiled.End };
        else
            Spoiled.Add(spoiled);
    }

    private int Lines(long count) => Shift.WriteLines(Next, Next += count, bytes);

    private void Write(int length) => Within(limit => port!.Write(bytes.AsSpan(0, length), limit));
}
