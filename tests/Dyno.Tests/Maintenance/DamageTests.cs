using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Storage;
using Dyno.Storage.Maintenance;
using Dyno.Storage.Sqlite;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;

namespace Dyno.Tests.Maintenance;

public sealed class DamageTests : IDisposable
{
    private const string ChangedForce =
        "UPDATE cuts SET cut = json_set(cut, '$.results.cutting_force_n', 801) WHERE id = 2";
    private const string BrokenJson = "UPDATE cuts SET cut = substr(cut, 1, 99) WHERE id = 2";

    private static readonly string ThreeCuts = new Signal(30, t =>
        500 * Signal.Pass(t, 3, 7) + 800 * Signal.Pass(t, 12, 16) + 600 * Signal.Pass(t, 21, 25)
    )
    {
        RateHz = 200,
    }.Csv();

    private readonly Lab lab = new();

    public DamageTests() => lab.Import(ThreeCuts, "--series", "A");

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_check_names_one_changed_byte_in_any_column_and_one_row_gone_from_any_table()
    {
        FillEveryTable();
        using var store = Store.Open(lab.Data);
        using var sql = new Sql(store.Database.Path);
        sql.Script("PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; DROP TRIGGER count_deleted_cuts");
        var random = new Random(17);
        var tables = Names(sql, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'");
        foreach (var table in tables)
        {
            var columns = Names(sql, $"SELECT name FROM pragma_table_info('{table}')");
            var rows = sql.Query($"SELECT * FROM {table}", row => columns.Select((_, i) => row.GetValue(i)).ToArray());
            Assert.True(rows.Count > 0, table);
            var places = columns.Select((_, i) => Invariant($"${i + 1}")).ToList();
            var isRow = string.Join(" AND ", columns.Zip(places, (column, place) => $"{column} IS {place}"));
            void Delete(object[] row) => Assert.Equal(1, sql.Execute($"DELETE FROM {table} WHERE {isRow}", row));
            int Insert(object[] row) =>
                sql.Execute($"INSERT OR IGNORE INTO {table} VALUES ({string.Join(", ", places)})", row);

            for (var column = 0; column <= columns.Count; column++)
            {
                var row = rows[random.Next(rows.Count)];
                object[] changed = [.. row];
                Delete(row);
                if (column < columns.Count)
                {
                    do
                    {
                        changed[column] = WithOneByteChanged(row[column], random);
                    } while (Insert(changed) == 0);
                }

                var damage = new StoreCheck(store, _ => { }).Run().Damage;

                Assert.True(
                    damage.Any(each => each.Table == table || table is "checksums" or "chunks"),
                    $"{table}.{columns.ElementAtOrDefault(column)}"
                );
                if (column < columns.Count)
                    Delete(changed);
                Insert(row);
            }

            Assert.Empty(new StoreCheck(store, _ => { }).Run().Damage);
        }
    }

    [Theory]
    [InlineData(ChangedForce)]
    [InlineData(BrokenJson)]
    public void A_damaged_cut_is_named_and_the_others_are_listed_exported_and_reported(string damage)
    {
        lab.Tamper(damage);

        var listed = lab.Call("cuts", "--json");

        Assert.Equal([1, 3], listed.Json.EnumerateArray().Select(cut => cut.GetProperty("id").GetInt32()));
        Assert.Contains("Cut 2 is left out", listed.Error);
        Assert.Equal(2, lab.Export("--cuts").Count);
        Assert.InRange(lab.Export("--cut", "3").Count, 750, 850);
        Assert.Contains("Cut 2 is left out", lab.Call("series").Succeeded().Error);
        Assert.Contains("Cut 2", lab.Call("report", "--series", "A", "-o", lab.Folder["a.html"]).Succeeded().Error);
        Assert.Equal(1, lab.Call("cuts", "show", "2").Status);
        Assert.Equal(1, lab.Call("recordings", "edit", "1", "--rake", "5").Status);
        Assert.Contains("Kept in recording 1: Cut 2", lab.Call("prune", "--force").Output);
        Assert.Matches("Cut 2 is left out(.|\n)*--repair", lab.Call("check").Output);
    }

    [Fact]
    public async Task The_page_gets_the_sound_cuts_and_the_name_of_the_damaged_one()
    {
        lab.Tamper(BrokenJson);
        using var dyno = DynoProcess.Start("serve", "--urls", "http://127.0.0.1:0", "--data", lab.Data);
        dyno.WaitFor("Cut 2 is left out");
        using var http = new HttpClient();
        http.BaseAddress = new Uri(Regex.Match(dyno.Output + dyno.Error, @"http://127\.0\.0\.1:\d+").Value);

        var status = await http.GetFromJsonAsync<JsonElement>("/api/status");
        var cuts = await http.GetFromJsonAsync<JsonElement>("/api/cuts?series=A&sort=cutting_force_n");

        Assert.Contains("Cut 2", status.GetProperty("store").GetProperty("damage").GetString());
        Assert.Equal(2, cuts.GetArrayLength());
        foreach (var route in new[] { "/api/series", "/api/recordings", "/api/recordings/1", "/api/cuts/1" })
            await http.GetFromJsonAsync<JsonElement>(route);
    }

    [Theory]
    [InlineData(ChangedForce)]
    [InlineData("UPDATE cuts SET end_sample = end_sample + 100 WHERE id = 2")]
    [InlineData("UPDATE recordings SET samples = samples - 1000, lost_samples = 7")]
    [InlineData("UPDATE recordings SET hidden = 1")]
    [InlineData("UPDATE chunks SET last_time_s = 1")]
    [InlineData("DELETE FROM zeros WHERE time_s > 10; DELETE FROM levels WHERE level = 1")]
    [InlineData("UPDATE channel_levels SET extents = x'00'")]
    public void A_repair_gives_back_what_follows_from_the_samples(string damage)
    {
        var cuts = lab.Call("cuts", "--json").Output;
        var samples = lab.Export("--cut", "2");
        lab.Tamper(damage);
        using (var store = Store.Open(lab.Data))
            store.Recordings.RemoveLeftovers();
        Assert.Equal(1, lab.Call("check").Status);

        lab.Call("check", "--repair").Succeeded();

        Assert.Equal(cuts, lab.Call("cuts", "--json").Output);
        Assert.Equal(samples, lab.Export("--cut", "2"));
    }

    [Theory]
    [InlineData(BrokenJson)]
    [InlineData("UPDATE cuts SET cut = json_set(cut, '$.series', 'B') WHERE id = 2")]
    public void A_cut_whose_conditions_cannot_be_verified_is_repaired_only_at_a_persons_word(string damage)
    {
        lab.Tamper(damage);
        Assert.Equal(1, lab.Call("check", "--repair").Status);

        Assert.Contains("unverified", lab.Call("check", "--repair", "--force").Succeeded().Output);

        var cut = lab.Call("cuts", "show", "2", "--json").Json;
        Near.Equal(800, cut.GetProperty("results").GetProperty("cutting_force_n").GetDouble(), 0.005);
    }

    [Fact]
    public void Neither_a_later_write_nor_undo_makes_damage_sound()
    {
        lab.Call("cuts", "delete", "1").Succeeded();
        lab.Tamper("UPDATE undo_steps SET replaced = replace(replaced, '\"A\"', '\"B\"')");
        Assert.Equal(1, lab.Call("undo").Status);
        lab.Tamper("UPDATE recordings SET rate_hz = 201");

        lab.Change(sql => sql.Execute("UPDATE recordings SET levels_end = 0"));

        Assert.Contains("Recording 1 is left out", lab.Call("recordings").Succeeded().Error);
    }

    private static List<string> Names(Sql sql, string query) => sql.Query(query, row => row.GetString(0));

    private static object WithOneByteChanged(object value, Random random)
    {
        var bit = 1 << random.Next(5);
        switch (value)
        {
            case long whole:
                return whole ^ bit;
            case double number:
                return BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(number) ^ (1L << random.Next(52)));
            case string text:
                var letters = text.ToCharArray();
                letters[random.Next(letters.Length)] ^= (char)bit;
                return new string(letters);
            case byte[] data:
                byte[] bytes = [.. data];
                bytes[random.Next(bytes.Length)] ^= (byte)bit;
                return bytes;
            default:
                return "1";
        }
    }

    private void FillEveryTable()
    {
        lab.Call("recordings", "edit", "1", "--rake", "5").Succeeded();
        lab.Call("cuts", "delete", "3").Succeeded();
        lab.Change(sql =>
            sql.Script(
                """
                INSERT INTO gaps VALUES (1, 0, 0.25, 0.5, 3, 0, 'pruned');
                INSERT INTO marks VALUES (1, 1, 0, '{"kind":"zero"}');
                INSERT INTO pruned VALUES (1, 9000, 9100);
                INSERT INTO upgrades VALUES (3, '2026-01-01');
                INSERT INTO influx_destinations VALUES (1, 'http://127.0.0.1:1', 'dyno');
                INSERT INTO influx_rates VALUES (1, 1, 100);
                INSERT INTO influx_parts VALUES (1, 1, 'a', 1, 0, 0, 1, 0, 9, 0, 9, 0, NULL);
                INSERT INTO influx_refusals VALUES (1, 1, 0, 9, '2026-01-01', 'too old')
                """
            )
        );
        using var store = Store.Open(lab.Data);
        store.Doubts.Replace(1, 0, [new(1, 2, 30, default)]);
    }
}
