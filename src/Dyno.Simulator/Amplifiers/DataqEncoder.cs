using System.Buffers;
using System.Text;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// A DATAQ digitiser on the outputs of a charge amplifier. It scans at the rate that it is told, holding each row till
/// the next.
/// </summary>
internal sealed class DataqEncoder(IBufferWriter<byte> output, AmplifierOptions options) : IEncoder
{
    private const double ClockHz = 60e6;
    private const int LongestCommand = 64;
    private static readonly double[] Di1120RangesV = [100, 50, 20, 10, 5, 2];

    private readonly string model = options.Device.Word("dataq-model") ?? "2108";
    private readonly double newtonsPerVolt = options.Device.Number("dataq-scale") ?? 500;
    private readonly StringBuilder command = new();
    private readonly List<int> scanList = WasUsed(options) ? [3, 2, 1, 0] : [0];
    private readonly List<byte> packet = [];
    private readonly Dictionary<string, int> divisors = new()
    {
        ["srate"] = 60_000,
        ["dec"] = WasUsed(options) ? 2 : 1,
        ["deca"] = WasUsed(options) ? 3 : 1,
    };
    private BareChannels? channels;
    private double sourceHz;
    private int packetBytes = WasUsed(options) ? 64 : 16;
    private bool sendsText = WasUsed(options);
    private double? firstScanS;
    private long scans;

    public static Dialect Dialect { get; } =
        new(
            "dataq",
            (output, options) => new DataqEncoder(output, options),
            DeviceOption.Choice(
                "dataq-model",
                ["2108", "1120", "1100"],
                "Simulator: the DATAQ digitiser. Default: 2108."
            ),
            DeviceOption.Choice(
                "dataq-state",
                ["fresh", "used", "scanning"],
                "Simulator: start with another program's settings, or in its scan. Default: fresh."
            )
        );

    public bool Running { get; private set; } = options.Device.Word("dataq-state") == "scanning";

    public IReadOnlyDictionary<string, string> ReaderOptions =>
        new (string Name, double Value, bool Needed)[]
        {
            ("dataq-scale", newtonsPerVolt, true),
            ("dataq-channels", channels!.Columns.Length, channels.Columns.Length != 2),
            ("rate", sourceHz, sourceHz != 2000),
        }
            .Where(option => option.Needed)
            .ToDictionary(option => option.Name, option => Invariant($"{option.Value}"));

    public int? ValuesSent => options.Device.Whole("dataq-channels");

    private double ScanS =>
        divisors.Values.Aggregate(1 / ClockHz, (product, divisor) => product * divisor)
        * (options.Device.Word("dataq-clock") == "shared" ? scanList.Count : 1);

    public void Note(SourceEvent sourceEvent)
    {
        if (sourceEvent is SourceLayout layout)
        {
            channels = new BareChannels(layout).AtMost(model == "2108" ? 8 : 4, $"a DI-{model}");
            sourceHz = layout.RateHz ?? 1;
        }
    }

    public void WriteRow(Rows rows, int row, double signalS)
    {
        // Each scan takes the row nearest to it in time.
        firstScanS ??= signalS;
        var startS = firstScanS.Value;
        var scanS = ScanS;
        for (; startS + scans * scanS < signalS + 0.5 / sourceHz; scans++)
        {
            foreach (var entry in scanList)
            {
                var word = Convert(channels!.Value(rows, row, entry & 15) / newtonsPerVolt, entry >> 8);
                packet.AddRange(
                    sendsText ? Encoding.ASCII.GetBytes(Invariant($"{word}\r")) : [(byte)word, (byte)(word >> 8)]
                );
                if (packet.Count >= packetBytes)
                    End();
            }
        }
    }

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        foreach (var octet in bytes)
        {
            if (octet == '\r')
                Obey(command.ToString());
            if (octet == '\r' || command.Length == LongestCommand)
                command.Clear();
            else
                command.Append((char)octet);
        }
    }

    public void Reset()
    {
        Running = false;
        packet.Clear();
    }

    public void End()
    {
        output.Write<byte>([.. packet]);
        packet.Clear();
    }

    private static bool WasUsed(AmplifierOptions options) => options.Device.Word("dataq-state") is "used" or "scanning";

    private int Convert(double volts, int rangeCode)
    {
        var (rangeV, step) = model switch
        {
            "1120" => (Di1120RangesV[Math.Min(rangeCode, 5)], 4),
            "1100" => (10, 16),
            _ => (10, 1),
        };
        return step * (int)Math.Clamp(Math.Round(volts / rangeV * 32_768 / step), -32_768 / step, 32_768 / step - 1);
    }

    private void Obey(string line)
    {
        var words = line.Split(' ');
        var numbers = words[1..]
            .Select(word => int.TryParse(word, CultureInfo.InvariantCulture, out var n) ? n : -1)
            .ToArray();
        if (words[0] == "stop")
            Reset();
        if (Running || line == "")
            return;
        var answer = "";
        switch (words[0], numbers)
        {
            case ("start", _):
                Running = true;
                firstScanS = null;
                scans = 0;
                return;
            case ("info", [var item]):
                answer = item switch
                {
                    0 => " DATAQ",
                    1 => " " + model,
                    9 => Invariant($" {ClockHz:0}"),
                    _ => " 0",
                };
                break;
            case ("slist", [>= 0 and < 11 and var position, >= 0 and var entry]) when position <= scanList.Count:
                scanList.RemoveRange(position, scanList.Count - position);
                scanList.Add(entry);
                break;
            case ("srate", [>= 375 and <= 65_535]):
            case ("dec" or "deca", [>= 1 and <= 40_000]):
                divisors[words[0]] = numbers[0];
                break;
            case ("ps", [>= 0 and <= 7 and var size]):
                packetBytes = 16 << size;
                break;
            case ("encode", [var coding]):
                sendsText = coding == 1;
                break;
            case ("stop" or "filter", _):
                break;
            default:
                answer = " command not found";
                break;
        }

        Encoding.ASCII.GetBytes(line + answer + "\r", output);
    }
}
