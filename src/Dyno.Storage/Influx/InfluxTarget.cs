using System.Net.Http.Headers;
using System.Text;
using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Storage.Influx;

/// <summary>Where results are forwarded. Not a record, whose text would show the secret.</summary>
internal sealed class InfluxTarget
{
    public const string DefaultBucket = "dyno";
    public const double DefaultRateHz = 100;

    /// <summary>The rate that stands for every sample.</summary>
    public const double FullRate = 0;

    private readonly string? secret;

    /// <exception cref="InputException">The message never repeats the address or the token.</exception>
    public InfluxTarget(string url, string? token = null)
    {
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw new InputException(
                "bad-value",
                $"{Say.Setting("influx")} must be an address such as http://127.0.0.1:8086, with any password "
                    + $"percent-encoded."
            );
        }

        if (
            address.Query.Length + address.Fragment.Length > 0
            || address.AbsolutePath.Contains('@', StringComparison.Ordinal)
        )
        {
            throw new InputException(
                "bad-value",
                $"{Say.Setting("influx")} takes the server's address only. Give the rest as "
                    + $"{Say.Setting("influx-bucket")} and DYNO_INFLUX__TOKEN."
            );
        }

        Url = address
            .GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
            .TrimEnd('/');
        secret = (token ?? Uri.UnescapeDataString(address.UserInfo)).Trim() is { Length: > 0 } given ? given : null;
        if (secret is not null && !IsLogin && secret.Any(c => c is <= ' ' or > '~'))
        {
            throw new InputException(
                "bad-value",
                $"{Say.Setting("influx-token")} holds a space or a character that no token has. Copy it again."
            );
        }
    }

    /// <summary>Without user and password.</summary>
    public string Url { get; }

    public string Bucket { get; init; } = DefaultBucket;

    public string? Org { get; init; }

    /// <summary>Points a second during cuts, for recordings that have not been begun.</summary>
    public double RateHz { get; init; } = DefaultRateHz;

    public AuthenticationHeaderValue? Authorization =>
        secret is null ? null
        : IsLogin ? new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(secret)))
        : new("Token", secret);

    /// <summary>The forms in which the secret may turn up: as it is sent, as it was given, and the password.</summary>
    public IEnumerable<string> Secrets =>
        secret is null
            ? []
            : new[] { Authorization!.Parameter!, secret, secret.Split(':', 2)[^1] }.Where(form => form.Length > 0);

    private bool IsLogin => secret!.Contains(':', StringComparison.Ordinal);

    /// <summary>A server or a proxy may quote the request in its reply.</summary>
    public string WithoutSecret(string text) =>
        Secrets.Aggregate(text, (left, form) => left.Replace(form, "***", StringComparison.Ordinal));
}
