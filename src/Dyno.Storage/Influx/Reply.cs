using System.Text.Json;
using Dyno.Analysis.Problems;

namespace Dyno.Storage.Influx;

/// <summary>The server cannot take anything just now. All data stays due.</summary>
internal sealed class InfluxUnavailableException(Problem problem, TimeSpan? wait = null, Exception? inner = null)
    : IOException(problem.Message, inner),
        IProblemException
{
    public InfluxUnavailableException(string message, TimeSpan? wait = null, Exception? inner = null)
        : this(new Problem("influx-unavailable", Say.Text(message)), wait, inner) { }

    public Problem Problem => problem;

    /// <summary>How long to leave it alone, where the reply tells.</summary>
    public TimeSpan? Wait => wait;
}

/// <summary>A server's answer, with the secret taken out.</summary>
internal sealed record Reply(int Status, string Body, TimeSpan? RetryAfter, string? Version)
{
    private const int LongestWords = 400;

    /// <summary>What a script or an operator must put right is not worth asking about often.</summary>
    private static readonly TimeSpan Slowly = TimeSpan.FromSeconds(30);

    /// <summary>The status and the server's own message, on one line.</summary>
    public string Words
    {
        get
        {
            var text = string.Concat(
                (Error ?? Body).Trim().Take(LongestWords).Select(c => char.IsControl(c) ? ' ' : c)
            );
            return Invariant($"{Status} {text}").TrimEnd(' ', '.') + ".";
        }
    }

    /// <summary>
    /// 1.x and 3 call it <c>error</c>, 2.x <c>message</c>; a statement's own error stands among the results.
    /// </summary>
    public string? Error
    {
        get
        {
            try
            {
                using var json = JsonDocument.Parse(Body);
                return ErrorIn(json.RootElement);
            }
            catch (JsonException)
            {
                return null;
            }
        }
    }

    public InfluxUnavailableException Unavailable(string url) =>
        Status switch
        {
            401 or 403 => new(
                $"{url} denies access: {Words} Check DYNO_INFLUX__TOKEN; on 1.x it is user:password.",
                Slowly
            ),
            404 => new(
                new Problem(
                    "unknown-bucket",
                    $"{url} answers {Words} Check {Say.Setting("influx")}, {Say.Setting("influx-bucket")} and "
                        + $"{Say.Setting("influx-org")}, or create the bucket."
                ),
                Slowly
            ),
            < 400 => new(
                new Problem(
                    "not-influx",
                    $"{url} does not answer as InfluxDB does: {Words} Check {Say.Setting("influx")}."
                ),
                Slowly
            ),
            _ => new($"{url} answers {Words}", RetryAfter),
        };

    private static string? ErrorIn(JsonElement element) =>
        element.ValueKind != JsonValueKind.Object ? null
        : element.TryGetProperty("error", out var text) || element.TryGetProperty("message", out text) ? text.ToString()
        : element.TryGetProperty("results", out var results) && results.ValueKind == JsonValueKind.Array
            ? results.EnumerateArray().Select(ErrorIn).FirstOrDefault(error => error is not null)
        : null;
}
