using System.Buffers;
using MathNet.Numerics.Random;

namespace Dyno.Simulator.Amplifiers;

internal enum Fault
{
    /// <summary>One to three random bytes are added.</summary>
    Noise,

    /// <summary>One to three bytes are lost.</summary>
    Drop,

    /// <summary>The device is silent for a while, and carries on where it was.</summary>
    Stall,

    /// <summary>The device is off for a while, misses that much of the signal, and starts afresh.</summary>
    Reset,

    /// <summary>The device's clock and counter roll over.</summary>
    Wrap,
}

/// <summary>Says when each fault is due, and damages bytes, the same way in every run.</summary>
/// <param name="periodsS">The seconds of signal from one fault of a kind to the next.</param>
internal sealed class Faults(IReadOnlyDictionary<Fault, double> periodsS)
{
    /// <summary>Long enough for a reader to call the port silent.</summary>
    public const double OutageS = 3;

    private readonly Dictionary<Fault, double> dueS = new(periodsS);
    private readonly Xoshiro256StarStar random = new(1, threadSafe: false);

    /// <summary>True once for each time that the fault falls due.</summary>
    public bool Strikes(Fault fault, double signalS)
    {
        if (dueS.Count == 0 || !dueS.TryGetValue(fault, out var due) || signalS < due - 1e-9)
            return false;
        dueS[fault] = fault == Fault.Reset ? signalS + OutageS + periodsS[fault] : due + periodsS[fault];
        return true;
    }

    /// <summary>Damages the bytes from <paramref name="from"/> on, if there are any and it is time to.</summary>
    public void Damage(ArrayBufferWriter<byte> encoded, int from, double signalS)
    {
        if (encoded.WrittenCount == from)
            return;
        var noise = Strikes(Fault.Noise, signalS);
        var drop = Strikes(Fault.Drop, signalS);
        if (!noise && !drop)
            return;
        List<byte> bytes = [.. encoded.WrittenSpan];
        if (noise)
            bytes.InsertRange(random.Next(from, bytes.Count), random.NextBytes(random.Next(1, 4)));
        if (drop && random.Next(from, bytes.Count) is var at)
            bytes.RemoveRange(at, Math.Min(random.Next(1, 4), bytes.Count - at));
        encoded.ResetWrittenCount();
        encoded.Write<byte>([.. bytes]);
    }
}
