using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Text.Json;

namespace Dyno.Benchmarks.Endurance;

/// <summary>InfluxDB 1.x on loopback, with its files in a given folder.</summary>
internal sealed class Influxd : IDisposable
{
    private readonly HttpClient http = new(new HttpClientHandler { UseProxy = false });
    private readonly string config;
    private Process? process;

    public Influxd(string folder)
    {
        // Below the ports that the system hands out, so that no other program gets this one during an outage.
        var taken = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Select(listener => listener.Port);
        var ports = Enumerable.Range(20_000, 10_000).Except(taken).Shuffle().Take(2).ToList();
        Url = Invariant($"http://127.0.0.1:{ports[0]}");
        config = Path.Combine(folder, "influxdb.conf");
        File.WriteAllText(
            config,
            Invariant(
                $$"""
                reporting-enabled = false
                reporting-disabled = true
                bind-address = "127.0.0.1:{{ports[1]}}"
                meta = { dir = '{{folder}}/influx/meta' }
                data = { dir = '{{folder}}/influx/data', wal-dir = '{{folder}}/influx/wal' }
                monitor = { store-enabled = false }
                http = { bind-address = "127.0.0.1:{{ports[0]}}", log-enabled = false, pprof-enabled = false }
                """
            )
        );
    }

    public string Url { get; }

    public void Start()
    {
        process ??= Process.Start(
            new ProcessStartInfo("sh", ["-c", """exec influxd -config "$0" >"$0.log" 2>&1""", config])
        );
    }

    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    public async Task WaitUntilUpAsync()
    {
        for (; ; await Task.Delay(200))
        {
            try
            {
                await http.GetStringAsync(Url + "/ping");
                return;
            }
            catch (HttpRequestException) when (process is { HasExited: false })
            {
                // It is still reading its log.
            }
        }
    }

    /// <summary>The one number that a query gives; 0 when it finds no points.</summary>
    public async Task<long> NumberAsync(string query)
    {
        var reply = JsonElement.Parse(
            await http.GetStringAsync($"{Url}/query?db=dyno&q={Uri.EscapeDataString(query)}")
        );
        return reply.GetProperty("results")[0].TryGetProperty("series", out var series)
            ? series[0].GetProperty("values")[0][1].GetInt64()
            : 0;
    }

    public void Dispose()
    {
        Kill();
        http.Dispose();
    }
}
