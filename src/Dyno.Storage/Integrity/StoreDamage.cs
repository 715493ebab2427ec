using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace Dyno.Storage.Integrity;

/// <summary>Finds damage to what results rest on, without reading samples or levels.</summary>
internal static class StoreDamage
{
    private const int MostNamed = 10;

    /// <summary>Names what lists leave out and what cannot be trusted. Null when all is sound.</summary>
    public static string? DamageWarning(this Store store)
    {
        List<string> found;
        try
        {
            found = store.Database.Read(sql =>
                CheckedTable
                    .Essential.SelectMany(table => Checksums.Verify(sql, table))
                    .Select(each => each.Message)
                    .ToList()
            );
        }
        catch (StoreException failure)
        {
            return failure.Message;
        }

        var more =
            found.Count > MostNamed ? Invariant($" Damage was found in {found.Count - MostNamed} more places.") : "";
        return found.Count == 0
            ? null
            : $"{string.Join(" ", found.Take(MostNamed))}{more} Run dyno check, which says how to repair the store.";
    }

    /// <summary>The first damage to what a recording's results rest on, or to one of its cuts.</summary>
    public static Mismatch? DamageIn(this Store store, long recording) =>
        store.Database.Read(sql =>
            CheckedTable
                .Essential.Where(table => table.IsPerRecording && table != CheckedTable.EarlierSettings)
                .SelectMany(table => Checksums.Verify(sql, table, recording))
                .FirstOrDefault()
        ) ?? store.Cuts.DamageOver(recording, SampleRange.All);

    /// <exception cref="StoreException">The item's rows are not as Dyno wrote them.</exception>
    public static void RequireSound(this Sql sql, CheckedTable table, long item)
    {
        if (Checksums.Verify(sql, table, item) is [var damage])
            throw damage.Refusal();
    }

    /// <summary>Gives an older store its checksums. What cannot be read gets none, and so counts as damaged.</summary>
    public static void AcceptOlderStore(Sql sql)
    {
        foreach (var table in CheckedTable.All)
            Checksums.Accept(sql, table);
        foreach (var table in CheckedTable.Essential)
        {
            var items = sql.Query("SELECT item FROM checksums WHERE part = $1", row => row.GetInt64(0), table.Name);
            foreach (var item in items.Where(item => !IsReadable(sql, table, item)))
                sql.Execute("DELETE FROM checksums WHERE part = $1 AND item = $2", table.Name, item);
        }
    }

    /// <summary>False for a cut or recording that would stop a list.</summary>
    public static bool IsReadable(Sql sql, CheckedTable table, long item)
    {
        try
        {
            if (table == CheckedTable.Cuts)
                sql.Query($"{CutTable.Select} WHERE id = $1", CutTable.FromRow, item);
            else if (table == CheckedTable.Recordings)
                sql.Query($"{RecordingRow.Select} WHERE id = $1", RecordingRow.Info, item);
            return true;
        }
        catch (Exception failure) when (IsUnreadable(failure))
        {
            return false;
        }
    }

    /// <summary>How reading a row with arbitrary content can fail.</summary>
    public static bool IsUnreadable(Exception failure) =>
        failure
            is JsonException
                or FormatException
                or OverflowException
                or InputException
                or ArgumentException
                or InvalidCastException
                or InvalidOperationException
                or SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_ERROR };
}
