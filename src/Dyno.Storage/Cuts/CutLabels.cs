using System.Text.Json;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>What a cut can be filtered by. Much quicker to read than the whole cut.</summary>
internal sealed record CutLabels(string? Series, string? Material, string? Tool, string[] Flags, bool Excluded)
{
    public static List<CutLabels> ReadAll(Sql sql) =>
        sql.Query(
            $"""
            SELECT cut ->> 'series', cut ->> 'material', cut ->> 'tool', cut -> 'flags', cut ->> 'excluded'
            FROM cuts WHERE {CutTable.Visible} AND {CutTable.Sound}
            """,
            row => new CutLabels(
                row[0] as string,
                row[1] as string,
                row[2] as string,
                JsonSerializer.Deserialize<string[]>(row.GetString(3))!,
                row.GetBoolean(4)
            )
        );
}
