using Dyno.Acquisition.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Protocols.Dataq;

/// <summary>One of DATAQ's digitisers.</summary>
/// <param name="Number">As <c>info 1</c> gives it.</param>
/// <param name="Inputs">Its analogue inputs.</param>
/// <param name="Bits">Its resolution, left-aligned in a 16-bit word.</param>
/// <param name="LeastDivisor">The smallest <c>srate</c>.</param>
/// <param name="MostDecimation">The largest <c>dec</c>; 1 if it has none.</param>
/// <param name="RangesV">Its input ranges, by their code.</param>
internal sealed record DataqModel(
    string Number,
    int Inputs,
    int Bits,
    int LeastDivisor,
    int MostDecimation,
    int[] RangesV
)
{
    public static IReadOnlyList<DataqModel> All { get; } =
    [
        new("2108", 8, 16, 375, 512, [10]),
        new("1120", 4, 14, 375, 512, [100, 50, 20, 10, 5, 2]),
        new("1100", 4, 12, 1500, 1, [10]),
    ];
}

/// <summary>What a digitiser is told to scan, and the rate that results: clock / (srate × dec).</summary>
internal sealed record DataqScan(DataqModel Model, int Channels, int RangeV, int Divisor, int Decimation, double RateHz)
{
    public const string ChannelsOption = "dataq-channels";
    public const string RangeOption = "dataq-range";
    public const string ClockOption = "dataq-clock";
    public const double UsualClockHz = 60e6;
    public const int SmallestPacketBytes = 16;

    private const double DefaultRateHz = 2000;
    private const int MostDivisor = 65_535;

    public int ScanBytes => 2 * Channels;

    public double BytesPerS => ScanBytes * RateHz;

    /// <summary>The <c>ps</c> code of the largest packet that fills within 10 ms.</summary>
    public int PacketCode => (int)Math.Clamp(Math.Log2(BytesPerS / 100 / SmallestPacketBytes), 0, 7);

    public double PacketS => (SmallestPacketBytes << PacketCode) / BytesPerS;

    /// <summary>Every setting that shapes the stream, since the digitiser keeps what another program told it.</summary>
    public IEnumerable<string> Commands =>
        [
            "encode 0",
            .. Enumerable
                .Range(0, Channels)
                .Select(i => Invariant($"slist {i} {Array.IndexOf(Model.RangesV, RangeV) << 8 | i}")),
            .. Enumerable.Range(0, Channels).Select(i => Invariant($"filter {i} {(Decimation > 1 ? 1 : 0)}")),
            Invariant($"srate {Divisor}"),
            Invariant($"dec {Decimation}"),
            "deca 1",
            Invariant($"ps {PacketCode}"),
        ];

    /// <summary>True if the command only switches off what some models and early firmware lack.</summary>
    public bool MayBeUnknown(string command) =>
        command == "deca 1" || (Decimation == 1 && command.Split(' ')[0] is "dec" or "filter");

    /// <summary>Refuses at once what none of the models can do.</summary>
    /// <exception cref="InputException">The rate is out of reach.</exception>
    public static DeviceOptions Checked(DeviceOptions options) =>
        options.RateHz is < 2 or > 160_000
            ? throw new InputException(
                "out-of-range",
                $"{Say.Setting("rate")} is {options.RateHz}, but a DATAQ digitiser takes 2 to 160000 samples a second."
            )
            : options;

    /// <exception cref="DeviceException">This model cannot do what the options ask.</exception>
    public static DataqScan Plan(DataqModel model, double clockHz, DeviceOptions options)
    {
        var channels = options.Whole(ChannelsOption) ?? 2;
        var range = options.Whole(RangeOption) ?? 10;
        if (channels > model.Inputs)
        {
            throw new DeviceException(
                "too-many-channels",
                $"A DI-{model.Number} has {model.Inputs} inputs. Lower {Say.Setting(ChannelsOption)}."
            );
        }
        if (!model.RangesV.Contains(range))
        {
            throw new DeviceException(
                "fixed-range",
                $"A DI-{model.Number} measures only ±10 V. Leave {Say.Setting(RangeOption)} out."
            );
        }

        var scanClockHz = clockHz / (options.Word(ClockOption) == "shared" ? channels : 1);
        var ticks = scanClockHz / (options.RateHz ?? DefaultRateHz);
        var nearest = Enumerable
            .Range(1, model.MostDecimation)
            .Select(dec => (Dec: dec, Divisor: Math.Round(ticks / dec)))
            .Where(pair => pair.Divisor >= model.LeastDivisor && pair.Divisor <= MostDivisor)
            .OrderBy(pair => Math.Abs(pair.Dec * pair.Divisor - ticks))
            .FirstOrDefault();
        var slowest = Math.Ceiling(scanClockHz / MostDivisor / model.MostDecimation);
        var fastest = scanClockHz / model.LeastDivisor;
        return nearest.Dec > 0
            ? new(
                model,
                channels,
                range,
                (int)nearest.Divisor,
                nearest.Dec,
                scanClockHz / nearest.Divisor / nearest.Dec
            )
            : throw new DeviceException(
                "out-of-range",
                $"A DI-{model.Number} takes {slowest} to {fastest:0} samples a second. Change "
                    + $"{Say.Setting("rate")}."
            );
    }
}
