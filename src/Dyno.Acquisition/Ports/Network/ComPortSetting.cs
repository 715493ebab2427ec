using System.Buffers.Binary;
using System.IO.Ports;

namespace Dyno.Acquisition.Ports.Network;

/// <summary>
/// One command of RFC 2217. The server answers with the command plus 100, and the value that it uses.
/// </summary>
/// <param name="Name">Dyno's setting.</param>
/// <param name="Command">Its number in the RFC.</param>
/// <param name="Value">As it is sent.</param>
internal sealed record ComPortSetting(string Name, byte Command, int Value)
{
    public const byte SetBaud = 1;
    public const byte SetControl = 5;
    public const byte AnswerOffset = 100;

    private const byte SetDataSize = 2;
    private const byte SetParity = 3;
    private const byte SetStopSize = 4;
    private const byte NoFlowControl = 1;
    private const byte DtrOn = 8;
    private const byte DtrOff = 9;
    private const byte RtsOn = 11;
    private const byte RtsOff = 12;

    /// <summary>A server may name the rate that its divider gives, and a UART bears about this much.</summary>
    private const double BaudTolerance = 0.02;

    /// <summary>In the order of their numbers, from 1.</summary>
    private static readonly Parity[] Parities = [Parity.None, Parity.Odd, Parity.Even, Parity.Mark, Parity.Space];

    /// <summary>XON and XOFF are ordinary bytes in a binary protocol.</summary>
    public static ComPortSetting FlowControl { get; } = new("flow control", SetControl, NoFlowControl);

    /// <summary>In the order that the RFC recommends.</summary>
    public static ComPortSetting[] OfLine(PortSettings port) =>
        [
            new("baud", SetBaud, port.Baud),
            new("data-bits", SetDataSize, port.DataBits),
            new("parity", SetParity, Array.IndexOf(Parities, port.Parity) + 1),
            new("stop-bits", SetStopSize, port.StopBits),
        ];

    public static ComPortSetting[] OfSignals(PortSettings port) =>
        [new("dtr", SetControl, port.Dtr ? DtrOn : DtrOff), new("rts", SetControl, port.Rts ? RtsOn : RtsOff)];

    public byte[] Request()
    {
        var value = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(value, Value);
        return Telnet.Subnegotiation([Telnet.ComPort, Command, .. Command == SetBaud ? value : value[^1..]]);
    }

    public bool IsMetBy(int used) =>
        Command == SetBaud ? Math.Abs((double)used / Value - 1) <= BaudTolerance : used == Value;

    /// <summary>A value of this command as Dyno's setting spells it.</summary>
    public string Spell(int value) =>
        Command == SetParity && value >= 1 && value <= Parities.Length
            ? Parities[value - 1].ToString().ToLowerInvariant()
            : Invariant($"{value}");
}
