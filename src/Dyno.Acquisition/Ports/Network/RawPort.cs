namespace Dyno.Acquisition.Ports.Network;

/// <summary>
/// A <c>tcp://</c> port. It refuses a server that opens with Telnet, since that one changes the device's bytes.
/// </summary>
internal sealed class RawPort(IPort connection, NetworkAddress address) : IPort
{
    /// <summary>Two negotiations, since samples could look like one.</summary>
    private const int GreetingBytes = 6;

    private readonly List<byte> greeting = [];

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        var count = connection.Read(buffer, timeout);
        if (count <= 0 || greeting.Count == GreetingBytes)
            return count;
        greeting.AddRange(buffer[..Math.Min(count, GreetingBytes - greeting.Count)]);
        if (greeting.Count < GreetingBytes || !greeting.Chunk(3).All(Telnet.IsNegotiation))
            return count;
        throw new DeviceException(
            "speaks-telnet",
            $"tcp://{address.Endpoint} uses Telnet. Use rfc2217://{address.Endpoint}, or set the server to raw TCP."
        );
    }

    public void Write(ReadOnlySpan<byte> bytes) => connection.Write(bytes);

    public void Dispose() => connection.Dispose();
}
