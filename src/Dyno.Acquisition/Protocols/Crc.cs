using System.Buffers.Binary;

namespace Dyno.Acquisition.Protocols;

/// <summary>CRC-16/MODBUS, which GSV frames use too. It travels low byte first.</summary>
internal static class Crc
{
    private static readonly ushort[] Table =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(index =>
                (ushort)Enumerable.Range(0, 8).Aggregate(index, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xA001))
            ),
    ];

    public static ushort Of(ReadOnlySpan<byte> bytes)
    {
        var crc = 0xFFFF;
        var table = Table;
        foreach (var next in bytes)
            crc = (crc >> 8) ^ table[(byte)(crc ^ next)];
        return (ushort)crc;
    }

    /// <summary>Whether the last two bytes are the CRC of those before them.</summary>
    public static bool Ends(ReadOnlySpan<byte> bytes) =>
        Of(bytes[..^2]) == BinaryPrimitives.ReadUInt16LittleEndian(bytes[^2..]);
}
