using System.Buffers.Binary;
using System.IO.Hashing;
using SQLitePCL;

namespace Dyno.Storage.Integrity;

/// <summary>
/// The SQL function <c>row_hash(…)</c> of Dyno's own connections. Its values are stored, so it never changes.
/// </summary>
internal static class RowHash
{
    public static void AddTo(sqlite3 connection) =>
        raw.sqlite3_create_function(connection, "row_hash", -1, raw.SQLITE_DETERMINISTIC, null, Calculate);

    public static long Next(long hash, long value) => Of(value, hash + raw.SQLITE_INTEGER);

    /// <summary>SQLite keeps a whole number in a REAL column as an integer, and may hand it over as either.</summary>
    public static long Next(long hash, double value) =>
        value == (long)value
            ? Next(hash, (long)value)
            : Of(BitConverter.DoubleToInt64Bits(value), hash + raw.SQLITE_FLOAT);

    public static long Next(long hash, ReadOnlySpan<byte> blob) => Of(blob, hash + raw.SQLITE_BLOB);

    private static void Calculate(sqlite3_context context, object state, sqlite3_value[] values)
    {
        var hash = 0L;
        foreach (var value in values)
            hash = Next(hash, value);
        raw.sqlite3_result_int64(context, hash);
    }

    /// <summary>Each value is hashed with the hash so far, plus its type, as the seed.</summary>
    private static long Next(long hash, sqlite3_value value) =>
        raw.sqlite3_value_type(value) switch
        {
            raw.SQLITE_FLOAT => Next(hash, raw.sqlite3_value_double(value)),
            raw.SQLITE_BLOB => Next(hash, raw.sqlite3_value_blob(value)),
            raw.SQLITE_TEXT => Of(raw.sqlite3_value_blob(value), hash + raw.SQLITE_TEXT),
            var type => Of(raw.sqlite3_value_int64(value), hash + type),
        };

    private static long Of(long bits, long seed)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, bits);
        return Of(bytes, seed);
    }

    private static long Of(ReadOnlySpan<byte> bytes, long seed) => (long)XxHash3.HashToUInt64(bytes, seed);
}
