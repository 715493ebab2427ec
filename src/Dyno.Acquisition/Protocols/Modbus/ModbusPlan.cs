using System.Buffers.Binary;
using System.Diagnostics;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>Which registers to ask for, how often, and what they mean. Transmitters share no register map.</summary>
internal sealed class ModbusPlan
{
    public const int LastSerialAddress = 247;

    /// <summary>Some transmitters refuse to give more at once.</summary>
    private const int MostRegisters = 32;
    private const double FastestDefaultHz = 50;

    /// <summary>A gateway with a line at 9600 baud behind it keeps up with one short request at this rate.</summary>
    private const double TcpDefaultHz = 20;

    /// <exception cref="InputException">The options do not fit together.</exception>
    public ModbusPlan(DeviceOptions options, bool tcp = false)
    {
        Framing =
            tcp ? ModbusFraming.Tcp
            : options.OverTcp ? ModbusFraming.RtuOverTcp
            : ModbusFraming.Rtu;
        Addresses = options.Wholes("modbus-address") ?? [1];
        Type = options.Word("modbus-type") ?? "float32";
        Order = options.Word("modbus-order") ?? "abcd";
        Scale = options.Number("modbus-scale");
        Status = options.Whole("modbus-status");
        OverloadMask = options.Whole("modbus-overload") ?? 0;
        NegativeMask = options.Whole("modbus-negative") ?? 0;
        if (Status is null != ((OverloadMask | NegativeMask) == 0))
        {
            throw new InputException(
                "incomplete-status",
                $"{Say.Setting("modbus-status")} names a register, and {Say.Setting("modbus-overload")} or "
                    + $"{Say.Setting("modbus-negative")} its bits. Give both."
            );
        }

        Registers = options.Wholes("modbus-registers") ?? (Addresses.Length > 1 ? [0] : [0, Width]);
        List<(int First, int Count)> wanted = [.. Registers.Select(first => (first, Width))];
        if (Status is { } status)
            wanted.Add((status, 1));
        var function = options.Whole("modbus-function") ?? 3;
        Requests =
        [
            .. Addresses.SelectMany(address =>
                Runs(wanted).Select(run => new ModbusRequest(address, function, run.First, run.Count))
            ),
        ];

        // Requests that look alike may each need a second exchange, to tell their replies apart.
        HasLookAlikes = Requests.DistinctBy(request => (request.Address, request.Count)).Count() < Requests.Length;
        var pollS = Requests.Sum(request => RtuWire.ExchangeS(request, options.Baud)) * (HasLookAlikes ? 2 : 1);
        RateHz = options.RateHz ?? (tcp ? TcpDefaultHz : Math.Clamp(Math.Floor(0.6 / pollS), 1, FastestDefaultHz));
        TimeoutS = options.Number("modbus-timeout") ?? 0.5;
    }

    public static IReadOnlyList<DeviceOption> Options { get; } =
    [
        DeviceOption.Wholes(
            "modbus-address",
            0,
            255,
            8,
            "Modbus: each transmitter's address or unit id. Default: 1."
        ) with
        {
            Expected = "up to 8 different whole numbers from 1 to 247 (0 to 255 for modbus-tcp), with commas between",
        },
        DeviceOption.Wholes(
            "modbus-registers",
            0,
            65_534,
            16,
            "Modbus: each value's first register; a manual's 40001 is 0. Default: 0,2."
        ),
        DeviceOption.Choice(
            "modbus-function",
            ["3", "4"],
            "Modbus: 3 for holding registers, 4 for input registers. Default: 3."
        ),
        DeviceOption.Choice(
            "modbus-type",
            ["float32", "int32", "uint32", "int16", "uint16"],
            "Modbus: the data type. Default: float32."
        ),
        DeviceOption.Choice(
            "modbus-order",
            ["abcd", "cdab", "badc", "dcba"],
            "Modbus: the byte order, where a is the highest byte. Default: abcd."
        ),
        DeviceOption.Number("modbus-scale", "N", 1e-9, 1e9, "Modbus: newtons for a value of 1."),
        DeviceOption.Whole("modbus-status", 0, 65_535, "Modbus: the status register."),
        DeviceOption.Whole("modbus-overload", 1, 65_535, "Modbus: the status bits that mean overload, as 0x0240."),
        DeviceOption.Whole(
            "modbus-negative",
            1,
            65_535,
            "Modbus: the status bit that holds the sign, if the value has no sign."
        ),
        DeviceOption.Number("modbus-timeout", "s", 0.01, 2, "Modbus: how long to wait for a reply. Default: 0.5."),
    ];

    public ModbusFraming Framing { get; }

    public int[] Addresses { get; }

    public int[] Registers { get; }

    public string Type { get; }

    public string Order { get; }

    /// <summary>The registers of one value.</summary>
    public int Width => Type.EndsWith("16", StringComparison.Ordinal) ? 1 : 2;

    public int Channels => Addresses.Length * Registers.Length;

    /// <summary>One device is asked for as many registers in two places, so its replies could be confused.</summary>
    public bool HasLookAlikes { get; }

    public double? Scale { get; }

    public int? Status { get; }

    public int OverloadMask { get; }

    public int NegativeMask { get; }

    /// <summary>One poll, which gives one sample.</summary>
    public ModbusRequest[] Requests { get; }

    public double RateHz { get; }

    public double TimeoutS { get; }

    /// <summary>What <see cref="ModbusPoller"/> gives for one poll.</summary>
    public int RecordBytes => Requests.Sum(ModbusRecord.Length);

    /// <summary>From the four bytes as sent, the first highest.</summary>
    public static double Value(uint sent, string type, string order)
    {
        var bits = 0u;
        for (var i = 0; i < 4; i++)
            bits |= ((sent >> (24 - 8 * i)) & 0xFF) << (8 * ('d' - order[i]));
        return type switch
        {
            "int32" => (double)(int)bits,
            "uint32" => (double)bits,
            _ => BitConverter.UInt32BitsToSingle(bits),
        };
    }

    public double Value(ReadOnlySpan<byte> sent)
    {
        if (Width == 2)
            return Value(BinaryPrimitives.ReadUInt32BigEndian(sent), Type, Order);
        var word = Order is "abcd" or "cdab"
            ? BinaryPrimitives.ReadUInt16BigEndian(sent)
            : BinaryPrimitives.ReadUInt16LittleEndian(sent);
        return Type == "int16" ? (short)word : word;
    }

    /// <summary>The request at which a poll failed, and its part of the record. Null if none did.</summary>
    public ModbusRequest? FirstFailure(ReadOnlySpan<byte> record, out ReadOnlySpan<byte> part)
    {
        part = default;
        foreach (var request in Requests)
        {
            part = record[..ModbusRecord.Length(request)];
            if (ModbusRecord.Outcome(part) != ModbusOutcome.Values)
                return request;
            record = record[part.Length..];
        }

        return null;
    }

    public bool IsWhole(ReadOnlySpan<byte> record) => FirstFailure(record, out _) is null;

    public bool IsUnanswered(ReadOnlySpan<byte> record) =>
        FirstFailure(record, out var part) is not null && ModbusRecord.Outcome(part) != ModbusOutcome.Refusal;

    /// <summary>The bytes of each value in a whole poll.</summary>
    public IEnumerable<byte[]> Fields(byte[] record) =>
        Addresses.SelectMany(address =>
            Registers.Select(first => From(record, address, first)[..(2 * Width)].ToArray())
        );

    /// <summary>A whole poll's bytes from this register on.</summary>
    public ReadOnlySpan<byte> From(ReadOnlySpan<byte> record, int address, int register)
    {
        foreach (var request in Requests)
        {
            if (request.Address == address && register >= request.First && register < request.First + request.Count)
                return ModbusRecord.Data(record)[(2 * (register - request.First))..];
            record = record[ModbusRecord.Length(request)..];
        }

        throw new UnreachableException();
    }

    /// <summary>Only neighbours share a request, since a register between them may not exist.</summary>
    private static List<(int First, int Count)> Runs(List<(int First, int Count)> wanted)
    {
        var runs = new List<(int First, int Count)>();
        foreach (var (first, count) in wanted.Order())
        {
            if (runs is [.., var run] && first < run.First + run.Count)
            {
                throw new InputException(
                    "overlapping-registers",
                    $"Register {first} is part of another value. Check {Say.Setting("modbus-registers")} and "
                        + $"{Say.Setting("modbus-type")}."
                );
            }
            if (runs is [.., var last] && first == last.First + last.Count && last.Count + count <= MostRegisters)
                runs[^1] = (last.First, last.Count + count);
            else
                runs.Add((first, count));
        }

        return runs;
    }
}
