using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using Dyno.Analysis.Signals;

namespace Dyno.Storage.Chunks;

/// <summary>
/// Values that were printed with a few decimals, as steps between whole numbers of the last place. A value that would
/// not come back bit for bit, such as NaN or −0, is written out in full.
/// </summary>
internal static class DecimalCodec
{
    public const int MaxBytesPerValue = 9;
    private const double LargestWhole = 1e15;
    private const int Probes = 32;
    private const byte InFull = 0;
    private const long NotWhole = long.MinValue;
    private const int BatchValues = 512;

    /// <summary>1.5 × 2^52. Adding it rounds to a whole number, which then stands in the sum's lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    /// <summary>The number of bytes written; null when the values are not decimals.</summary>
    public static int? Encode(ReadOnlySpan<double> values, Span<byte> bytes)
    {
        if (Places(values) is not { } places)
            return null;
        bytes[0] = (byte)places;
        var at = 1;
        var previous = 0L;
        Span<long> wholes = stackalloc long[BatchValues];
        for (var from = 0; from < values.Length; from += BatchValues)
        {
            var batch = values.Slice(from, Math.Min(BatchValues, values.Length - from));
            ToWholes(batch, PowersOfTen.Exact[places], wholes);
            at += WriteSteps(batch, wholes, ref previous, bytes[at..]);
        }

        return at;
    }

    [MethodImpl(Lanes.Hot)]
    public static int Decode(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        var scale = PowersOfTen.Exact[bytes[0]];
        var at = 1;
        var whole = 0L;
        foreach (ref var value in values)
        {
            ulong part = bytes[at];
            if (part == InFull)
            {
                value = BinaryPrimitives.ReadDoubleLittleEndian(bytes[(at + 1)..]);
                at += MaxBytesPerValue;
                continue;
            }

            // Noise mixes codes of one and two bytes at random, so no branch tells them apart.
            var more = (int)(part >> 7);
            var code = part & 0x7F;
            part = bytes[at + more];
            code |= (part & 0x7F & (ulong)-(long)more) << 7;
            at += 1 + more;
            for (var shift = 14; part >= 0x80; shift += 7)
            {
                part = bytes[at++];
                code |= (part & 0x7F) << shift;
            }

            code--;
            whole += (long)(code >> 1) ^ -(long)(code & 1);
            value = whole / scale;
        }

        return at;
    }

    /// <summary>Each value in units of the last place, or <see cref="NotWhole"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void ToWholes(ReadOnlySpan<double> values, double scale, Span<long> wholes)
    {
        var rounder = new Vector<double>(Rounder);
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var lanes = new Vector<double>(values[i..]);
            var shifted = lanes * scale + rounder;
            var rounded = shifted - rounder;
            var fits =
                Vector.LessThan(Vector.Abs(rounded), new Vector<double>(LargestWhole))
                & Vector.Equals(Vector.AsVectorInt64(rounded / scale), Vector.AsVectorInt64(lanes));
            var whole = Vector.AsVectorInt64(shifted) - Vector.AsVectorInt64(rounder);
            Vector.ConditionalSelect(fits, whole, new Vector<long>(NotWhole)).CopyTo(wholes[i..]);
        }

        for (; i < values.Length; i++)
            wholes[i] = IsWhole(values[i], scale, out var whole) ? whole : NotWhole;
    }

    [MethodImpl(Lanes.Hot)]
    private static int WriteSteps(ReadOnlySpan<double> values, Span<long> wholes, ref long last, Span<byte> bytes)
    {
        var at = 0;
        var previous = last;
        for (var i = 0; i < values.Length; i++)
        {
            if (wholes[i] == NotWhole)
            {
                bytes[at] = InFull;
                BinaryPrimitives.WriteDoubleLittleEndian(bytes[(at + 1)..], values[i]);
                at += MaxBytesPerValue;
                continue;
            }

            var step = wholes[i] - previous;
            previous = wholes[i];
            var code = (ulong)((step << 1) ^ (step >> 63)) + 1;
            for (; code >= 1 << 14; code >>= 7)
                bytes[at++] = (byte)(code | 0x80);

            // The last one or two bytes, without a branch. A second byte that is not needed is written over.
            var more = (0x7F - code) >> 63;
            bytes[at] = (byte)(code | (more << 7));
            bytes[at + 1] = (byte)(code >> 7);
            at += 1 + (int)more;
        }

        last = previous;
        return at;
    }

    /// <summary>
    /// The most decimal places among values spread over the column, unless over a quarter of those have no end.
    /// </summary>
    private static int? Places(ReadOnlySpan<double> values)
    {
        var most = 0;
        var misfits = 0;
        var probed = 0;

        // An uneven stride does not fall into step with the last digit of a column that counts up.
        var stride = (values.Length / Probes) | 1;
        for (var i = 0; i < values.Length; i += stride + probed % 2, probed++)
        {
            var places = most;
            while (places < PowersOfTen.Exact.Length && !IsWhole(values[i], PowersOfTen.Exact[places], out _))
                places++;
            if (places < PowersOfTen.Exact.Length)
                most = places;
            else if (values[i] != 0)
                misfits++;
        }

        return misfits * 4 <= probed ? most : null;
    }

    private static bool IsWhole(double value, double scale, out long whole)
    {
        var scaled = Math.Round(value * scale);
        whole = double.ConvertToIntegerNative<long>(scaled);
        return Math.Abs(scaled) < LargestWhole && ColumnCodec.SameBits(whole / scale, value);
    }
}
