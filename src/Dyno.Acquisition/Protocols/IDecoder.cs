using Dyno.Acquisition.Ports;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols;

/// <summary>
/// Turns one device's bytes into events. The samples and counts must not depend on how the bytes were split.
/// </summary>
internal interface IDecoder
{
    /// <summary>
    /// False if it cannot find a frame's start by itself, so that the port must be opened afresh after dropped bytes.
    /// </summary>
    bool CanRejoin => true;

    /// <summary>How long a read may wait for replies beyond its timeout. Any longer is a pause of the PC.</summary>
    TimeSpan LongestPoll => TimeSpan.Zero;

    void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit);

    /// <summary>
    /// The stream broke or ended: gives up what is held, and trusts nothing until it has found a frame's start.
    /// </summary>
    void Interrupt(Action<SourceEvent> emit);

    /// <summary>Nothing arrived for 100 ms, so the next byte starts a frame unless one is under way.</summary>
    void NoteQuiet(Action<SourceEvent> emit) { }

    /// <summary>The next byte is the first of a new connection.</summary>
    void NoteOpened() { }

    /// <summary>
    /// Talks to the device each time that its port has opened, and returns the port to read from: a wrapper if the
    /// device must be polled. Earlier bytes may still be in <see cref="Decode"/> on another thread, so replies reach it
    /// through that port.
    /// </summary>
    IPort Connect(IPort port) => port;
}
