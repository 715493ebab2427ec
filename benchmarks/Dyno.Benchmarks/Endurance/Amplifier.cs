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

    public void SendInRealTime(long samples)
    {
        var first = Next;
        var clock = Stopwatch.StartNew();
        for (; Next < first + samples; Thread.Sleep(2))
            SendUntil(first + Math.Min(samples, (long)(clock.Elapsed.TotalSeconds * Shift.RateHz)));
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

    private int Lines(long count) => Shift.WriteLines(Next, Next += count, bytes);

    private void Write(int length) => Within(limit => port!.Write(bytes.AsSpan(0, length), limit));
}
