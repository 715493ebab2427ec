using System.Text.Json.Serialization;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Acquisition.Probing;

/// <summary>A channel by its number in <c>--map</c>, with its last reading if the device gave any.</summary>
internal sealed record ProbedChannel(int Column, string Name, string? Unit, double? Reading);

/// <summary>What is on a port. Raw TCP has no baud rate.</summary>
internal sealed record ProbeReport(string Port, int? Baud, string Protocol, string Device)
{
    private const double RateTolerance = 0.05;

    [JsonIgnore]
    public string PageDevice { get; init; } = Device;

    public double? RateHz { get; init; }

    public RateSource? RateSource { get; init; }

    public IReadOnlyList<ProbedChannel> Channels { get; init; } = [];

    public IReadOnlyList<LineMeaning> FirstLines { get; init; } = [];

    /// <summary>Options beside the port, baud rate and protocol that a rig file needs.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>What is wrong, or still to be set.</summary>
    public IReadOnlyList<string> Warnings => Problems.Messages();

    [JsonIgnore]
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public static ProbeReport From(PortSettings port, DeviceAnswer answer, RigSettings rig)
    {
        var warnings = answer.Events.OfType<DeviceWarning>().Select(warning => warning.Problem).Distinct().ToList();
        var report = new ProbeReport(port.Name!, port.IsRawTcp ? null : port.Baud, port.Protocol, answer.Device)
        {
            Settings = answer.Settings,
            PageDevice = answer.PageDevice,
            Problems = warnings,
        };
        if (answer.Events.OfType<SourceLayout>().LastOrDefault() is not { } layout)
            return report;

        var rows = answer
            .Events.Reverse()
            .TakeWhile(item => item is not SourceLayout)
            .Reverse()
            .OfType<Rows>()
            .ToList();
        var columns = ColumnSet.Resolve(layout, rig);
        var rate = layout.RateHz is { } hz
            ? new FoundRate(hz, Analysis.Sampling.RateSource.Stated, 0)
            : Measure(rows, columns);
        var setup = new RecordingSetup(columns, rate?.Hz ?? 1, rate?.Source ?? default, rig);
        if (rig.RateHz is { } given && rate is not null && Math.Abs(given / rate.Hz - 1) > RateTolerance)
        {
            warnings.Add(
                new Problem(
                    "other-rate",
                    $"{Say.Setting("rate")} is {given:G7}, but the device gives {rate.Hz:G7} samples a second. "
                        + $"Correct it or leave it out."
                )
            );
        }
        double? Last(int column) =>
            rows.SelectMany(block => block.Columns[column])
                .Select(value => (double?)value)
                .LastOrDefault(value => double.IsFinite(value!.Value));
        return report with
        {
            RateHz = rate?.Hz,
            RateSource = rate?.Source,
            Channels =
            [
                .. columns.ChannelColumns.Zip(columns.Channels, (i, channel) =>
                    new ProbedChannel(i + 1, channel.Name, channel.Unit, Last(i))
                ),
            ],
            Problems = [.. warnings, .. setup.Forces?.Problems ?? [setup.ForcesProblem!]],
        };
    }

    private static FoundRate? Measure(List<Rows> rows, ColumnSet columns)
    {
        try
        {
            return rows.Count == 0 ? null : RateFinder.Find(rows, columns, statedHz: null, all: true);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
