namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>A reply on a serial line: address, function, a counted payload or an exception code, and a CRC.</summary>
internal sealed record RtuFrame(int Address, int Function, ModbusReply Reply)
{
    public const int RequestBytes = 8;
    private const int Envelope = 5;

    public static int ReplyBytes(ModbusRequest request) => Envelope + 2 * request.Count;

    public static byte[] Of(ModbusRequest request)
    {
        var (address, function, first, count) = request;
        byte[] body = [(byte)address, (byte)function, (byte)(first >> 8), (byte)first, 0, (byte)count];
        var crc = Crc.Of(body);
        return [.. body, (byte)crc, (byte)(crc >> 8)];
    }

    /// <summary>
    /// Takes out the first reply and all before it. Length and CRC tell, not the silent gaps, which USB adapters hide.
    /// </summary>
    public static RtuFrame? Take(ByteBuffer heard)
    {
        for (var at = 0; at + Envelope <= heard.Count; at++)
        {
            var rest = heard.Span[at..];
            var refused = rest[1] is 0x83 or 0x84;
            var length = refused ? Envelope : Envelope + rest[2];
            var counted = rest[1] is 3 or 4 && rest[2] > 0 && rest[2] % 2 == 0;
            if (!(refused || counted) || length > rest.Length || !Crc.Ends(rest[..length]))
                continue;
            var reply = refused
                ? new ModbusReply(ModbusOutcome.Refusal, [rest[2]])
                : new ModbusReply(ModbusOutcome.Values, rest[3..(length - 2)].ToArray());
            var frame = new RtuFrame(rest[0], rest[1] & 0x7F, reply);
            heard.Drop(at + length);
            return frame;
        }

        return null;
    }

    /// <summary>A reply does not name its registers, so it fits every request of the same shape.</summary>
    public bool Fits(ModbusRequest request) =>
        Address == request.Address
        && Function == request.Function
        && (Reply.Outcome == ModbusOutcome.Refusal || Reply.Data.Length == 2 * request.Count);
}
