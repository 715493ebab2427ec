using System.Buffers.Binary;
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

    /// <summary>The number of bytes written; null when the values are not decimals.</summary>
    public static int? Encode(ReadOnlySpan<double> values, Span<byte> bytes)
    {
        if (Places(values) is not { } places)
            return null;
        bytes[0] = (byte)places;
        var scale = PowersOfTen.Exact[places];
        var at = 1;
        var previous = 0L;
        foreach (var value in values)
        {
            if (!IsWhole(value, scale, out var whole))
            {
                bytes[at] = InFull;
                BinaryPrimitives.WriteDoubleLittleEndian(bytes[(at + 1)..], value);
                at += MaxBytesPerValue;
                continue;
            }

            var step = whole - previous;
            previous = whole;
            var code = (ulong)((step << 1) ^ (step >> 63)) + 1;
            for (; code >= 0x80; code >>= 7)
                bytes[at++] = (byte)(code | 0x80);
            bytes[at++] = (byte)code;
        }

        return at;
    }

    public static int Decode(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        var scale = PowersOfTen.Exact[bytes[0]];
        var at = 1;
        var whole = 0L;
        foreach (ref var value in values)
        {
            ulong part = bytes[at++];
            if (part == InFull)
            {
                value = BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..]);
                at += sizeof(double);
                continue;
            }

            var code = part & 0x7F;
            for (var shift = 7; part >= 0x80; shift += 7)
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
