using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>A series with the counts of its cuts.</summary>
internal sealed record SeriesInfo(string Name, long Cuts, long Excluded, long WithChip, bool Simulated)
{
    /// <summary>Those of its cuts, in alphabetical order.</summary>
    public IReadOnlyList<string> Processes { get; init; } = [];

    public static List<SeriesInfo> ReadAll(Sql sql) =>
        sql.Query(
            $"""
            SELECT cut ->> 'series' AS name, count(*), sum(cut ->> 'excluded'),
              sum(cut ->> '$.results.shear_angle_source' IS 'chip'), min(cut ->> 'simulated'),
              group_concat(DISTINCT coalesce(cut ->> '$.conditions.process', 'turning'))
            FROM cuts WHERE {CutTable.Visible} AND {CutTable.SoundAnd("cut ->> 'series' IS NOT NULL")}
            GROUP BY name ORDER BY max(id) DESC
            """,
            row => new SeriesInfo(
                row.GetString(0),
                row.GetInt64(1),
                row.GetInt64(2),
                row.GetInt64(3),
                row.GetBoolean(4)
            )
            {
                Processes = [.. row.GetString(5).Split(',').Order(StringComparer.Ordinal)],
            }
        );
}
