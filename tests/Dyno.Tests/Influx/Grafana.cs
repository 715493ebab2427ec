using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Dyno.Tests.Influx;

/// <summary>
/// Sends what Grafana's InfluxQL back end sends for a provisioned data source: a POST to the address's /query, with
/// the address's own parameters, db and epoch, and the query in a form.
/// </summary>
internal sealed class Grafana
{
    private readonly Dictionary<string, string> source;

    public Grafana(string dataSourceFile, Dictionary<string, string> environment)
    {
        source = File.ReadLines(Checkout.File(dataSourceFile))
            .Select(line => Regex.Match(line, @"^[\s-]*(\w+): (.+)$"))
            .Where(setting => setting.Success)
            .ToDictionary(
                setting => setting.Groups[1].Value,
                setting => Fill(setting.Groups[2].Value, name => environment.GetValueOrDefault(name, ""))
            );
    }

    public string[] Dashboards { get; init; } = ["all-rigs", "cut-history", "live-forces"];

    /// <summary>As Grafana writes a variable's values into a regular expression.</summary>
    public static string Pattern(IEnumerable<string> values) =>
        $"({string.Join('|', values.Select(value => Regex.Replace(value, @"[\\^$*+?.()|[\]{}/]", @"\$0")))})";

    public List<Dictionary<string, JsonElement>> Query(string query)
    {
        var address = new UriBuilder(source["url"]) { Path = "query" };
        address.Query = $"{address.Query}&db={Uri.EscapeDataString(source["dbName"])}&epoch=ms";
        using var request = new HttpRequestMessage(new HttpMethod(source["httpMode"]), address.Uri);
        request.Content = new FormUrlEncodedContent([new("q", query)]);
        if (source.GetValueOrDefault("basicAuth") == "true")
        {
            var login = Encoding.UTF8.GetBytes($"{source["basicAuthUser"]}:{source["basicAuthPassword"]}");
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(login));
        }

        if (source.TryGetValue("httpHeaderName1", out var header))
        {
            request.Headers.TryAddWithoutValidation(header, source["httpHeaderValue1"]);
        }

        using var http = new HttpClient();
        using var response = http.Send(request);
        return RealServer.RowsOf(query, response);
    }

    /// <summary>The panels' queries, with all the values that their variables' own queries give.</summary>
    public List<string> PanelQueries(IEnumerable<string>? superseded = null) =>
        [
            .. Dashboards
                .Select(name => Checkout.File($"config/grafana/dashboards/{name}.json"))
                .Select(file => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(file)))
                .SelectMany(dashboard => PanelQueries(dashboard, superseded)),
        ];

    private static string Fill(string text, Func<string, string> valueOf) =>
        Regex.Replace(text, @"\$(\w+)", variable => valueOf(variable.Groups[1].Value));

    private IEnumerable<string> PanelQueries(JsonElement dashboard, IEnumerable<string>? superseded)
    {
        var values = new Dictionary<string, string>
        {
            ["timeFilter"] = "time >= now() - 10m AND time <= now() + 1m",
            ["__interval"] = "1s",
        };
        foreach (var variable in dashboard.GetProperty("templating").GetProperty("list").EnumerateArray())
        {
            var rows = Query(variable.GetProperty("query").GetString()!);
            var choices = rows.Select(row => row.Values.Last().GetString()!);
            values[variable.GetProperty("name").GetString()!] = Pattern(choices);
        }

        if (superseded is not null)
        {
            values["superseded"] = Pattern(superseded);
        }

        return dashboard
            .GetProperty("panels")
            .EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .Select(target => Fill(target.GetProperty("query").GetString()!, name => values[name]));
    }
}
