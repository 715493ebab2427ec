using System.Text.Json;

namespace Dyno.Tests.Influx;

public sealed class GrafanaTests
{
    private const string WithToken = "config/grafana/provisioning/datasources/influxdb.yaml";
    private const string ForVersion1 = "config/grafana/influxdb-1.yaml";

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
            var own = $"WHERE rig =~ /^{Grafana.Pattern([rig])}$/ AND simulated = 'true'";
            Assert.Equal(14 * 200, server.Number($"SELECT sum(samples) FROM force {own}"));
            Assert.Equal(400 + 100 * i, server.Number($"SELECT first(cutting_force_n) FROM cut {own}"), 10.0);
        }

        var grafana = new Grafana(
            WithToken,
            new()
            {
                ["INFLUX_URL"] = server.Url,
                ["INFLUX_BUCKET"] = "dyno",
                ["INFLUX_TOKEN"] = "unused",
            }
        );
        var queries = grafana.PanelQueries();
        Assert.Equal(10, queries.Count);
        Assert.All(queries, query =>
            Assert.Equal(
                Rigs.Order(),
                grafana.Query(query).Where(HasValue).Select(row => row["rig"].GetString()).Distinct().Order()
            )
        );

        // As Dyno does on a server that cannot delete.
        var parts = server.Query("SHOW TAG VALUES FROM force WITH KEY = part").Select(row => row["value"].GetString()!);
        var hidden = grafana
            .PanelQueries(superseded: parts)
            .Where(query => !query.Contains("force_live", StringComparison.Ordinal));
        Assert.All(hidden, query => Assert.Empty(server.Query(query)));
    }

    [SkippableTheory]
    [InlineData("")]
    [InlineData("one_year")]
    public void A_reader_with_a_password_sees_every_panel_in_any_retention_policy(string policy)
    {
        using var server = RealServer.InfluxDb("auth-enabled = true");
        server.Query("CREATE USER lab WITH PASSWORD 'writes' WITH ALL PRIVILEGES");
        server.LogIn("lab", "writes");
        server.Query("CREATE DATABASE shop");
        server.Query("CREATE RETENTION POLICY one_year ON shop DURATION 52w REPLICATION 1");
        server.Query("CREATE USER viewer WITH PASSWORD 'r&ads: #all'");
        server.Query("GRANT READ ON shop TO viewer");
        using var lab = new Lab();
        var bucket = $"shop/{policy}".TrimEnd('/');
        string[] influx = ["--influx", server.Url, "--influx-bucket", bucket, "--influx-token", "lab:writes"];
        using (
            var run = lab.Run([
                .. influx,
                "--rig",
                "Lathe",
                "--rate",
                "200",
                "--pace",
                "4",
                "--duration",
                "14",
                "--fc",
                "400",
                "--ft",
                "200",
            ])
        )
        {
            run.WaitForExit().Succeeded();
        }

        var grafana = new Grafana(
            ForVersion1,
            new()
            {
                ["INFLUX_URL"] = server.Url,
                ["INFLUX_DATABASE"] = "shop",
                ["INFLUX_POLICY"] = policy,
                ["INFLUX_USER"] = "viewer",
                ["INFLUX_PASSWORD"] = "r&ads: #all",
            }
        );

        // Grafana tests a data source with this query.
        Assert.Contains(grafana.Query("SHOW measurements"), row => row["name"].GetString() == "cut");
        Assert.Equal(400, grafana.Query("SELECT first(cutting_force_n) FROM cut")[0]["first"].GetDouble(), 10.0);
        var queries = grafana.PanelQueries();
        Assert.Equal(10, queries.Count);
        Assert.All(queries, query => Assert.Contains(grafana.Query(query), HasValue));
    }

    private static bool HasValue(Dictionary<string, JsonElement> row) =>
        row.Any(cell => cell.Key != "time" && cell.Value.ValueKind == JsonValueKind.Number);
}
