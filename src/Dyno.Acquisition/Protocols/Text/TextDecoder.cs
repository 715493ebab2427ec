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

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit) => lines.Decode(bytes, emit);

    public void Interrupt(Action<SourceEvent> emit) => lines.Interrupt(emit);

    public void NoteQuiet(Action<SourceEvent> emit) => lines.NoteQuiet();
}
