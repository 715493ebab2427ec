using System.Net.Http.Json;
using Dyno.Analysis.Problems;
using InfluxDB.Client;
using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Core.Exceptions;

namespace Dyno.Storage.Influx;

/// <summary>
/// One server of any version, one request at a time. What may go better later is an <see
/// cref="InfluxUnavailableException"/>.
/// </summary>
internal sealed class InfluxServer : IDisposable
{
    private const string AnchorPolicy = "dyno_anchor";

    private static readonly TimeSpan WritePatience = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan PingPatience = TimeSpan.FromSeconds(10);

    private readonly InfluxTarget target;
    private readonly RouteHandler handler;
    private readonly HttpClient http;
    private readonly InfluxDBClient client;
    private int linesPerRequest = int.MaxValue;
    private int successes;
    private bool isAnchored;

    public InfluxServer(InfluxTarget target)
    {
        this.target = target;
        handler = new RouteHandler(target);
        http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        client = new InfluxDBClient(
            new InfluxDBClientOptions(target.Url) { HttpClient = http, Timeout = 2 * WritePatience }
        );
    }

    /// <summary>Null until the server has answered, and again after any failure. Empty when it names none.</summary>
    public string? Version { get; private set; }

    /// <summary>Version 3 answers a write only once a second, so it gets more at a time.</summary>
    public int BatchLines => Major == '3' ? 10_000 : 5000;

    private char Major => Version?.TrimStart('v') is [var first, '.', ..] ? first : ' ';

    /// <summary>On 1.x a bucket is <c>database</c> or <c>database/retention-policy</c>.</summary>
    private string[] Place => target.Bucket.Split('/', 2);

    public async Task ConnectAsync(CancellationToken stop)
    {
        if (Version is not null)
            return;
        var reply = await AskAsync(limit => http.GetAsync($"{target.Url}/ping", limit), PingPatience, stop);
        if (reply.Status is not (200 or 204))
            throw Lost(reply);
        Version = reply.Version ?? "";
        isAnchored = false;
        if (Major == '2' && target.Org is null)
        {
            throw Lost(
                new Problem(
                    "missing-input",
                    $"{target.Url} is InfluxDB {Version}, which needs {Say.Setting("influx-org")}."
                )
            );
        }

        var policy = Place is [_, { Length: > 0 } name] ? $"&rp={Uri.EscapeDataString(name)}" : "";
        handler.WriteTo =
            Major == '1'
                ? new Uri($"{target.Url}/write?db={Uri.EscapeDataString(Place[0])}{policy}&precision=ns")
                : null;
    }

    /// <summary>
    /// Null when all is stored; otherwise the words with which some or all of it was refused for good.
    /// </summary>
    public async Task<string?> WriteAsync(List<string> lines, CancellationToken stop)
    {
        string? refusal = null;
        for (var at = 0; at < lines.Count; )
        {
            var slice = lines.GetRange(at, Math.Min(linesPerRequest, lines.Count - at));
            var reply = await PostAsync(slice, stop);
            if (reply.Status == 404 && Major == '1' && await RunAsync($"CREATE DATABASE {Quoted(Place[0])}", stop))
                reply = await PostAsync(slice, stop);
            if (reply.Status == 413 && slice.Count > 1)
            {
                Shrink(slice.Count);
                continue;
            }

            if (reply.Status is 400 or 413 or 422)
                refusal ??= reply.Words;
            else if (reply.Status != 204)
                throw Lost(reply);
            at += slice.Count;
            if (++successes % 32 == 0)
                linesPerRequest = (int)Math.Min(int.MaxValue, 2L * linesPerRequest);
        }

        return refusal;
    }

    /// <summary>Deletes a part's points. False where the server cannot, or the token may not.</summary>
    public async Task<bool> TryDeleteAsync(string part, CancellationToken stop)
    {
        if (Major == '1')
        {
            await AnchorAsync(stop);
            return await RunAsync(
                $"DELETE FROM \"force\" WHERE \"part\" = '{part}'; DELETE FROM \"cut\" WHERE \"part\" = '{part}'",
                stop
            );
        }

        if (Major == '3' || Version is "" || target.Org is null)
            return false;
        var query = $"org={Uri.EscapeDataString(target.Org)}&bucket={Uri.EscapeDataString(target.Bucket)}";
        var url = $"{target.Url}/api/v2/delete?{query}";
        var body = new
        {
            start = "1678-01-01T00:00:00Z",
            stop = "2262-01-01T00:00:00Z",
            predicate = $"part=\"{part}\"",
        };
        return Settled(await AskAsync(limit => http.PostAsJsonAsync(url, body, limit), WritePatience, stop)).Status
            == 204;
    }

    public void Dispose()
    {
        client.Dispose();
        http.Dispose();
        handler.Dispose();
    }

    private static string Quoted(string name) =>
        $"\"{name.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private async Task<Reply> PostAsync(List<string> lines, CancellationToken stop)
    {
        try
        {
            return await AskAsync(
                limit =>
                    client
                        .GetWriteApiAsync()
                        .WriteRecordsAsync(lines, WritePrecision.Ns, target.Bucket, target.Org ?? "-", limit),
                WritePatience,
                stop
            );
        }
        catch (InfluxUnavailableException)
        {
            // A body that is too large, or too slow, may show as a broken connection.
            Shrink(lines.Count);
            throw;
        }
    }

    /// <summary>
    /// InfluxDB 1.6 hides a whole measurement once all series that it had at its first deletion are deleted. One series
    /// that stays prevents that, and in a retention policy of its own no query of the data meets it.
    /// </summary>
    private async Task AnchorAsync(CancellationToken stop)
    {
        if (isAnchored || Version?.TrimStart('v').StartsWith("1.6.", StringComparison.Ordinal) != true)
            return;

        // Only an administrator may make it, so it is written to even if this is refused.
        await RunAsync(
            $"CREATE RETENTION POLICY {AnchorPolicy} ON {Quoted(Place[0])} DURATION INF REPLICATION 1",
            stop
        );
        var url = $"{target.Url}/write?db={Uri.EscapeDataString(Place[0])}&rp={AnchorPolicy}";
        using var points = new StringContent("force anchor=true 0\ncut anchor=true 0");
        isAnchored =
            Settled(await AskAsync(limit => http.PostAsync(url, points, limit), WritePatience, stop)).Status == 204;
    }

    private void Shrink(int tooMany)
    {
        linesPerRequest = Math.Max(1, tooMany / 2);
        successes = 0;
    }

    private async Task<bool> RunAsync(string statements, CancellationToken stop)
    {
        using var form = new FormUrlEncodedContent([new("db", Place[0]), new("q", statements)]);
        var reply = await AskAsync(limit => http.PostAsync($"{target.Url}/query", form, limit), WritePatience, stop);
        return Settled(reply) is { Status: 200, Error: null };
    }

    private Reply Settled(Reply reply) => reply.Status is 429 or 502 or 503 or 504 ? throw Lost(reply) : reply;

    private async Task<Reply> AskAsync(Func<CancellationToken, Task> request, TimeSpan patience, CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(patience);
        handler.Last = null;
        var cause = "no reply";
        Exception? inner = null;
        try
        {
            await request(limit.Token);
        }
        catch (Exception failure)
            when (failure is InfluxException or HttpRequestException or IOException or OperationCanceledException)
        {
            inner = failure;
            cause = limit.IsCancellationRequested
                ? Invariant($"no reply in {patience.TotalSeconds} s")
                : failure.GetBaseException().Message;
        }

        if (handler.Last is { } reply)
            return reply;
        stop.ThrowIfCancellationRequested();
        throw Lost($"{target.Url} cannot be reached: {target.WithoutSecret(cause).TrimEnd('.')}.", inner);
    }

    private InfluxUnavailableException Lost(Reply reply)
    {
        Version = null;
        return reply.Unavailable(target.Url);
    }

    private InfluxUnavailableException Lost(string message, Exception? inner = null) =>
        Lost(new Problem("influx-unavailable", Say.Text(message)), inner);

    private InfluxUnavailableException Lost(Problem problem, Exception? inner = null)
    {
        Version = null;
        return new(problem, inner: inner);
    }
}
