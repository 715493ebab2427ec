using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Storage.Integrity;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// Brings a file to the current version: the number of scripts in Migrations. A released one never changes.
/// </summary>
internal static class Schema
{
    /// <summary>"Dyno" in ASCII.</summary>
    private const int ApplicationId = 0x44796E6F;
    private const int PageBytes = 16384;
    private const int FirstWithChecksums = 3;

    private static readonly string[] Migrations =
    [
        .. typeof(Schema)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("Migrations.", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];

    public static int Version => Migrations.Length;

    /// <summary>
    /// Sets a connection up for writing. Returns false when the file still needs <see cref="Upgrade"/>.
    /// </summary>
    public static bool Prepare(Sql writer, string path, long logBytes)
    {
        var version = UsableVersion(writer, path);

        // Only a file without tables can be given auto_vacuum, which lets deleted data shrink it.
        if (version == 0)
            writer.Execute(Invariant($"PRAGMA page_size = {PageBytes}; PRAGMA auto_vacuum = INCREMENTAL"));
        writer.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 16777216");
        writer.Execute(Invariant($"PRAGMA wal_autocheckpoint = {Math.Max(1, logBytes / PageBytes)}"));

        // Without recursive triggers, a row that REPLACE removes would stay in its checksum.
        writer.Execute("PRAGMA temp_store = MEMORY; PRAGMA recursive_triggers = ON");
        return version == Version;
    }

    public static void Upgrade(Sql sql, string path)
    {
        // Another process may have got here first.
        var version = UsableVersion(sql, path);
        if (version == Version)
            return;
        if (version > 0)
            RequireNoRun(Path.GetDirectoryName(path)!);
        RunScripts(sql, path);
        if (version < FirstWithChecksums)
            StoreDamage.AcceptOlderStore(sql);
        sql.Script(Invariant($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}"));
    }

    public static void RunScripts(Sql sql, string path)
    {
        foreach (var name in Migrations.Skip(UsableVersion(sql, path)))
        {
            using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
            sql.Script(script.ReadToEnd());
        }
    }

    public static InputException Foreign(string path) =>
        new(
            "not-a-store",
            $"{path} is not a Dyno store, and was left as it is. Move it away, or choose another folder with "
                + $"{Say.Setting("data")}."
        );

    /// <summary>What an older Dyno went on writing would have no checksums, and count as damaged.</summary>
    private static void RequireNoRun(string folder)
    {
        using var free = FileLock.TryTake(folder, "run")
            ?? throw new InputException(
                "store-in-use",
                $"An older Dyno is recording into {folder}. Stop it first, so that the store can be upgraded."
            );
    }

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
