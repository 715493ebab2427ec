using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace Dyno.Tests.Influx;

/// <summary>Debian's InfluxDB or VictoriaMetrics on free loopback ports, with a temporary folder.</summary>
internal sealed class RealServer : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly HttpClient http = new();
    private readonly ProcessStartInfo start;
    private Process? process;

    private RealServer(string program, Func<TempFolder, string, string[]> arguments)
    {
        var address = Invariant($"127.0.0.1:{FreePort()}");
        Url = $"http://{address}";
        start = new(program, arguments(folder, address))
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        Start();
    }

    public string Url { get; }

    /// <summary>The port for backups cannot be turned off, so it is on loopback too.</summary>
    public static RealServer InfluxDb(string httpSettings = "") => new(Find("influxd"), (folder, address) => [
                "-config",
                folder.Write(
                    "influxdb.conf",
                    Invariant(
                        $"""
                        reporting-enabled = false
                        reporting-disabled = true
                        bind-address = "127.0.0.1:{FreePort()}"
                        [meta]
                        dir = '{folder["meta"]}'
                        [data]
                        dir = '{folder["data"]}'
                        wal-dir = '{folder["wal"]}'
                        [monitor]
                        store-enabled = false
                        [http]
                        bind-address = "{address}"
                        pprof-enabled = false
                        {httpSettings}
                        """
                    )
                ),
            ]);

    public static RealServer VictoriaMetrics() =>
        new(Find("victoria-metrics"), (folder, address) =>
            [$"-httpListenAddr={address}", $"-storageDataPath={folder["data"]}"]
        );

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start()
    {
        process = Process.Start(start)!;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(50))
        {
            try
            {
                Get("/ping");
                return;
            }
            catch (HttpRequestException) when (!process.HasExited && clock.Elapsed.TotalSeconds < 60)
            {
                // It is still starting.
            }
        }
    }

    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    public string Get(string path) => http.GetStringAsync(Url + path).GetAwaiter().GetResult();

    /// <summary>The rows of all series, with their tags among the columns.</summary>
    public List<Dictionary<string, JsonElement>> Query(string query)
    {
        using var form = new FormUrlEncodedContent([new("db", "dyno"), new("epoch", "ns"), new("q", query)]);
        using var response = http.PostAsync(Url + "/query", form).GetAwaiter().GetResult();
        return RowsOf(query, response);
    }

    public void LogIn(string user, string password) =>
        http.DefaultRequestHeaders.Authorization = new(
            "Basic",
            Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"))
        );

    public static List<Dictionary<string, JsonElement>> RowsOf(string query, HttpResponseMessage response)
    {
        var reply = JsonSerializer.Deserialize<JsonElement>(response.Content.ReadAsStream());
        Assert.False(reply.TryGetProperty("error", out var error), $"{query}: {error}");
        var result = reply.GetProperty("results")[0];
        Assert.False(result.TryGetProperty("error", out error), $"{query}: {error}");
        return !result.TryGetProperty("series", out var all)
            ? []
            :
            [
                .. all.EnumerateArray()
                    .SelectMany(series =>
                        series
                            .GetProperty("values")
                            .EnumerateArray()
                            .Select(row =>
                                series
                                    .GetProperty("columns")
                                    .EnumerateArray()
                                    .Select(column => column.GetString()!)
                                    .Zip(row.EnumerateArray())
                                    .Concat(
                                        series.TryGetProperty("tags", out var tags)
                                            ? tags.EnumerateObject().Select(tag => (tag.Name, tag.Value))
                                            : []
                                    )
                                    .ToDictionary()
                            )
                    ),
            ];
    }

    public double Number(string query) =>
        Assert.Single(Query(query)).Single(cell => cell.Key != "time").Value.GetDouble();

    public void Dispose()
    {
        Kill();
        http.Dispose();
        folder.Dispose();
    }

    private static string Find(string program)
    {
        var path = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        var absent = $"{program} is not installed; scripts/test installs it.";
        Assert.True(path is not null || string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), absent);
        Skip.If(path is null, absent);
        return path;
    }
}
