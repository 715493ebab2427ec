using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Integrity;

/// <summary>
/// The table <c>history</c>: how often each start of Dyno has recorded, corrected, pruned or deleted. What follows from
/// merely opening a store, such as recovery and plotting levels, does not count.
/// </summary>
internal static class History
{
    private static readonly string[] Changes =
    [
        "UPDATE OF samples, hidden ON main.recordings WHEN NOT (OLD.hidden AND NEW.hidden)",
        "INSERT ON main.undo_steps",
        "DELETE ON main.undo_steps",
        "INSERT ON main.pruned",
    ];

    /// <summary>Counts a connection's changes under a name of its own.</summary>
    public static string NewTriggers()
    {
        var count =
            $"INSERT INTO history VALUES ('{Guid.NewGuid():N}', 1) "
            + "ON CONFLICT DO UPDATE SET changes = changes + 1;";
        return string.Concat(
            Changes.Select(
                (change, i) =>
                    Invariant($"CREATE TEMP TRIGGER IF NOT EXISTS change_{i} AFTER {change} BEGIN {count} END;")
            )
        );
    }

    public static Dictionary<string, long> Read(Sql sql) =>
        sql.Query("SELECT writer, changes FROM history", row => (row.GetString(0), row.GetInt64(1))).ToDictionary();
}
