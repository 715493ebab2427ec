namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>A read of consecutive registers. Dyno sends no other kind of request.</summary>
internal sealed record ModbusRequest(int Address, int Function, int First, int Count);

internal enum ModbusOutcome : byte
{
    Silence,
    Values,

    /// <summary>An exception reply.</summary>
    Refusal,

    /// <summary>Bytes came, but no frame.</summary>
    Garbled,

    /// <summary>A reply came that may belong to another request.</summary>
    OutOfTurn,
}

/// <summary>What a request brought, in any framing.</summary>
/// <param name="Outcome">Its kind.</param>
/// <param name="Data">The registers, the exception code, or the bytes that were garbled.</param>
internal sealed record ModbusReply(ModbusOutcome Outcome, byte[] Data)
{
    public static ModbusReply Silence { get; } = new(ModbusOutcome.Silence, []);

    public static ModbusReply OutOfTurn { get; } = new(ModbusOutcome.OutOfTurn, []);

    /// <summary>When the request was sent, by the line's clock.</summary>
    public double AskedS { get; init; }

    public bool IsAnswer => Outcome is ModbusOutcome.Values or ModbusOutcome.Refusal;
}

/// <summary>A framing: it carries requests, and gives a reply only to the request that it belongs to.</summary>
internal interface IModbusLine
{
    double NowS { get; }

    /// <summary>What the operator should know about the line, if anything.</summary>
    ModbusDoubts Doubts { get; }

    ModbusReply Ask(ModbusRequest request);

    void WaitUntil(double endS);
}

[Flags]
internal enum ModbusDoubts : byte
{
    None = 0,

    /// <summary>Replies have come late or twice.</summary>
    StrayReplies = 1,

    /// <summary>A device gives no means to tell a late reply from a timely one.</summary>
    Unguarded = 2,
}
