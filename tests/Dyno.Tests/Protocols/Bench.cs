using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Amplifiers;

namespace Dyno.Tests.Protocols;

/// <summary>
/// A virtual amplifier as a port that notes what it is sent. Options are written as <c>gsv-type=int16 gsv-crc=on</c>.
/// </summary>
internal sealed class Bench(string protocol, IEnumerable<SourceEvent> source, AmplifierOptions options) : IPort
{
    private readonly VirtualAmplifier amplifier = new(
        source,
        options with
        {
            Dialect = Dialect.Named(protocol),
        },
        TimeProvider.System
    );

    public List<string> Sent { get; } = [];

    public static DeviceOptions Options(string text, double? rateHz = null) =>
        new()
        {
            Values = text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1]),
            RateHz = rateHz,
        };

    public static AmplifierOptions Unpaced(string options = "") =>
        new() { Pace = double.PositiveInfinity, Device = Options(options) };

    public static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal));

    /// <summary>Row i holds i and −i/2 newtons, at 2000 rows a second.</summary>
    public static SourceEvent[] Ramp(int count) => Source(count, i => i, i => -i / 2.0);

    public static SourceEvent[] Source(int count, params Func<int, double>[] channels) =>
        [
            new SourceLayout([.. channels.Select(_ => new Channel(""))]) { RateHz = 2000 },
            new Rows([.. channels.Select(value => Enumerable.Range(0, count).Select(value).ToArray())]),
        ];

    public PortSource Source(DeviceOptions reader)
    {
        var decoder = Protocol.CreateDecoder(protocol, reader.Or(amplifier.ReaderOptions));
        return new("the bench", () => this, decoder, TimeProvider.System) { WaitWhenFull = true };
    }

    /// <summary>All that a reader with these options gets until the source ends.</summary>
    public Decoded Play(DeviceOptions reader)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        return new([.. Source(reader).Read(deadline.Token)]);
    }

    public byte[] Bytes()
    {
        var all = new List<byte>();
        var buffer = new byte[4096];
        while (Read(buffer, TimeSpan.FromSeconds(1)) is >= 0 and var count)
            all.AddRange(buffer.AsSpan(0, count));
        return [.. all];
    }

    public int Read(Span<byte> buffer, TimeSpan timeout) => amplifier.Finished ? -1 : amplifier.Read(buffer, timeout);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Sent.Add(Convert.ToHexString(bytes));
        amplifier.Write(bytes);
    }

    public void Dispose() { }
}
