using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports.Network;

/// <summary>A port on a network: <c>tcp://HOST:PORT</c> or <c>rfc2217://HOST:PORT</c>.</summary>
/// <param name="IsRaw">True for <c>tcp://</c>, which carries bytes and no line settings.</param>
/// <param name="Host">A name or an IP address, without brackets.</param>
/// <param name="Number">The TCP port.</param>
internal sealed partial record NetworkAddress(bool IsRaw, string Host, int Number)
{
    /// <summary>HOST:PORT, as it is written after the scheme.</summary>
    public string Endpoint =>
        Host.Contains(':', StringComparison.Ordinal) ? Invariant($"[{Host}]:{Number}") : Invariant($"{Host}:{Number}");

    /// <summary>Null for the name of a local port.</summary>
    /// <exception cref="InputException">It is meant as an address, and is none.</exception>
    public static NetworkAddress? Of(string? name)
    {
        if (name is null || !Meant().IsMatch(name))
            return null;
        if (name.Split("://", 2) is not [var scheme, var rest])
            throw Bad(name, "does not begin with tcp:// or rfc2217://");

        // A password is not repeated in the message.
        if (rest.Contains('@', StringComparison.Ordinal))
            throw Bad($"{scheme}://…{rest[rest.LastIndexOf('@')..]}", "has a user name, which is not supported");
        var isRaw = scheme.Equals("tcp", StringComparison.OrdinalIgnoreCase);
        if (!isRaw && !scheme.Equals("rfc2217", StringComparison.OrdinalIgnoreCase))
            throw Bad(name, $"has the unknown scheme {scheme}");
        rest = rest.EndsWith('/') ? rest[..^1] : rest;
        if (rest.AsSpan().ContainsAny("/?#"))
            throw Bad(name, "has a path or query after its host and port number");
        var colon = rest.LastIndexOf(':');
        if (colon < 0 || colon == rest.Length - 1 || rest.EndsWith(']'))
            throw Bad(name, "has no port number");
        if (!ushort.TryParse(rest[(colon + 1)..], NumberStyles.None, null, out var number) || number == 0)
            throw Bad(name, "has no port number from 1 to 65535");
        return new(isRaw, HostOf(name, rest[..colon]), number);
    }

    private static string HostOf(string name, string host)
    {
        if (host is ['[', .. var inside, ']'])
        {
            return IPAddress.TryParse(inside, out var six) && six.AddressFamily == AddressFamily.InterNetworkV6
                ? OneMachine(name, six)
                : throw Bad(name, "has no IPv6 address between its brackets");
        }
        if (host.Contains(':', StringComparison.Ordinal))
            throw Bad(name, "has an IPv6 address without brackets, as in tcp://[::1]:4001");

        // The system would read 192.168.1 as 192.168.0.1, and 010 as 8, and so reach another machine.
        if (IPAddress.TryParse(host, out var four) || (host != "" && host.All(c => c is '.' or (>= '0' and <= '9'))))
        {
            return four?.ToString() == host
                ? OneMachine(name, four)
                : throw Bad(name, "has no IP address of four numbers up to 255, without leading zeros");
        }
        return Uri.CheckHostName(host) == UriHostNameType.Dns
            ? host.ToLowerInvariant()
            : throw Bad(name, "has no valid host name");
    }

    private static string OneMachine(string name, IPAddress address)
    {
        address = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        var isGroup = address.IsIPv6Multicast || address.GetAddressBytes() is [>= 224, _, _, _];
        return isGroup || address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any)
            ? throw Bad(name, "is not the address of one machine")
            : address.ToString();
    }

    private static InputException Bad(string name, string fault) =>
        new(
            "bad-address",
            $"{Say.Setting("port")} is {name}, which {fault}. Give tcp://HOST:PORT or rfc2217://HOST:PORT."
        );

    /// <summary>A scheme, a mistyped one, or HOST:PORT without any.</summary>
    [GeneratedRegex(
        @"://|^(tcp|rfc2217):|^([\w.-]{2,}|\[.*\]):[0-9]+\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Meant();
}
