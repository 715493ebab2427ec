using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// Brings a file to the current version: the number of scripts in Migrations. A released one never changes.
/// </summary>
internal static class Schema
{
    /// <summary>"Dyno" in ASCII.</summary>
    private const int ApplicationId = 0x44796E6F;

    private static readonly string[] Migrations =
    [
        .. typeof(Schema)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("Migrations.", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];

    public static int Version => Migrations.Length;

    public static void Prepare(Database database, Sql writer, string path)
    {
        var version = UsableVersion(writer, path);

        // Only a file without tables can be given auto_vacuum, which lets deleted data shrink it.
        if (version == 0)
            writer.Execute("PRAGMA page_size = 16384; PRAGMA auto_vacuum = INCREMENTAL");
        writer.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16777216");
        if (version == Version)
            return;
        database.Write(sql =>
        {
            // Another process may have got here first.
            foreach (var name in Migrations.Skip(UsableVersion(sql, path)))
            {
                using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
                sql.Script(script.ReadToEnd());
            }

            sql.Script(Invariant($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}"));
        });
    }

    public static InputException Foreign(string path) =>
        new(
            "not-a-store",
            $"{path} is not a Dyno store, and was left as it is. Move it away, or choose another folder with "
                + $"{Say.Setting("data")}."
        );

    private static int UsableVersion(Sql sql, string path)
    {
        var (application, version, entries) = sql.Query(
            """
            SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
            FROM pragma_application_id, pragma_user_version
            """,
            row => (row.GetInt32(0), row.GetInt32(1), row.GetInt32(2))
        )[0];
        if ((application, version, entries) is not ((0, 0, 0) or (ApplicationId, > 0, _)))
            throw Foreign(path);
        return version <= Version
            ? version
            : throw new InputException(
                "newer-store",
                $"{path} is a store of version {version}, from a newer Dyno; this one knows up to version {Version}. "
                    + $"It was left as it is. Update Dyno, or choose another folder with {Say.Setting("data")}."
            );
    }
}
