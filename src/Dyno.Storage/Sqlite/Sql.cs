using Dyno.Storage.Integrity;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// One connection, for one thread at a time. Values stand in a statement as <c>$1</c>, <c>$2</c> and so on; enums and
/// dates are stored as JSON spells them.
/// </summary>
internal sealed class Sql : IDisposable
{
    private const int MaxPrepared = 128;
    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> prepared = [];
    private readonly Dictionary<string, sqlite3_stmt> bare = [];
    private bool syncs = true;

    public Sql(string path)
    {
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Pooling = false,
                ForeignKeys = true,
            }.ToString()
        );
        connection.Open();
        RowHash.AddTo(connection.Handle!);
    }

    public bool InTransaction => raw.sqlite3_get_autocommit(connection.Handle) == 0;

    /// <summary>Returns the number of rows changed.</summary>
    public int Execute(string statement, params ReadOnlySpan<object?> values) =>
        Command(statement, values).ExecuteNonQuery();

    public List<T> Query<T>(string statement, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> values)
    {
        using var reader = Command(statement, values).ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    }

    /// <summary>The first value of the first row; null when there is none.</summary>
    public long? Number(string statement, params ReadOnlySpan<object?> values) =>
        Query(statement, row => row.IsDBNull(0) ? (long?)null : row.GetInt64(0), values).FirstOrDefault();

    /// <summary>A statement for SQLite's own interface, where it runs very often. The connection owns it.</summary>
    public sqlite3_stmt Bare(string statement)
    {
        if (bare.TryGetValue(statement, out var known))
            return known;
        Require(raw.sqlite3_prepare_v2(connection.Handle, statement, out var made));
        return bare[statement] = made;
    }

    /// <summary>Throws unless SQLite's result code is a success.</summary>
    public void Require(int code)
    {
        if (code != raw.SQLITE_OK)
            SqliteException.ThrowExceptionForRC(code, connection.Handle);
    }

    /// <summary>Whether the next commits wait for the disk. Only between transactions.</summary>
    public void SyncCommits(bool wanted)
    {
        if (wanted != syncs)
            Script(wanted ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
        syncs = wanted;
    }

    /// <summary>Runs statements without values to their end, and fails at once where the database is locked.</summary>
    public void Script(string statements) => Require(raw.sqlite3_exec(connection.Handle, statements));

    /// <summary>Starts a writing transaction, unless another connection has one.</summary>
    public bool TryBeginWriting()
    {
        var code = raw.sqlite3_exec(connection.Handle, "BEGIN IMMEDIATE");
        if (code != raw.SQLITE_BUSY)
            SqliteException.ThrowExceptionForRC(code, connection.Handle);
        return code == raw.SQLITE_OK;
    }

    /// <summary>Copies the database page by page, through this connection's open files.</summary>
    public void CopyTo(Sql other) => connection.BackupDatabase(other.connection);

    /// <summary>
    /// Moves the log into the file and cuts it to nothing. False while others use it or the disk is full.
    /// </summary>
    public bool TryEmptyLog() =>
        raw.sqlite3_wal_checkpoint_v2(connection.Handle, "main", raw.SQLITE_CHECKPOINT_TRUNCATE, out _, out _)
        == raw.SQLITE_OK;

    /// <summary>Closing the connection will not write the log into the file.</summary>
    public void KeepLogOnClose() =>
        raw.sqlite3_db_config(connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _);

    public void Dispose()
    {
        ForgetPrepared();
        foreach (var statement in bare.Values)
            statement.Dispose();
        connection.Dispose();
    }

    private SqliteCommand Command(string statement, ReadOnlySpan<object?> values)
    {
        if (!prepared.TryGetValue(statement, out var command))
        {
            if (prepared.Count == MaxPrepared)
                ForgetPrepared();
            command = prepared[statement] = new SqliteCommand(statement, connection);
        }

        var parameters = command.Parameters;
        if (parameters.Count != values.Length)
        {
            parameters.Clear();
            for (var i = 1; i <= values.Length; i++)
                parameters.AddWithValue(Invariant($"${i}"), null);
        }

        for (var i = 0; i < values.Length; i++)
            parameters[i].Value = StoredValue.Of(values[i]);
        return command;
    }

    private void ForgetPrepared()
    {
        foreach (var command in prepared.Values)
            command.Dispose();
        prepared.Clear();
    }
}
