using System.Buffers.Binary;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>A Modbus TCP reply: transaction, protocol 0, length, unit, function, and a payload or exception.</summary>
internal sealed record MbapFrame(int Transaction, int Unit, int Function, ModbusReply Reply)
{
    /// <summary>Up to the payload's byte count or the exception code.</summary>
    private const int HeadBytes = 9;

    /// <summary>The length field counts the bytes after these.</summary>
    private const int UncountedBytes = 6;

    public static byte[] Of(ModbusRequest request, ushort transaction)
    {
        var frame = new byte[12];
        BinaryPrimitives.WriteUInt16BigEndian(frame, transaction);
        BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(4), (ushort)(frame.Length - UncountedBytes));
        frame[6] = (byte)request.Address;
        frame[7] = (byte)request.Function;
        BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(8), (ushort)request.First);
        BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(10), (ushort)request.Count);
        return frame;
    }

    /// <summary>False once the bytes cannot be the start of a reply to a read.</summary>
    public static bool CanBegin(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeadBytes)
            return bytes.Length < 3 || !bytes[2..Math.Min(bytes.Length, 5)].ContainsAnyExcept((byte)0);
        var length = BinaryPrimitives.ReadUInt32BigEndian(bytes[2..]);
        return bytes[7] switch
        {
            3 or 4 => length == HeadBytes - UncountedBytes + bytes[8],
            0x83 or 0x84 => length == HeadBytes - UncountedBytes,
            _ => false,
        };
    }

    /// <summary>Takes out the first frame, if it is whole. Without a checksum, none is sought further on.</summary>
    public static MbapFrame? Take(ByteBuffer heard)
    {
        var bytes = heard.Span;
        if (bytes.Length < HeadBytes || !CanBegin(bytes) || bytes.Length < UncountedBytes + bytes[5])
            return null;
        var length = UncountedBytes + bytes[5];
        var reply =
            bytes[7] >= 0x80
                ? new ModbusReply(ModbusOutcome.Refusal, [bytes[8]])
                : new ModbusReply(ModbusOutcome.Values, bytes[HeadBytes..length].ToArray());
        var frame = new MbapFrame(BinaryPrimitives.ReadUInt16BigEndian(bytes), bytes[6], bytes[7] & 0x7F, reply);
        heard.Drop(length);
        return frame;
    }

    /// <summary>Units 0 and 255 mean the server itself, which may answer under its own number.</summary>
    public bool Fits(ModbusRequest request) =>
        (Unit == request.Address || request.Address is 0 or 255)
        && Function == request.Function
        && (Reply.Outcome == ModbusOutcome.Refusal || Reply.Data.Length == 2 * request.Count);
}
