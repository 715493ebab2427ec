using System.Text.Json;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Cli.Settings;
using Dyno.Simulator.Amplifiers;

namespace Dyno.Cli.Simulate;

/// <summary>What a reader must be told to get a virtual amplifier's forces.</summary>
internal static class SimulatedRig
{
    private static readonly JsonSerializerOptions OneLine = new(DynoJson.Options) { WriteIndented = false };

    public static IDecoder Decoder(this CommandSettings settings, VirtualAmplifier amplifier) =>
        Protocol.CreateDecoder(settings.Get(Common.Protocol)!, settings.Device().Or(amplifier.ReaderOptions));

    /// <summary>The map is null where the names that are sent, or the rule for two unnamed channels, do as well.</summary>
    public static (string? Map, IReadOnlyList<CalibratedForce> Calibration) Channels(
        this CommandSettings settings,
        VirtualAmplifier amplifier,
        string? sourceMap
    )
    {
        if (Dialect.Named(settings.Get(Common.Protocol)!).CarriesNames)
            return (sourceMap, []);
        var layout = amplifier.Layout;
        var rig = new RigSettings { Map = sourceMap, Details = settings.Details() };
        var columns = ColumnSet.Resolve(layout, rig);
        var sent = new BareChannels(layout).Columns;
        if (new RecordingSetup(columns, 1, RateSource.Stated, rig).Forces is not { } forces)
            return (sourceMap, []);

        var pairs = new List<string>();
        var calibration = new List<CalibratedForce>();
        foreach (var force in forces.Components)
        {
            var (channel, gain) = force.Terms[0];
            var role = force.Role.Name();
            var number = Invariant($"{Array.IndexOf(sent, columns.ChannelColumns[channel]) + 1}");
            var isRescaled = TorqueUnits.NewtonMetres(columns.Channels[channel].Unit) is not null;
            if (isRescaled)
                calibration.Add(new(role, new Dictionary<string, double> { [number] = BareChannels.TorqueUnitNM }));
            pairs.Add($"{role}={(gain < 0 ? "-" : "")}{(isRescaled ? role : number)}");
        }

        var map = string.Join(',', pairs);
        return (map == "fc=1,ft=2" && (amplifier.ValuesSent ?? sent.Length) == 2 ? null : map, calibration);
    }

    public static string RunCommand(
        this CommandSettings settings,
        VirtualAmplifier amplifier,
        string port,
        string? sourceMap
    )
    {
        var protocol = settings.Get(Common.Protocol)!;
        var own = ProtocolSettings
            .OfDecoders.Where(setting => ProtocolSettings.ProtocolOf(setting) == protocol)
            .Select(setting => setting.Name);
        var device = settings.Device().Or(amplifier.ReaderOptions).Values;
        var (map, calibration) = settings.Channels(amplifier, sourceMap);
        (string Name, string? Value)[] options =
        [
            ("port", port),
            ("baud", settings.Has(Common.Baud) ? settings.Text(Common.Baud) : null),
            ("protocol", protocol == Protocol.Default ? null : protocol),
            .. own.Append("rate").Select(name => (name, device.GetValueOrDefault(name))),
            ("process", settings.Details().Conditions.Process?.Spelling()),
            ("map", map),
            ("calibration", calibration.Count > 0 ? JsonSerializer.Serialize(calibration, OneLine) : null),
        ];
        return "dyno run"
            + string.Concat(
                options
                    .Where(option => option.Value is not null)
                    .Select(option => $" --{option.Name} {Quoted(option.Value!)}")
            );
    }

    private static string Quoted(string value) =>
        value.All(IsPlain) ? value : $"\"{value.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private static bool IsPlain(char c) => char.IsLetterOrDigit(c) || "/.,=-+_".Contains(c, StringComparison.Ordinal);
}
