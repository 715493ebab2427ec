using System.Net;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Microsoft.AspNetCore.Http;

namespace Dyno.Dashboard.Hosting;

/// <summary>Where the server listens, and the token that it then asks for.</summary>
internal sealed record Listening(IReadOnlyList<string> Urls, string? Token)
{
    public const int ShortestToken = 12;

    /// <summary>Where to listen when these addresses are taken; null when the user chose them.</summary>
    public Listening? Fallback { get; init; }

    /// <param name="urls">One or more, separated by semicolons.</param>
    /// <param name="token">Needed for any address but loopback.</param>
    /// <param name="chosen">False for the default address.</param>
    /// <exception cref="InputException">An address is malformed, or open to the network without a token.</exception>
    public static Listening On(string urls, string? token, bool chosen)
    {
        var addresses = urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .DefaultIfEmpty("")
            .ToList();
        if (token is { Length: < ShortestToken })
        {
            throw new InputException(
                "short-token",
                $"{Say.Setting("token")} must have at least {ShortestToken} characters."
            );
        }

        if (addresses.Find(url => !IsLoopback(Parse(url).Host)) is { } open && token is null)
        {
            throw new InputException(
                "token-needed",
                $"{Say.Setting("urls")} {open} can be reached from other PCs, so it needs a token. Set DYNO_TOKEN or "
                    + $"{Say.Setting("token")}, or use 127.0.0.1."
            );
        }

        return new(addresses, token) { Fallback = chosen ? null : new(["http://127.0.0.1:0"], token) };
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host.Trim('[', ']'), out var address) && IPAddress.IsLoopback(address));

    private static BindingAddress Parse(string url)
    {
        var wrong = new InputException(
            "bad-value",
            $"{Say.Setting("urls")} is '{url}', but must be like http://127.0.0.1:7420."
        );
        try
        {
            var address = BindingAddress.Parse(url);
            var hostIsPlain =
                address.Host is "*" or "+" || Uri.CheckHostName(address.Host.Trim('[', ']')) != UriHostNameType.Unknown;
            return address is { Scheme: "http", PathBase: "", Port: >= 0 and <= 65535 } && hostIsPlain
                ? address
                : throw wrong;
        }
        catch (FormatException)
        {
            throw wrong;
        }
    }
}
