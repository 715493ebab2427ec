using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Dyno.Acquisition.Protocols.Gsv;

/// <summary>The two bytes after <c>AA</c> that describe a measurement frame, without its flags.</summary>
internal readonly record struct GsvHeader(byte Kind, byte Type)
{
    public int Values => (Kind & 0x0F) + 1;

    /// <summary>2 and 3 are integers; 4 is a float.</summary>
    public int ValueBytes => ((Type >> 4) & 7) + 1;

    public bool HasCrc => (Kind & 0x20) != 0;

    public int Length => (HasCrc ? 6 : 4) + Values * ValueBytes;

    public static GsvHeader? At(ReadOnlySpan<byte> bytes) =>
        bytes is [GsvFrame.Prefix, var kind, >= 0x90 and < 0xC0 and var type, ..] && (kind & 0xD0) == 0x10
            ? new GsvHeader(kind, (byte)(type & 0xF0))
            : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Frames(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= Length
        && bytes[0] == GsvFrame.Prefix
        && bytes[1] == Kind
        && (bytes[2] & 0xF0) == Type
        && bytes[Length - 1] == GsvFrame.Suffix
        && (!HasCrc || Crc.Ends(bytes[1..(Length - 1)]));
}

/// <summary>
/// The frames of a GSV-8 or GSV-6: <c>AA</c>, two header bytes, big-endian data, an optional CRC, <c>85</c>.
/// </summary>
internal static class GsvFrame
{
    public const byte Prefix = 0xAA;
    public const byte Suffix = 0x85;

    /// <summary>The integers reach 105 % of the nominal range.</summary>
    private const double Headroom = 1.05;

    /// <summary>
    /// The length that a response starting here claims, or 0. Dyno asks nothing that has 15 bytes or more to answer.
    /// </summary>
    public static int ResponseLength(ReadOnlySpan<byte> bytes) =>
        bytes is [Prefix, var kind, ..] && (kind & 0xD0) == 0x50 ? 4 + (kind & 0x0F) + ((kind >> 5) & 1) : 0;

    public static bool IsResponse(ReadOnlySpan<byte> frame) =>
        frame[^1] == Suffix && ((frame[1] & 0x20) == 0 || Crc8(frame[1..^2]) == frame[^2]);

    /// <summary>
    /// Floats as they are, integers as fractions of the range; each times the scale. Then the two overload bits.
    /// </summary>
    public static void Read(ReadOnlySpan<byte> frame, GsvHeader header, bool isGsv6, double scale, Span<double> row)
    {
        var data = frame[3..];
        var flags = frame[2] & 3;
        if (header.ValueBytes == 4)
        {
            for (var i = 0; i < row.Length - 1; i++)
                row[i] = BinaryPrimitives.ReadSingleBigEndian(data[(4 * i)..]) * scale;
        }
        else
        {
            var half = 1 << (8 * header.ValueBytes - 1);
            for (var i = 0; i < row.Length - 1; i++, data = data[header.ValueBytes..])
            {
                var code =
                    header.ValueBytes == 3 ? (data[0] << 16 | data[1] << 8 | data[2]) - half
                    : isGsv6 ? BinaryPrimitives.ReadInt16BigEndian(data)
                    : BinaryPrimitives.ReadUInt16BigEndian(data) - half;
                flags |= code == -half || code == half - 1 ? 1 : 0;
                row[i] = code * Headroom / half * scale;
            }
        }

        row[^1] = flags;
    }

    private static int Crc8(ReadOnlySpan<byte> bytes)
    {
        var crc = 0;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc << 1) ^ ((crc >> 7) * 0x107);
        }

        return crc;
    }
}
