using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports;

/// <summary>An open connection to a device, used by one thread.</summary>
internal interface IPort : IDisposable
{
    /// <summary>What could not be set up when it was opened.</summary>
    IReadOnlyList<Problem> Warnings => [];

    /// <summary>
    /// The number of bytes read: 0 when none came within the timeout, -1 when a finite source has ended.
    /// </summary>
    /// <exception cref="IOException">The port is lost.</exception>
    int Read(Span<byte> buffer, TimeSpan timeout);

    /// <exception cref="IOException">The port is lost.</exception>
    void Write(ReadOnlySpan<byte> bytes);
}
