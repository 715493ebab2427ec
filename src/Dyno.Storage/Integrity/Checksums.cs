using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Integrity;

/// <summary>
/// The table <c>checksums</c>. Temporary triggers keep it in step with Dyno's own writing and with nobody else's. They
/// only add and take away hashes, so a later change to a damaged row does not make it sound.
/// </summary>
internal static class Checksums
{
    /// <summary>SQLite has no operator for the exclusive or.</summary>
    private const string Accumulate = """
        ON CONFLICT DO UPDATE SET entries = entries + excluded.entries,
          checksum = (checksum | excluded.checksum) - (checksum & excluded.checksum)
        """;

    public static string Triggers => string.Concat(CheckedTable.All.Select(TriggersOf));

    /// <summary>Enters rows that no trigger has seen, by the exclusive or of their hashes.</summary>
    public static void Add(Sql sql, CheckedTable table, long item, long rows, long checksum) =>
        sql.Execute($"INSERT INTO checksums VALUES ($1, $2, $3, $4) {Accumulate}", table.Name, item, rows, checksum);

    /// <summary>The items that are not as Dyno wrote them: all, or only <paramref name="item"/>.</summary>
    public static List<Mismatch> Verify(Sql sql, CheckedTable table, long? item = null)
    {
        var stored = Stored(sql, table, item);
        var actual = Actual(sql, table, item);
        return
        [
            .. stored
                .Keys.Union(actual.Keys)
                .Where(key => !stored.TryGetValue(key, out var sum) || sum != actual.GetValueOrDefault(key))
                .Order()
                .Select(key => new Mismatch(
                    table,
                    key,
                    stored.GetValueOrDefault(key).Entries,
                    actual.GetValueOrDefault(key).Entries
                )),
        ];
    }

    public static bool IsSound(Sql sql, CheckedTable table, long item) => Verify(sql, table, item).Count == 0;

    /// <summary>Takes the rows as they are now for sound: all, or those of <paramref name="item"/>.</summary>
    public static void Accept(Sql sql, CheckedTable table, long? item = null)
    {
        sql.Execute("DELETE FROM checksums WHERE part = $1 AND ($2 IS NULL OR item = $2)", table.Name, item);
        foreach (var (key, sum) in Actual(sql, table, item))
            sql.Execute("INSERT INTO checksums VALUES ($1, $2, $3, $4)", table.Name, key, sum.Entries, sum.Checksum);
    }

    /// <summary>Keeps a change only if it gives back exactly the rows that Dyno wrote.</summary>
    public static bool TryRestore(Sql sql, CheckedTable table, long item, Action change)
    {
        var written = Stored(sql, table, item).GetValueOrDefault(item);
        sql.Script("SAVEPOINT restore");
        change();
        var restored = written.Entries > 0 && written == Actual(sql, table, item).GetValueOrDefault(item);
        if (restored)
            Accept(sql, table, item);
        sql.Script(restored ? "RELEASE restore" : "ROLLBACK TO restore; RELEASE restore");
        return restored;
    }

    /// <summary>The names in <c>checksums</c> that are no table's.</summary>
    public static List<string> Strays(Sql sql) =>
        [
            .. sql.Query("SELECT DISTINCT part FROM checksums", row => row.GetString(0))
                .Except(CheckedTable.All.Select(table => table.Name)),
        ];

    private static Dictionary<long, Sum> Stored(Sql sql, CheckedTable table, long? item) =>
        sql.Query(
                $"SELECT item, entries, checksum FROM checksums WHERE part = $2 {(item is null ? "" : "AND item = $1")}",
                row => (row.GetInt64(0), new Sum(row.GetInt64(1), row.GetInt64(2))),
                item,
                table.Name
            )
            .DistinctBy(entry => entry.Item1)
            .ToDictionary();

    private static Dictionary<long, Sum> Actual(Sql sql, CheckedTable table, long? item)
    {
        var name = table.Name;
        var only = item is null ? "" : $"WHERE {table.Item(name)} = $1";
        var sums = new Dictionary<long, Sum>();
        sql.Query(
            $"SELECT ifnull({table.Item(name)}, 0), {table.Hash(name)} FROM {name} {only}",
            row =>
            {
                var key = row.GetInt64(0);
                var before = sums.GetValueOrDefault(key);
                sums[key] = new Sum(before.Entries + 1, before.Checksum ^ row.GetInt64(1));
                return true;
            },
            item
        );
        return sums;
    }

    private static string TriggersOf(CheckedTable table)
    {
        string Count(string row, string entries) =>
            $"INSERT INTO checksums VALUES ('{table.Name}', {table.Item(row)}, {entries}, {table.Hash(row)}) "
            + $"{Accumulate};";
        string On(string change, string statements) =>
            $"CREATE TEMP TRIGGER IF NOT EXISTS {table.Name}_{change} AFTER {change} ON main.{table.Name} "
            + $"BEGIN {statements} END;";

        var old = table.Item("OLD");
        var add = Count("NEW", "1");
        var remove =
            Count("OLD", "-1") + $"DELETE FROM checksums WHERE part = '{table.Name}' AND item = {old} AND entries = 0;";

        // Damage goes with the recording or cut that had it.
        var owned = CheckedTable.All.Where(other =>
            table == CheckedTable.Recordings ? other.IsPerRecording : table == CheckedTable.Cuts && other.IsPerCut
        );
        var names = string.Join(", ", owned.Select(other => $"'{other.Name}'"));
        var forget = names.Length == 0 ? remove : $"DELETE FROM checksums WHERE part IN ({names}) AND item = {old};";
        return (table.IsFilledInBulk ? "" : On("INSERT", add)) + On("UPDATE", add + remove) + On("DELETE", forget);
    }

    private readonly record struct Sum(long Entries, long Checksum);
}
