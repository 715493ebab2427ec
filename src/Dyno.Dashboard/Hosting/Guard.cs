using System.Net;
using System.Security.Cryptography;
using System.Text;
using Dyno.Analysis.Problems;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Dyno.Dashboard.Hosting;

/// <summary>
/// Keeps out other web sites that the operator's browser has open, and other PCs that lack the token.
/// </summary>
internal sealed class Guard(Listening listening)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; "
        + "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private const string Bearer = "Bearer ";

    public Task Check(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (!IsOurs(request.Host.Host))
        {
            throw Problems.Refusal(
                Status403Forbidden,
                "wrong-host",
                $"The Host header names another server. Use an address from {Say.Setting("urls")}."
            );
        }
        var reads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!reads && IsFromAnotherSite(request))
        {
            throw Problems.Refusal(
                Status403Forbidden,
                "other-site",
                $"Other web sites are not allowed to make changes. Use Dyno's own page."
            );
        }
        if (listening.Token is not { } token || request.Path == "/healthz")
            return next(context);
        if (reads && Same(request.Query["token"], token))
            return SignIn(context, token);
        if (Same(BearerOf(request), token) || Same(request.Cookies[CookieName(request)], CookieValue(token)))
            return next(context);
        headers.WWWAuthenticate = "Bearer";
        throw Problems.Refusal(
            Status401Unauthorized,
            "token-needed",
            $"This Dyno needs its token. Open /?token=TOKEN once, or send Authorization: Bearer TOKEN."
        );
    }

    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "same-origin" or "none")
        || (
            request.Headers.Origin is { Count: > 0 } origin
            && !origin.ToString().Equals($"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase)
        );

    private static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var given
        && given.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? given[Bearer.Length..].Trim()
            : null;

    /// <summary>Trades the token for a cookie, and takes it out of the address bar.</summary>
    private static Task SignIn(HttpContext context, string token)
    {
        var request = context.Request;

        // A Strict cookie would be withheld from the redirect when the link was followed from another site.
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            MaxAge = TimeSpan.FromDays(365),
        };
        context.Response.Cookies.Append(CookieName(request), CookieValue(token), options);
        var rest = QueryString.Create(
            request.Query.Where(pair => !pair.Key.Equals("token", StringComparison.OrdinalIgnoreCase))
        );

        // A browser would read a path that starts with two slashes as another host.
        context.Response.Redirect($"/{request.Path.ToUriComponent().TrimStart('/')}{rest}");
        return Task.CompletedTask;
    }

    /// <summary>Browsers share cookies between ports, and one PC may run several rigs.</summary>
    private static string CookieName(HttpRequest request) => Invariant($"dyno-{request.Host.Port}");

    private static string CookieValue(string token) => Convert.ToHexStringLower(Hash($"cookie {token}"));

    /// <summary>Compares hashes, so that the time tells nothing, not even the length.</summary>
    private static bool Same(string? given, string secret) =>
        given is not null && CryptographicOperations.FixedTimeEquals(Hash(given), Hash(secret));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    /// <summary>DNS rebinding needs a name that the other site controls, which an IP address is not.</summary>
    private bool IsOurs(string host) =>
        Listening.IsLoopback(host)
        || (
            listening.Token is not null
            && (
                IPAddress.TryParse(host.Trim('[', ']'), out _)
                || listening
                    .Urls.Select(url => BindingAddress.Parse(url).Host)
                    .Append(Dns.GetHostName())
                    .Append($"{Dns.GetHostName()}.local")
                    .Contains(host, StringComparer.OrdinalIgnoreCase)
            )
        );
}
