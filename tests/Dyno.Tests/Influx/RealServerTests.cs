using System.Text.Json;
using Dyno.Storage;
using Dyno.Tests.Verdicts;
using static Dyno.Tests.Verdicts.Judged;

namespace Dyno.Tests.Influx;

public sealed class RealServerTests : IDisposable
{
    private const string Count = "SELECT count(cutting_force_n) FROM force";
    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [SkippableFact]
    public void After_an_outage_in_a_cut_and_a_kill_InfluxDB_holds_every_stored_sample_once_with_its_value()
    {
        using var server = RealServer.InfluxDb();
        server.Query("CREATE DATABASE dyno");
        using (var dyno = lab.Run("--influx", server.Url, "--influx-rate", "full", "--rate", "1000", "--pace", "3"))
        {
            dyno.WaitUntil(() =>
                server.Query(Count).Count > 0
                && server.Query("SELECT last(cutting) FROM force_live") is [var now]
                && now["last"].GetBoolean()
            );
            server.Kill();
            dyno.WaitFor("cannot be reached");
            dyno.Kill();
        }

        Assert.Equal(1, lab.Sync(server.Url).Status);
        server.Start();
        lab.Sync(server.Url).Succeeded();

        var stored = lab.Export("--recording", "1");
        var sent = server.Query("SELECT cutting_force_n, thrust_force_n FROM force");
        Assert.Equal(lab.Call("recordings", "--json").Json[0].GetProperty("samples").GetInt32(), sent.Count);
        Assert.Equal(lab.Call("cuts", "--json").Json.GetArrayLength(), server.Query("SELECT * FROM cut").Count);
        Assert.All(stored.Zip(sent).Index(), each =>
        {
            var (row, point) = each.Item;
            Assert.Equal(each.Index * 1_000_000L, point["time"].GetInt64() - sent[0]["time"].GetInt64());
            Assert.Equal(
                double.Parse(row[1], CultureInfo.InvariantCulture),
                point["cutting_force_n"].GetDouble(),
                1e-3
            );
            Assert.Equal(double.Parse(row[2], CultureInfo.InvariantCulture), point["thrust_force_n"].GetDouble(), 1e-3);
        });
    }

    [SkippableFact]
    public void Edits_new_analyses_and_deletions_leave_only_the_new_revision()
    {
        using var server = RealServer.InfluxDb("max-body-size = 40000");
        lab.Import(Lab.OneCut.Csv(), "--rake", "6", "--speed", "120", "--notes", "a \"b\", c\\");
        Culture.With("de-DE", () => lab.Sync(server.Url)).Succeeded();
        Assert.Equal(12_000, server.Number("SELECT sum(samples) FROM force"));
        Assert.InRange(server.Number(Count + " WHERE cut = '1'"), 390, 405);
        Assert.InRange(server.Number(Count + " WHERE cut = ''"), 8, 10);
        Assert.InRange(server.Number("SELECT max(cutting_force_n_max) FROM force"), 500.5, 504);
        Assert.Equal(1000, server.Number("SELECT power_w FROM cut"), 1.0);
        Assert.Equal("a \"b\", c\\", server.Query("SELECT notes FROM cut")[0]["notes"].GetString());

        lab.Call("cuts", "edit", "1", "--speed", "none").Succeeded();
        lab.Sync(server.Url, "--influx-rate", "full").Succeeded();
        Assert.Equal(2, server.Number("SELECT revision FROM cut"));
        Assert.Empty(server.Query("SELECT power_w FROM cut, force WHERE cut = '1'"));
        Assert.Equal(12_000, server.Number("SELECT sum(samples) FROM force"));

        lab.Call("recordings", "edit", "1", "--zero", "none").Succeeded();
        lab.Sync(server.Url).Succeeded();
        Assert.Equal(507, server.Number("SELECT cutting_force_n FROM cut"), 0.2);
        Assert.Equal(7, server.Number("SELECT min(cutting_force_n) FROM force WHERE cut = ''"), 0.5);
        Assert.Equal(12_000, server.Number("SELECT sum(samples) FROM force"));

        lab.Change(sql => sql.Execute("DELETE FROM cuts"));
        lab.Sync(server.Url).Succeeded();
        Assert.Empty(server.Query("SELECT * FROM cut"));
        Assert.Equal(12_000, server.Number("SELECT sum(samples) FROM force"));

        lab.Call("recordings", "delete", "1", "--force").Succeeded();
        lab.Sync(server.Url).Succeeded();
        Assert.Empty(server.Query("SELECT * FROM cut, force"));
    }

    [SkippableFact]
    public void Recordings_of_one_date_and_samples_of_one_time_stay_apart_and_refused_batches_can_be_sent_later()
    {
        using var server = RealServer.InfluxDb();
        lab.Import(Lab.OneCut.Csv().Replace("\n0.501,", "\n0.5,", StringComparison.Ordinal));
        lab.Import((Lab.OneCut with { Seed = 2 }).Csv());
        lab.Import((Lab.OneCut with { Seed = 3 }).Csv());
        lab.Change(sql => sql.Execute("UPDATE recordings SET started = '2020-01-01T00:00:00.0000001Z' WHERE id < 3"));
        server.Query("CREATE DATABASE dyno WITH DURATION 1d NAME short");

        var refused = lab.Sync(server.Url, "--influx-rate", "full");
        Assert.Equal(1, refused.Status);
        Assert.Contains("beyond retention policy", refused.Error, StringComparison.Ordinal);
        Assert.Equal(12_000, server.Number(Count));

        server.Query("ALTER RETENTION POLICY short ON dyno DURATION INF");
        lab.Sync(server.Url).Succeeded();
        Assert.Equal(36_000, server.Number(Count));
        Assert.Equal(3, server.Query("SELECT * FROM cut").Count);
        var times = server
            .Query("SELECT cutting_force_n FROM force WHERE recording = '1'")
            .ConvertAll(row => row["time"].GetInt64());
        Assert.Equal(1_577_836_800_500_000_100, times[500]);
        Assert.Equal(times.Order().Distinct(), times);
    }

    [SkippableFact]
    public void Samples_sent_as_idle_are_replaced_when_the_zero_is_withdrawn()
    {
        using var server = RealServer.InfluxDb();
        server.Query("CREATE DATABASE dyno");
        var file = lab.Folder.Write("load.csv", new Cuts.Signal(24, t => 500 * Cuts.Signal.Pass(t, -1, 18)).Csv());
        using var port = DynoProcess.Start("simulate", "--pty", "--from", file, "--pace", "3");
        using var dyno = lab.Run("--port", port.FirstLine(), "--influx", server.Url);
        dyno.WaitUntil(() => server.Query("SELECT * FROM cut").Count > 0);
        dyno.Terminate().Succeeded();

        var stored = lab.Call("recordings", "--json").Json[0].GetProperty("samples").GetInt32();
        Assert.Equal(stored, server.Number("SELECT sum(samples) FROM force"));
        Assert.Equal(500, server.Number("SELECT first(cutting_force_n) FROM force"), 2.0);
    }

    [SkippableFact]
    public void InfluxDB_follows_revised_and_withdrawn_cuts_and_gets_only_final_forces()
    {
        using var server = RealServer.InfluxDb();
        using var store = Store.Open(lab.Data);
        using var judged = new Judged(store);
        IEnumerable<(string?, double)> Sent()
        {
            lab.Sync(server.Url).Succeeded();
            return server
                .Query("SELECT * FROM cut")
                .Select(row => (row["cut"].GetString(), Math.Round(row["cutting_force_n"].GetDouble())));
        }

        judged.Keep(0, 0, Zero(1, 107), Span(3, 6), Span(9, 10));
        Assert.Equal([("1", 400), ("2", -100)], Sent());
        Assert.Empty(server.Query(Count));

        judged.Keep(0, 11, Zero(1), Span(3, 7), Zero(10), Span(13, 16), Span(18, 19));
        Assert.Equal([("1", 500), ("3", 800), ("4", 0)], Sent());
        Assert.InRange(server.Number("SELECT sum(samples) FROM force"), 9000, 10_000);

        judged.Keep(11, 30, Span(12, 16), Zero(19), Span(22, 26), Zero(28));
        judged.Writer.Finish();
        Assert.Equal([("1", 500), ("3", 800), ("5", 300)], Sent());
        Assert.Equal(30_000, server.Number("SELECT sum(samples) FROM force"));
        Assert.Equal(4000, server.Number("SELECT sum(samples) FROM force WHERE cut = '3'"));
        Assert.Equal(0, server.Number("SELECT min(cutting_force_n) FROM force WHERE cut = ''"), 0.5);
        Assert.Equal(0, server.Number("SELECT max(cutting_force_n) FROM force WHERE cut = ''"), 0.5);
    }

    [SkippableFact]
    public void A_login_opens_a_guarded_server_and_a_wrong_one_is_named_without_its_password()
    {
        using var server = RealServer.InfluxDb("auth-enabled = true");
        server.Query("CREATE USER lab WITH PASSWORD 'r1ght@word' WITH ALL PRIVILEGES");
        lab.Import(Lab.OneCut.Csv());
        string As(string login) => server.Url.Replace("//", $"//{login}@", StringComparison.Ordinal);

        var denied = lab.Sync(As("lab:wr0ng"));

        Assert.Equal(1, denied.Status);
        Assert.Contains("denies access", denied.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("wr0ng", denied.Output + denied.Error, StringComparison.Ordinal);
        Assert.InRange(lab.Sync(As("lab:r1ght%40word"), "--json").Json.GetProperty("points_sent").GetInt32(), 400, 420);
    }

    [SkippableFact]
    public void The_route_of_versions_2_and_3_delivers_every_sample_to_VictoriaMetrics()
    {
        using var server = RealServer.VictoriaMetrics();
        lab.Import(Lab.OneCut.Csv());
        lab.Change(sql => sql.Execute("UPDATE recordings SET started = $1", DateTimeOffset.Now.AddHours(-1)));
        lab.Sync(server.Url, "--influx-rate", "full").Succeeded();

        List<double> values = [];
        Storage.StoreRig.Until(() =>
        {
            server.Get("/internal/force_flush");
            values =
            [
                .. server
                    .Get("/api/v1/export?match[]=force_cutting_force_n")
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .SelectMany(series =>
                        JsonSerializer.Deserialize<JsonElement>(series).GetProperty("values").Deserialize<double[]>()!
                    ),
            ];
            return values.Count >= 12_000;
        });
        Assert.Equal(12_000, values.Count);
        Assert.Equal(500 * 3.9 / 12, values.Average(), 0.5);
    }
}
