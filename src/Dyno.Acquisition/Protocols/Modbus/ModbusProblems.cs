using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>The causes of a failed poll, for the operator.</summary>
internal static class ModbusProblems
{
    public static Problem Stray { get; } =
        new(
            "stray-replies",
            $"Modbus replies come late or twice. Doubtful ones are left out and counted as lost samples. If it "
                + $"repeats, raise {Say.Setting("modbus-timeout")}, and check that no other program polls the bus."
        );

    public static Problem Unguarded { get; } =
        new(
            "unguarded-replies",
            $"A Modbus device ignores the reads by which Dyno recognises late replies, so a very late one could be "
                + $"taken for the next. Keep {Say.Setting("modbus-timeout")} well above the device's slowest reply."
        );

    private static Wording Probe =>
        Say.OnCommandLine($"dyno probe tries the addresses and baud rates", $"Detection tries both");

    public static Problem? NotSerial(DeviceOptions options) =>
        options.Wholes("modbus-address")?.Any(address => address is 0 or > ModbusPlan.LastSerialAddress) == true
            ? new(
                "bad-value",
                $"{Say.Setting("modbus-address")} must be from 1 to {ModbusPlan.LastSerialAddress} on a serial line. "
                    + $"Only the protocol modbus-tcp has the others."
            )
            : null;

    public static Problem HangUp(ModbusFraming framing) =>
        new(
            "server-hangs-up",
            $"The server disconnects without answering. {OtherFraming(framing)} Or it may have too many clients."
        );

    public static Problem Silence(ModbusRequest request, ModbusFraming framing) =>
        framing != ModbusFraming.Rtu
            ? new(
                "no-answer",
                $"Modbus device {request.Address} does not answer. {OtherFraming(framing)} Otherwise check "
                    + $"{Say.Setting("modbus-address")}, and the baud rate and wires behind any gateway."
            )
            : new(
                "no-answer",
                $"Modbus device {request.Address} does not answer. The cause can be a "
                    + $"wrong address, baud rate or parity. Check {Say.Setting("modbus-address")}, "
                    + $"{Say.Setting("baud")} and {Say.Setting("parity")}, then its power and wires. {Probe}."
            );

    public static Problem Garbled(ModbusRequest request, ModbusFraming framing) =>
        framing != ModbusFraming.Rtu
            ? new(
                "garbled-replies",
                $"The reply from Modbus device {request.Address} is unreadable. {OtherFraming(framing)} Otherwise "
                    + $"check the baud rate and parity that are set in the server."
            )
            : new(
                "garbled-replies",
                $"The reply from Modbus device {request.Address} is unreadable. Most likely "
                    + $"{Say.Setting("baud")} or "
                    + $"{Say.Setting("parity")} is wrong. Otherwise the RS-485 wires are swapped, or two devices "
                    + $"share the address. {Probe}."
            );

    public static Problem Refusal(ModbusRequest request, int code)
    {
        var registers = Say.Setting("modbus-registers");
        var address = Say.Setting("modbus-address");
        var function = Say.Setting("modbus-function");
        Wording cause = code switch
        {
            1 => $"illegal function. Check {function}: 3 reads holding registers, and 4 input registers",
            2 => $"illegal data address. Check {registers} against its manual, where 40001 means 0, and {function}",
            3 => $"illegal data value. It may give fewer registers at once, or only whole values: check {registers}",
            4 => $"device failure. Check its load cell and its display",
            5 or 6 => $"busy. Wait until it has started, or lower {Say.Setting("rate")}",
            10 => $"gateway path unavailable (0A). Check {address}, and that the gateway routes it to a serial port",
            11 => $"gateway target failed to respond (0B). Check {address}, the gateway's baud rate and the wires",
            _ => $"a device-specific fault. Look the code up in its manual",
        };
        var last = request.First + request.Count - 1;
        return new(
            "registers-refused",
            $"Modbus device {request.Address} refuses to give registers {request.First} to {last}, with exception "
                + $"{code}: {cause}."
        );
    }

    /// <summary>A server ignores the other framing or hangs up, so the mix-up can only be suggested.</summary>
    private static Wording OtherFraming(ModbusFraming framing)
    {
        var protocol = Say.Setting("protocol");
        if (framing == ModbusFraming.Tcp)
            return $"If the server passes RTU frames to a serial line unchanged, set {protocol} to modbus.";
        return $"If the server uses Modbus TCP, as those on port 502 do, set {protocol} to modbus-tcp.";
    }
}
