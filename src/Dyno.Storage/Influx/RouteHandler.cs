namespace Dyno.Storage.Influx;

/// <summary>
/// Stands between InfluxDB.Client and the network, for one request at a time. It signs the request, sends a write to
/// the route of 1.x where need be, and keeps the reply, of which the client would pass on only a part.
/// </summary>
internal sealed class RouteHandler(InfluxTarget target)
    : DelegatingHandler(new SocketsHttpHandler { AllowAutoRedirect = false, ConnectTimeout = TimeSpan.FromSeconds(5) })
{
    private const int LargestReplyBytes = 16 << 20;

    /// <summary>The write route in place of the client's, with its query.</summary>
    public Uri? WriteTo { get; set; }

    public Reply? Last { get; set; }

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        if (request.RequestUri!.AbsolutePath.EndsWith("/api/v2/write", StringComparison.Ordinal))
            request.RequestUri = WriteTo ?? request.RequestUri;
        request.Headers.Remove("Authorization");
        request.Headers.Authorization = target.Authorization;
        using var response = await base.SendAsync(request, cancellationToken);
        await response.Content.LoadIntoBufferAsync(LargestReplyBytes, cancellationToken);
        var body = System.Text.Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancellationToken));
        var retry = response.Headers.RetryAfter;
        var reply = new Reply(
            (int)response.StatusCode,
            target.WithoutSecret(body),
            retry?.Delta ?? retry?.Date - DateTimeOffset.Now,
            response.Headers.TryGetValues("X-Influxdb-Version", out var versions)
                ? target.WithoutSecret(versions.First())
                : null
        );
        Last = reply;

        // The client gets the server's status and words. It gets no headers: a date in Retry-After makes it throw.
        return new HttpResponseMessage(response.StatusCode)
        {
            RequestMessage = request,
            Content = new StringContent(reply.Body),
        };
    }
}
