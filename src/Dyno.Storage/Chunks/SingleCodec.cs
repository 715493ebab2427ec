using System.Numerics;
using System.Runtime.InteropServices;

namespace Dyno.Storage.Chunks;

/// <summary>Columns whose values all came as float32.</summary>
internal static class SingleCodec
{
    private static int Half => Vector<double>.Count;

    public static bool Fits(ReadOnlySpan<double> values)
    {
        var i = 0;
        for (; i <= values.Length - Half; i += Half)
        {
            var lanes = new Vector<double>(values[i..]);
            if (Vector.AsVectorInt64(Vector.WidenLower(Vector.Narrow(lanes, lanes))) != Vector.AsVectorInt64(lanes))
                return false;
        }

        while (i < values.Length && ColumnCodec.SameBits((float)values[i], values[i]))
            i++;
        return i == values.Length;
    }

    /// <summary>Returns the number of bytes written.</summary>
    public static int Encode(ReadOnlySpan<double> values, Span<byte> bytes)
    {
        var singles = MemoryMarshal.Cast<byte, float>(bytes);
        var i = 0;
        for (; i <= values.Length - 2 * Half; i += 2 * Half)
        {
            Vector
                .Narrow(new Vector<double>(values[i..]), new Vector<double>(values[(i + Half)..]))
                .CopyTo(singles[i..]);
        }
        for (; i < values.Length; i++)
            singles[i] = (float)values[i];
        return sizeof(float) * values.Length;
    }

    public static void Decode(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        var singles = MemoryMarshal.Cast<byte, float>(bytes);
        var i = 0;
        for (; i <= values.Length - 2 * Half; i += 2 * Half)
        {
            Vector.Widen(new Vector<float>(singles[i..]), out var low, out var high);
            low.CopyTo(values[i..]);
            high.CopyTo(values[(i + Half)..]);
        }

        for (; i < values.Length; i++)
            values[i] = singles[i];
    }
}
