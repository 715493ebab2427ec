using System.Diagnostics;
using System.Net.Sockets;

namespace Dyno.Acquisition.Ports.Network;

/// <summary>A TCP connection that passes bytes unchanged.</summary>
internal sealed class TcpPort : IPort
{
    private static readonly TimeSpan CloseLimit = TimeSpan.FromMilliseconds(300);

    private readonly string name;
    private readonly Socket socket;
    private readonly List<PortClaim?> claims;

    private TcpPort(string name, Socket socket, List<PortClaim?> claims)
    {
        this.name = name;
        this.socket = socket;
        this.claims = claims;
    }

    /// <exception cref="PortException">It cannot be opened. The message gives the cause and the remedy.</exception>
    public static TcpPort Open(PortSettings settings, NetworkAddress address, CancellationToken stop)
    {
        var name = settings.Name!;
        var dialler = new Dialler(name, address);
        var hosts = dialler.Resolve(stop);
        var claims = new List<PortClaim?>();
        try
        {
            // Another Dyno may know the same server by another name.
            foreach (var host in hosts.Select(ip => ip.ToString()).Prepend(address.Host).Distinct())
                claims.Add(PortClaim.Take(name, settings.StoreFolder, (address with { Host = host }).Endpoint));
            return new TcpPort(name, dialler.Connect(hosts, stop), claims);
        }
        catch
        {
            claims.ForEach(claim => claim?.Dispose());
            throw;
        }
    }

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        try
        {
            if (!socket.Poll(timeout, SelectMode.SelectRead))
                return 0;
            var count = socket.Receive(buffer);
            return count > 0 ? count : throw Lost("was closed by the server");
        }
        catch (SocketException failure)
        {
            throw Lost(failure);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            while (!bytes.IsEmpty)
                bytes = bytes[socket.Send(bytes)..];
        }
        catch (SocketException failure)
        {
            throw Lost(failure);
        }
    }

    /// <summary>
    /// Waits briefly for the server to close too. Closing over unread bytes is a reset, which can discard the last
    /// command, and a server that has not yet let go refuses the next connection.
    /// </summary>
    public void Dispose()
    {
        try
        {
            socket.Shutdown(SocketShutdown.Send);
            var unwanted = new byte[16 * 1024];
            for (var waiting = Stopwatch.StartNew(); waiting.Elapsed < CloseLimit; )
                Read(unwanted, CloseLimit / 6);
        }
        catch (Exception failure) when (failure is IOException or SocketException or ObjectDisposedException)
        {
            // The connection is over.
        }

        socket.Dispose();
        claims.ForEach(claim => claim?.Dispose());
        claims.Clear();
    }

    private DeviceException Lost(SocketException failure) =>
        Lost(failure.SocketErrorCode == SocketError.TimedOut ? "no longer answers" : "was interrupted");

    private DeviceException Lost(string how) =>
        new("connection-lost", $"The connection to {name} {how}. Check the server, and that it has no other client.");
}
