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

    public void Write(ReadOnlySpan<byte> bytes) => amplifier.Write(bytes);

    public void Dispose() { }
}
