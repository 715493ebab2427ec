using System.Buffers.Binary;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// How a reply travels from the poller to the decoder: the second of asking, a tag, the line's doubts, the outcome, and
/// the data cut or padded to the registers' length. It is as long as the exchange is in RTU, for the baud rate check.
/// </summary>
internal static class ModbusRecord
{
    private const int DoubtsAt = 11;
    private const int OutcomeAt = 12;
    private const int DataAt = 13;

    private static ReadOnlySpan<byte> Tag => "MBR"u8;

    public static int Length(ModbusRequest request) => DataAt + 2 * request.Count;

    public static void Write(Span<byte> record, ModbusReply reply, ModbusDoubts doubts)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(record, reply.AskedS);
        Tag.CopyTo(record[sizeof(double)..]);
        record[DoubtsAt] = (byte)doubts;
        record[OutcomeAt] = (byte)reply.Outcome;
        reply.Data.AsSpan(0, Math.Min(reply.Data.Length, record.Length - DataAt)).CopyTo(record[DataAt..]);
    }

    public static double AskedS(ReadOnlySpan<byte> record) => BinaryPrimitives.ReadDoubleLittleEndian(record);

    public static ModbusOutcome Outcome(ReadOnlySpan<byte> record) =>
        IsTagged(record) ? (ModbusOutcome)record[OutcomeAt] : ModbusOutcome.Garbled;

    public static ModbusDoubts Doubts(ReadOnlySpan<byte> record) =>
        IsTagged(record) ? (ModbusDoubts)record[DoubtsAt] : ModbusDoubts.None;

    public static ReadOnlySpan<byte> Data(ReadOnlySpan<byte> record) => record[DataAt..];

    private static bool IsTagged(ReadOnlySpan<byte> record) => record[sizeof(double)..].StartsWith(Tag);
}
