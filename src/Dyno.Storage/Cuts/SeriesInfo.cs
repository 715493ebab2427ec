using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>A series with the counts of its cuts.</summary>
internal sealed record SeriesInfo(string Name, long Cuts, long Excluded, long WithChip, bool Simulated)
{
    public static List<SeriesInfo> ReadAll(Sql sql) =>
        sql.Query(
            $"""
            SELECT cut ->> 'series' AS name, count(*), sum(cut ->> 'excluded'),
              sum(cut ->> '$.results.shear_angle_source' IS 'chip'), min(cut ->> 'simulated')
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
        );
}
