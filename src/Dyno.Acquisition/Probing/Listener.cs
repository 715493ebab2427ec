using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Acquisition.Probing;

/// <summary>Tries one protocol's decoder on what a port says unasked.</summary>
internal sealed class Listener(Protocol protocol, PortSettings port)
{
    private const int FewestSamples = 3;

    private readonly IDecoder decoder = protocol.Create(port.Device with { RateHz = null });
    private long rejected;

    public Protocol Protocol => protocol;

    public BaudCheck Baud { get; } = new(port);

    public List<SourceEvent> Events { get; } = [];

    /// <summary>How often samples have arrived.</summary>
    public int Blocks => Events.Count(item => item is Rows);

    public long Samples { get; private set; }

    public IReadOnlyList<LineMeaning> FirstLines => (decoder as TextDecoder)?.FirstLines ?? [];

    /// <summary>
    /// Noise can look like a few samples, but not like more samples than rejects. A banner may be as long as it likes.
    /// </summary>
    public bool Recognises => Samples >= FewestSamples && Samples > rejected;

    /// <summary>No bytes means that the port was quiet.</summary>
    public void Hear(ReadOnlySpan<byte> bytes, double nowS, DateTimeOffset now)
    {
        var decoded = new List<SourceEvent>();
        if (bytes.IsEmpty)
            decoder.NoteQuiet(decoded.Add);
        else
            decoder.Decode(bytes, decoded.Add);
        Baud.Count(nowS, bytes.Length, decoded);
        foreach (var item in decoded)
        {
            Samples += (item as Rows)?.Columns.Max(column => column.Count(double.IsFinite)) ?? 0;
            rejected += Samples > 0 && item is Rejected frames ? frames.Count : 0;
            Events.Add(item is Rows rows ? rows with { Arrival = now } : item);
        }
    }
}
