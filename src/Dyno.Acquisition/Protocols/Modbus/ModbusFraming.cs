using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>How requests travel, and the way there, on which the advice for a failure depends.</summary>
internal enum ModbusFraming
{
    Rtu,

    /// <summary>RTU frames, which a device server passes on unchanged.</summary>
    RtuOverTcp,
    Tcp,
}

internal static class ModbusLines
{
    public static IModbusLine Open(this ModbusPlan plan, Conversation talk, int baud, Func<double> clock) =>
        plan.Framing == ModbusFraming.Tcp
            ? new MbapLine(talk, plan.TimeoutS, clock)
            : new RtuLine(new RtuWire(talk, baud, clock), plan);
}
