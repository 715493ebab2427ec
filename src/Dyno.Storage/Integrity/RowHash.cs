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

    private static void Calculate(sqlite3_context context, object state, sqlite3_value[] values)
    {
        var hash = 0L;
        foreach (var value in values)
            hash = Next(hash, value);
        raw.sqlite3_result_int64(context, hash);
    }

    /// <summary>Each value is hashed with the hash so far, plus its type, as the seed.</summary>
    private static long Next(long hash, sqlite3_value value)
    {
        var type = raw.sqlite3_value_type(value);
        if (type is raw.SQLITE_TEXT or raw.SQLITE_BLOB)
            return Of(raw.sqlite3_value_blob(value), hash + type);
        var bits = raw.sqlite3_value_int64(value);
        if (type == raw.SQLITE_FLOAT)
        {
            // SQLite keeps a whole number in a REAL column as an integer, and may hand it over as either.
            var number = raw.sqlite3_value_double(value);
            if (number == bits)
                type = raw.SQLITE_INTEGER;
            else
                bits = BitConverter.DoubleToInt64Bits(number);
        }

        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, bits);
        return Of(bytes, hash + type);
    }

    private static long Of(ReadOnlySpan<byte> bytes, long seed) => (long)XxHash3.HashToUInt64(bytes, seed);
}
