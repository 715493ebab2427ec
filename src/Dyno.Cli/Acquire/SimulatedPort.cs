using Dyno.Acquisition.Ports;
using Dyno.Simulator.Amplifiers;

namespace Dyno.Cli.Acquire;

/// <summary>The simulator inside this process. Its bytes take the same way as those of a serial port.</summary>
internal sealed class SimulatedPort(VirtualAmplifier amplifier, CancellationToken stop) : IPort
{
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (stop.IsCancellationRequested)
            amplifier.Stop();
        return amplifier.Finished ? -1 : amplifier.Read(buffer, timeout);
    }

    /// <summary>The text protocol takes no commands.</summary>
    public void Write(ReadOnlySpan<byte> bytes) => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
