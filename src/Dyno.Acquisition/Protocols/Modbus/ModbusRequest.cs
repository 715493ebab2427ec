namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>A read of consecutive registers. Dyno sends no other kind of request.</summary>
internal sealed record ModbusRequest(int Address, int Function, int First, int Count)
{
    public const int Length = 8;
    private const int RefusalLength = 5;

    public int ReplyLength => 5 + 2 * Count;

    public byte[] Bytes()
    {
        byte[] body = [(byte)Address, (byte)Function, (byte)(First >> 8), (byte)First, 0, (byte)Count];
        var crc = Crc.Of(body);
        return [.. body, (byte)crc, (byte)(crc >> 8)];
    }

    public bool IsReply(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= ReplyLength
        && bytes[0] == Address
        && bytes[1] == Function
        && bytes[2] == 2 * Count
        && Crc.Ends(bytes[..ReplyLength]);

    public bool IsRefusal(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= RefusalLength
        && bytes[0] == Address
        && bytes[1] == (Function | 0x80)
        && Crc.Ends(bytes[..RefusalLength]);

    /// <summary>
    /// Where the answer starts, or −1. Length and CRC tell, not the silent gaps, which USB adapters hide.
    /// </summary>
    public int FindAnswer(ReadOnlySpan<byte> heard)
    {
        for (var at = 0; at < heard.Length; at++)
        {
            if (IsReply(heard[at..]) || IsRefusal(heard[at..]))
                return at;
        }

        return -1;
    }
}
