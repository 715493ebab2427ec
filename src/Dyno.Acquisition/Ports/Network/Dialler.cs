using System.Net;
using System.Net.Sockets;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports.Network;

/// <summary>Looks a host up and connects to it, and tells the ways in which that fails apart.</summary>
internal sealed class Dialler(string name, NetworkAddress address)
{
    /// <summary>
    /// A peer that has gone without a word is given up after this, and as many probes a second apart.
    /// </summary>
    private const int KeepAliveS = 5;
    private const int WriteLimitMs = 1000;

    /// <summary>For the lookup, and for each of the host's addresses.</summary>
    public TimeSpan Limit { get; init; } = TimeSpan.FromSeconds(5);

    public Func<string, CancellationToken, Task<IPAddress[]>> LookUp { get; init; } = Dns.GetHostAddressesAsync;

    /// <exception cref="PortException">The host is unknown.</exception>
    public IPAddress[] Resolve(CancellationToken stop)
    {
        if (IPAddress.TryParse(address.Host, out var literal))
            return [literal];
        try
        {
            // Not every system can cancel a lookup, so it is left behind.
            var found = LookUp(address.Host, stop).WaitAsync(Limit, stop).GetAwaiter().GetResult();
            return found.Length > 0 ? [.. found.Distinct()] : throw UnknownHost(null);
        }
        catch (Exception failure) when (failure is SocketException or TimeoutException or ArgumentException)
        {
            throw UnknownHost(failure);
        }
    }

    /// <exception cref="PortException">None of the addresses takes the connection.</exception>
    public Socket Connect(IPAddress[] hosts, CancellationToken stop)
    {
        var failures = new List<SocketException>();
        foreach (var host in hosts)
        {
            try
            {
                return Connect(new IPEndPoint(host, address.Number), stop);
            }
            catch (SocketException failure)
            {
                failures.Add(failure);
            }
        }

        // A refusal says the most, since it shows that the host is there.
        var telling = failures.Find(failure => failure.SocketErrorCode == SocketError.ConnectionRefused) ?? failures[0];
        throw new PortException(Explain(telling), telling);
    }

    private static void KeepAlive(Socket socket)
    {
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveS);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 1);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, KeepAliveS);
        }
        catch (SocketException)
        {
            // Older Windows lacks these options. The silence then ends the connection.
        }
    }

    private Socket Connect(IPEndPoint endpoint, CancellationToken stop)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.NoDelay = true;
            socket.SendTimeout = WriteLimitMs;
            socket.ConnectAsync(endpoint).WaitAsync(Limit, stop).GetAwaiter().GetResult();
            KeepAlive(socket);
            return socket;
        }
        catch (TimeoutException)
        {
            socket.Dispose();
            throw new SocketException((int)SocketError.TimedOut);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private PortException UnknownHost(Exception? failure) =>
        new(
            new Problem(
                "unknown-host",
                $"Cannot reach {name}: the name {address.Host} was not found. Check it, or give the IP address."
            ),
            failure
        );

    private Problem Explain(SocketException failure) =>
        failure.SocketErrorCode switch
        {
            SocketError.ConnectionRefused => new(
                "connection-refused",
                $"{name} refused the connection. Check the port number, and that the server runs and has no other "
                    + $"client."
            ),
            SocketError.TimedOut => new(
                "connection-timeout",
                $"{name} did not answer in time. Check the address, the server's power and cable, and any firewall."
            ),
            _ => new(
                "host-unreachable",
                $"Cannot reach {name}: {failure.Message.TrimEnd('.')}. Check the address and this PC's network."
            ),
        };
}
