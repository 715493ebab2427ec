using System.Buffers;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// Load-cell transmitters on one bus, with the register map that the options give. They answer with the latest row.
/// </summary>
internal sealed class ModbusEncoder : IEncoder
{
    private const int RequestBytes = 8;

    private readonly IBufferWriter<byte> output;
    private readonly AmplifierOptions options;
    private readonly List<byte> heard = [];
    private readonly int[] addresses;
    private readonly string type;
    private readonly double scaleN;
    private int[] registers = [];
    private BareChannels? channels;
    private (Rows Rows, int Row)? latest;

    public ModbusEncoder(IBufferWriter<byte> output, AmplifierOptions options)
    {
        if (options.Pace != 1)
        {
            throw new InputException(
                "pace-not-possible",
                $"A Modbus device is timed by the PC that polls it, so it cannot be sped up. Leave "
                    + $"{Say.Setting("pace")} out."
            );
        }
        this.output = output;
        this.options = options;
        addresses = options.Device.Wholes("modbus-address") ?? [1];
        type = options.Device.Word("modbus-type") ?? "float32";
        scaleN = options.Device.Number("modbus-scale")
            ?? (
                type == "float32" ? 1
                : Width == 1 ? 0.1
                : 0.01
            );
    }

    public static Dialect Dialect { get; } = new("modbus", (output, options) => new ModbusEncoder(output, options));

    /// <summary>The signal waits for the first poll, so that a reader sees it from its start.</summary>
    public bool Running { get; private set; }

    public IReadOnlyDictionary<string, string> ReaderOptions =>
        new (string Name, string Value, bool Needed)[]
        {
            ("modbus-scale", Invariant($"{scaleN}"), type != "float32"),
            ("modbus-registers", string.Join(',', registers), registers.Length != (addresses.Length > 1 ? 1 : 2)),
        }
            .Where(option => option.Needed)
            .ToDictionary(option => option.Name, option => option.Value);

    public int? ValuesSent => addresses.Length * registers.Length;

    private int Width => type.Contains("16", StringComparison.Ordinal) ? 1 : 2;

    public void Note(SourceEvent sourceEvent)
    {
        if (sourceEvent is not SourceLayout layout)
            return;
        channels = new BareChannels(layout).AtMost(16, "a Modbus transmitter");
        var each = (channels.Columns.Length + addresses.Length - 1) / addresses.Length;
        registers = options.Device.Wholes("modbus-registers") ?? [.. Enumerable.Range(0, each).Select(i => i * Width)];
    }

    public void WriteRow(Rows rows, int row, double signalS)
    {
        var first = latest is null;
        latest = (rows, row);
        if (first)
            Receive([]);
    }

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        heard.AddRange(bytes);
        while (heard.Count >= RequestBytes)
        {
            byte[] request = [.. heard[..RequestBytes]];
            Checksums.Seal(request);
            var whole = request.SequenceEqual(heard[..RequestBytes]);
            var ours = whole && addresses.Contains(request[0]);
            Running |= ours;
            if (ours && latest is null)
                return;
            if (ours)
                Answer(request[0], request[1], request[2] * 256 + request[3], request[4] * 256 + request[5]);
            heard.RemoveRange(0, whole ? RequestBytes : 1);
        }
    }

    public void Reset() => heard.Clear();

    private void Answer(byte address, byte function, int first, int count)
    {
        var table = Table(Array.IndexOf(addresses, address));
        var asked = Enumerable.Range(first, Math.Min(count, 125)).ToList();
        var fault =
            function != (options.Device.Whole("modbus-function") ?? 3) ? 1
            : count is 0 or > 125 ? 3
            : asked.All(table.ContainsKey) ? 0
            : 2;
        byte[] reply =
            fault != 0
                ? [address, (byte)(function | 0x80), (byte)fault, 0, 0]
                : [address, function, (byte)(2 * count), .. asked.SelectMany(register => table[register]), 0, 0];
        Checksums.Seal(reply);
        output.Write(reply);
    }

    /// <summary>One transmitter's registers, each with its two bytes.</summary>
    private Dictionary<int, byte[]> Table(int transmitter)
    {
        var table = new Dictionary<int, byte[]>();
        var status = 0;
        var device = options.Device;
        for (var i = 0; i < registers.Length; i++)
        {
            var force = channels!.Value(latest!.Value.Rows, latest.Value.Row, transmitter * registers.Length + i);
            status |= Math.Abs(force) >= options.ClipN ? device.Whole("modbus-overload") ?? 0 : 0;
            if (force < 0 && device.Whole("modbus-negative") is { } signBit)
            {
                force = -force;
                status = status | signBit;
            }
            foreach (var (offset, word) in Bytes(force / scaleN).Chunk(2).Index())
                table[registers[i] + offset] = word;
        }

        if (device.Whole("modbus-status") is { } register)
            table[register] = [(byte)(status >> 8), (byte)status];
        return table;
    }

    private byte[] Bytes(double value)
    {
        var whole = Math.Round(value);
        long bits = type switch
        {
            "int16" => short.CreateSaturating(whole),
            "uint16" => ushort.CreateSaturating(whole),
            "int32" => int.CreateSaturating(whole),
            "uint32" => uint.CreateSaturating(whole),
            _ => BitConverter.SingleToInt32Bits((float)value),
        };
        var a = (byte)(bits >> 24);
        var b = (byte)(bits >> 16);
        var c = (byte)(bits >> 8);
        var d = (byte)bits;
        return (options.Device.Word("modbus-order"), Width) switch
        {
            ("badc" or "dcba", 1) => [d, c],
            (_, 1) => [c, d],
            ("cdab", _) => [c, d, a, b],
            ("badc", _) => [b, a, d, c],
            ("dcba", _) => [d, c, b, a],
            _ => [a, b, c, d],
        };
    }
}
