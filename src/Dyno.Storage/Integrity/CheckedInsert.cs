using Dyno.Storage.Sqlite;
using SQLitePCL;

namespace Dyno.Storage.Integrity;

/// <summary>
/// Inserts rows of one item into a table that <see cref="CheckedTable.IsFilledInBulk"/>. A row's values are given in
/// the order of the table's columns, and <see cref="Finish"/> enters all rows in the checksum at once.
/// </summary>
internal sealed class CheckedInsert(Sql sql, CheckedTable table, long item)
{
    private readonly sqlite3_stmt statement = sql.Bare(table.Insert);
    private int column;
    private long hash;
    private long rows;
    private long checksum;

    public void Add(bool value) => Add(value ? 1L : 0L);

    public void Add(long value)
    {
        sql.Require(raw.sqlite3_bind_int64(statement, ++column, value));
        hash = RowHash.Next(hash, value);
    }

    public void Add(double value)
    {
        sql.Require(raw.sqlite3_bind_double(statement, ++column, value));
        hash = RowHash.Next(hash, value);
    }

    public void Add(ReadOnlySpan<byte> value)
    {
        sql.Require(raw.sqlite3_bind_blob(statement, ++column, value));
        hash = RowHash.Next(hash, value);
    }

    public void EndRow()
    {
        // Resetting gives the step's failure, and leaves the statement fit for another try.
        raw.sqlite3_step(statement);
        sql.Require(raw.sqlite3_reset(statement));
        rows++;
        checksum ^= hash;
        hash = 0;
        column = 0;
    }

    public void Finish()
    {
        if (rows > 0)
            Checksums.Add(sql, table, item, rows, checksum);
    }
}
