using Dyno.Acquisition.Ports.Network;

namespace Dyno.Acquisition.Ports;

/// <summary>Opens a port of whichever kind its name says.</summary>
internal static class AnyPort
{
    /// <exception cref="IOException">It cannot be opened. The message gives the cause and the remedy.</exception>
    /// <exception cref="OperationCanceledException">The stop came while a server was waited for.</exception>
    public static IPort Open(PortSettings settings, CancellationToken stop)
    {
        if (settings.Checked().Address is not { } address)
            return SerialDevice.Open(settings);
        var connection = TcpPort.Open(settings, address, stop);
        return address.IsRaw ? new RawPort(connection, address) : Rfc2217Port.Open(connection, settings, stop);
    }
}
