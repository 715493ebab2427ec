using System.Buffers;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>The device's side of a protocol. It shares no code with the decoder, so each checks the other.</summary>
internal interface IEncoder
{
    /// <summary>False while the device waits to be started. The signal waits with it.</summary>
    bool Running => true;

    /// <summary>The options without which a reader would not get newtons.</summary>
    IReadOnlyDictionary<string, string> ReaderOptions => new Dictionary<string, string>();

    /// <summary>The values in a sample, where the device fills it up beyond the source's.</summary>
    int? ValuesSent => null;

    /// <summary>Takes in an event other than rows. Those that a device would not send are dropped.</summary>
    void Note(SourceEvent sourceEvent);

    void WriteRow(Rows rows, int row, double signalS);

    /// <summary>Bytes from the host, in any split.</summary>
    void Receive(ReadOnlySpan<byte> bytes) { }

    /// <summary>The power was cut, and is back.</summary>
    void Reset();

    /// <summary>No more rows come.</summary>
    void End() { }
}

/// <summary>
/// A protocol that the simulator speaks. It heeds the decoder's options of the same protocol, and has these of its own.
/// </summary>
internal sealed record Dialect(
    string Name,
    Func<IBufferWriter<byte>, AmplifierOptions, IEncoder> Create,
    params DeviceOption[] Options
)
{
    public static IReadOnlyList<Dialect> All { get; } =
    [TextEncoder.Dialect, GsvEncoder.Dialect, DataqEncoder.Dialect, ModbusEncoder.Dialect];

    /// <summary>A binary protocol carries bare numbers: no names, units, time or comments.</summary>
    public bool CarriesNames { get; init; }

    /// <exception cref="InputException">The simulator does not speak it.</exception>
    public static Dialect Named(string name) =>
        All.FirstOrDefault(dialect => dialect.Name == name)
        ?? throw new InputException(
            "not-simulated",
            $"The simulator does not support {name}, which needs a real device's {Say.Setting("port")}. It supports: "
                + $"{string.Join(", ", All.Select(dialect => dialect.Name))}."
        );
}
