using Dyno.Acquisition.Ports;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>The text protocol: lines in whatever shape the firmware prints them.</summary>
internal sealed class TextDecoder(LineOptions? options = null) : IDecoder
{
    public const int MaxLineBytes = LineFramer.MaxLineBytes;

    private readonly LineDecoder lines = new(options ?? new());

    public IReadOnlyList<LineMeaning> FirstLines => lines.Account.FirstLines;

    private Prompter? Prompter { get; init; }

    public static TextDecoder For(DeviceOptions device) =>
        new(device.Lines) { Prompter = device.HasCommands ? new Prompter(device, TimeProvider.System) : null };

    public IPort Connect(IPort port) => Prompter?.Connect(port) ?? port;

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit)
    {
        Prompter?.Report(emit);
        lines.Decode(bytes, emit);
    }

    public void Interrupt(Action<SourceEvent> emit) => lines.Interrupt(emit);

    public void NoteQuiet(Action<SourceEvent> emit) => lines.NoteQuiet();
}
