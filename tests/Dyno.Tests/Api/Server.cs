using System.Net;
using System.Text;
using System.Text.Json;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Application.Import;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Reading;
using Dyno.Storage;

namespace Dyno.Tests.Api;

/// <summary>The real server on a free loopback port, over a store of its own.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly DashboardHost host;

    public Server(RigMode mode = RigMode.None, string? token = null)
    {
        Store = Store.Open(folder["store"]);
        Live = new LiveRig(mode, "test", Rig);
        var listening = Listening.On("http://127.0.0.1:0", token, chosen: true);
        host = Task.Run(() => DashboardHost.StartAsync(listening, Store, Live, null)).GetAwaiter().GetResult();
        Http = new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false })
        {
            BaseAddress = new(host.Urls[0]),
        };
    }

    public static RigSettings Rig { get; } =
        new()
        {
            NaturalFrequencyHz = 2000,
            Details = new CutDetails
            {
                Conditions = new()
                {
                    RakeDeg = 10,
                    UncutMm = 0.2,
                    DiameterMm = 50,
                    Rpm = 600,
                },
            },
        };

    public Store Store { get; }

    public LiveRig Live { get; }

    public HttpClient Http { get; }

    /// <summary>
    /// Ten seconds at 1 kHz, with offsets of 40 and −15 N. From 3 to 7 s a cut of Fc 1000 N and Ft 400 N, and on Fc a
    /// 20 N sine of 125 Hz. At 5 s one sample of Fc is 300 N higher. The samples from 8.5 to 8.7 s are lost.
    /// </summary>
    public static string Pass(string header = "time,fc,ft", Func<double, double, double[]>? channels = null)
    {
        var text = new StringBuilder(header).Append('\n');
        var random = new Random(1);
        foreach (var i in Enumerable.Range(0, 10_000).Where(i => i is < 8500 or >= 8700))
        {
            var load = i is >= 3000 and < 7000 ? 1 : 0;
            var fc =
                load * (1000 + 20 * Math.Sin(Math.Tau * i / 8))
                + (i == 5000 ? 300 : 0)
                + (random.NextDouble() - 0.5) / 5;
            var ft = load * 400 + (random.NextDouble() - 0.5) / 5;
            var row = (channels?.Invoke(fc, ft) ?? [fc + 40, ft - 15]).Prepend(i / 1000.0);
            text.AppendJoin(',', row.Select(value => Invariant($"{value:0.000}"))).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Asserts a problem document with this status and these words.</summary>
    public static async Task Refused(Task<HttpResponseMessage> request, int status, string words)
    {
        using var response = await request;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{response.StatusCode}: {body}");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Contains(words, JsonElement.Parse(body).Text("detail"), StringComparison.Ordinal);
    }

    public Cut Import(string? text = null, RigSettings? rig = null) =>
        new FilePlayer(rig ?? Rig, new ReadOptions()) { Store = Store }
            .Play(folder.Write("pass.csv", text ?? Pass()), "pass.csv", default)
            .Cuts.Single();

    public Task<HttpResponseMessage> Send(
        string method,
        string path,
        string? json = null,
        params (string Name, string Value)[] headers
    )
    {
        var request = new HttpRequestMessage(new(method), path)
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
        };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return Http.SendAsync(request);
    }

    public Task<JsonElement> Get(string path) => Json("GET", path, null);

    public async Task<JsonElement> Json(string method, string path, string? json)
    {
        using var response = await Send(method, path, json);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(
            response.StatusCode is HttpStatusCode.OK or HttpStatusCode.Created,
            $"{response.StatusCode}: {body}"
        );
        return JsonElement.Parse(body);
    }

    public Task StopAsync() => host.WaitAsync(new CancellationToken(canceled: true));

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await StopAsync();
        await host.DisposeAsync();
        Store.Dispose();
        folder.Dispose();
    }
}

/// <summary>Values of a JSON document by a path such as <c>results.mu</c>.</summary>
internal static class JsonPaths
{
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (at, key) => at.GetProperty(key));

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();

    public static string? Text(this JsonElement json, string path) => json.At(path).GetString();

    public static double?[] Numbers(this JsonElement json, string path) => json.At(path).Deserialize<double?[]>()!;

    public static string Ids(this JsonElement list) =>
        string.Join(',', list.EnumerateArray().Select(item => item.At("id")));
}
