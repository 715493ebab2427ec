using System.Text.Json;
using Dyno.Analysis;
using Microsoft.Data.Sqlite;

namespace Dyno.Storage.Sqlite;

/// <summary>How values that SQLite has no type for are written to a column and read from it.</summary>
internal static class StoredValue
{
    public static object Of(object? value) =>
        value switch
        {
            null => DBNull.Value,
            Enum name => JsonNamingPolicy.KebabCaseLower.ConvertName(name.ToString()),
            DateTimeOffset date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => value,
        };

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, DynoJson.Stored);

    public static T GetJson<T>(this SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize<T>(row.GetString(column), DynoJson.Stored)
        ?? throw new JsonException("The value is null.");

    public static T GetEnum<T>(this SqliteDataReader row, int column)
        where T : struct, Enum =>
        Enum.TryParse<T>(
            row.GetString(column).Replace("-", "", StringComparison.Ordinal),
            ignoreCase: true,
            out var name
        )
            ? name
            : throw new JsonException($"'{row.GetString(column)}' is not a known name.");

    public static DateTimeOffset? GetDate(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : DateTimeOffset.Parse(row.GetString(column), CultureInfo.InvariantCulture);
}
