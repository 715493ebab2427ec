using System.Text.Json;
using System.Text.RegularExpressions;

namespace Dyno.Tests.Influx;

public sealed class GrafanaTests
{
    private static readonly string[] Rigs = ["Lathe 1", "Lathe 1, left", "The \"old\" one's", "a=b/c (é)"];

    [SkippableFact]
    public void Four_rigs_at_once_stay_apart_and_every_dashboard_query_returns_their_data()
    {
        using var server = RealServer.InfluxDb();
        var labs = Array.ConvertAll(Rigs, _ => new Lab());
        var runs = Rigs.Select(
                (rig, i) =>
                    labs[i]
                        .Run(
                            "--rig",
                            rig,
                            "--influx",
                            server.Url,
                            "--rate",
                            "200",
                            "--pace",
                            "4",
                            "--duration",
                            "14",
                            "--fc",
                            Invariant($"{400 + 100 * i}"),
                            "--ft",
                            "200"
                        )
            )
            .ToList();
        try
        {
            runs.ForEach(run => run.WaitForExit().Succeeded());
        }
        finally
        {
            runs.ForEach(run => run.Dispose());
            Array.ForEach(labs, lab => lab.Dispose());
        }

        foreach (var (i, rig) in Rigs.Index())
        {
            var own = $"WHERE rig =~ /^{Pattern([rig])}$/ AND simulated = 'true'";
            Assert.Equal(14 * 200, server.Number($"SELECT sum(samples) FROM force {own}"));
            Assert.Equal(400 + 100 * i, server.Number($"SELECT first(cutting_force_n) FROM cut {own}"), 10.0);
        }

        var queries = Queries(server);
        Assert.Equal(10, queries.Count);
        Assert.All(queries, query =>
            Assert.Equal(
                Rigs.Order(),
                server.Query(query).Where(HasValue).Select(row => row["rig"].GetString()).Distinct().Order()
            )
        );

        // As Dyno does on a server that cannot delete.
        var parts = server.Query("SHOW TAG VALUES FROM force WITH KEY = part").Select(row => row["value"].GetString()!);
        var hidden = Queries(server, superseded: parts)
            .Where(query => !query.Contains("force_live", StringComparison.Ordinal));
        Assert.All(hidden, query => Assert.Empty(server.Query(query)));
    }

    private static bool HasValue(Dictionary<string, JsonElement> row) =>
        row.Any(cell => cell.Key != "time" && cell.Value.ValueKind == JsonValueKind.Number);

    /// <summary>As Grafana writes a variable's values into a regular expression.</summary>
    private static string Pattern(IEnumerable<string> values) =>
        $"({string.Join('|', values.Select(value => Regex.Replace(value, @"[\\^$*+?.()|[\]{}/]", @"\$0")))})";

    /// <summary>The panels' queries, with all the values that their variables' own queries give.</summary>
    private static List<string> Queries(RealServer server, IEnumerable<string>? superseded = null) =>
        [
            .. Directory
                .GetFiles(Checkout.File("config/grafana/dashboards"))
                .SelectMany(file =>
                {
                    var dashboard = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(file));
                    var values = dashboard
                        .GetProperty("templating")
                        .GetProperty("list")
                        .EnumerateArray()
                        .ToDictionary(
                            variable => variable.GetProperty("name").GetString()!,
                            variable =>
                                Pattern(
                                    server
                                        .Query(variable.GetProperty("query").GetString()!)
                                        .Select(row => row.Values.Last().GetString()!)
                                )
                        );
                    values["timeFilter"] = "time >= now() - 10m AND time <= now() + 1m";
                    values["__interval"] = "1s";
                    if (superseded is not null)
                        values["superseded"] = Pattern(superseded);
                    return dashboard
                        .GetProperty("panels")
                        .EnumerateArray()
                        .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
                        .Select(target =>
                            Regex.Replace(target.GetProperty("query").GetString()!, @"\$(\w+)", name =>
                                values[name.Groups[1].Value]
                            )
                        );
                }),
        ];
}
