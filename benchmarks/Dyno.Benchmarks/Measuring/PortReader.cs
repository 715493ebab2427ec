using Dyno.Simulator.Ports;

namespace Dyno.Benchmarks.Measuring;

internal static class PortReader
{
    /// <summary>A reader may discard what came while it was opening the port.</summary>
    public static void WaitUntilRead(this PseudoTerminal port, CancellationToken stop)
    {
        port.WaitForReader(stop);
        Thread.Sleep(500);
    }
}
