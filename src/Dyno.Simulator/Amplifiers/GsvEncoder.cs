using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// A GSV-8 or GSV-6 that was set up to give newtons. It streams from power-up, and refuses what would write its flash.
/// </summary>
internal sealed class GsvEncoder(IBufferWriter<byte> output, AmplifierOptions options) : IEncoder
{
    private const byte UnknownCommand = 0x40;
    private const double DefaultRangeN = 5000;
    private const double PackingHz = 12_000;

    private readonly List<byte> request = [];
    private readonly List<double> scans = [];
    private readonly int model = options.Device.Whole("gsv-model") ?? 8;
    private readonly int typeCode = options.Device.Word("gsv-type") switch
    {
        "int16" => 1,
        "int24" => 2,
        _ => 3,
    };
    private BareChannels? channels;
    private double[] latest = [];
    private float rateHz;
    private bool mayPack = options.Device.Word("gsv-state") == "packed";
    private bool crc = options.Device.Word("gsv-crc") == "on";

    public static Dialect Dialect { get; } =
        new(
            "gsv",
            (output, options) => new GsvEncoder(output, options),
            DeviceOption.Choice(
                "gsv-type",
                ["float32", "int24", "int16"],
                "Simulator: the GSV's values. Default: float32."
            ),
            DeviceOption.Choice("gsv-crc", ["off", "on"], "Simulator: a CRC in the GSV's frames. Default: off."),
            DeviceOption.Choice(
                "gsv-state",
                ["streaming", "stopped", "packed"],
                "Simulator: how another program left the GSV. It packs scans from 12000 Hz. Default: streaming."
            ),
            DeviceOption.Whole(
                "gsv-channels",
                1,
                16,
                "Simulator: fill the GSV's frames up to this many values with zeros."
            )
        );

    public bool Running { get; private set; } = options.Device.Word("gsv-state") != "stopped";

    public IReadOnlyDictionary<string, string> ReaderOptions =>
        ScaleN == 1 ? [] : new Dictionary<string, string> { ["gsv-scale"] = Invariant($"{ScaleN}") };

    public int? ValuesSent => latest.Length;

    private double ScaleN { get; } =
        options.Device.Number("gsv-scale")
        ?? (options.Device.Word("gsv-type") is null or "float32" ? 1 : DefaultRangeN);

    public void Note(SourceEvent sourceEvent)
    {
        if (sourceEvent is not SourceLayout layout)
            return;
        channels = new BareChannels(layout).AtMost(16, "a GSV frame");
        latest = new double[Math.Max(channels.Columns.Length, options.Device.Whole("gsv-channels") ?? 0)];
        rateHz = (float)(layout.RateHz ?? 0);
    }

    public void WriteRow(Rows rows, int row, double signalS)
    {
        for (var i = 0; i < latest.Length; i++)
            latest[i] = channels!.Value(rows, row, i);
        scans.AddRange(latest);
        if (mayPack && rateHz >= PackingHz && scans.Count + latest.Length <= 16)
            return;
        WriteMeasurement(CollectionsMarshal.AsSpan(scans));
        scans.Clear();
    }

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        foreach (var octet in bytes)
        {
            request.Add(octet);
            while (request is [not 0xAA, ..] or [_, < 0x90 or > 0x9F, ..])
                request.RemoveAt(0);
            if (request.Count < 4 || request.Count < 4 + request[1] - 0x90)
                continue;
            if (octet == 0x85)
                Obey(request[2], request[3]);
            request.Clear();
        }
    }

    public void Reset()
    {
        Running = true;
        mayPack = false;
        scans.Clear();
        crc = options.Device.Word("gsv-crc") == "on";
    }

    private void Obey(byte command, byte flags)
    {
        switch (command)
        {
            case 0x01:
                Running = (flags & 3) switch
                {
                    1 => false,
                    2 => true,
                    _ => Running,
                };
                crc = (flags & 8) != 0;
                mayPack = (flags & 4) != 0;
                scans.Clear();
                Respond(
                    0,
                    (byte)(model + (crc ? 0xC0 : 0)),
                    (byte)((latest.Length - 1) * 16 + (Running ? 8 : 0) + typeCode),
                    0,
                    1
                );
                break;
            case 0x23 or 0x24:
                Running = command == 0x24;
                Respond(0);
                break;
            case 0x3B:
                WriteMeasurement(latest);
                break;
            case 0x8A:
                var rate = new byte[4];
                BinaryPrimitives.WriteSingleBigEndian(rate, rateHz);
                Respond(0, rate);
                break;
            default:
                Respond(UnknownCommand);
                break;
        }
    }

    private void Respond(byte error, params byte[] payload) =>
        output.Write<byte>([0xAA, (byte)(0x50 + payload.Length), error, .. payload, 0x85]);

    private void WriteMeasurement(ReadOnlySpan<double> values)
    {
        var width = typeCode + 1;
        var length = 4 + values.Length * width + (crc ? 2 : 0);
        var frame = output.GetSpan(length)[..length];
        var saturated = false;
        for (var i = 0; i < values.Length; i++)
        {
            saturated |=
                WriteValue(values[i] / ScaleN, frame.Slice(3 + i * width, width))
                || Math.Abs(values[i]) >= options.ClipN;
        }

        frame[0] = 0xAA;
        frame[^1] = 0x85;
        frame[1] = (byte)((crc ? 0x30 : 0x10) + values.Length - 1);
        frame[2] = (byte)(0x80 + typeCode * 16 + (saturated ? 1 : 0));
        if (crc)
            Checksums.Seal(frame[1..^1]);
        output.Advance(length);
    }

    /// <summary>
    /// True if the value does not fit. Integers are offset binary over ±105 %, but two's complement on a GSV-6.
    /// </summary>
    private bool WriteValue(double value, Span<byte> field)
    {
        if (field.Length == 4)
        {
            BinaryPrimitives.WriteSingleBigEndian(field, (float)value);
            return false;
        }

        var middle = field.Length == 2 ? 0x8000 : 0x80_0000;
        var exact = Math.Round(value / 1.05 * middle);
        var steps = (int)Math.Clamp(exact, -middle, middle - 1);
        var code = model == 6 && field.Length == 2 ? steps : steps + middle;
        for (var i = field.Length - 1; i >= 0; i--, code >>= 8)
            field[i] = (byte)code;
        return steps != exact;
    }
}
