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
    public static IDecoder Decoder(this CommandSettings settings, VirtualAmplifier amplifier) =>
        Protocol.CreateDecoder(settings.Get(Common.Protocol)!, settings.Device().Or(amplifier.ReaderOptions));

    /// <summary>Null where the names that are sent, or the rule for two unnamed channels, do as well.</summary>
    public static string? Map(this CommandSettings settings, VirtualAmplifier amplifier, string? sourceMap)
    {
        if (Dialect.Named(settings.Get(Common.Protocol)!).CarriesNames)
            return sourceMap;
        var layout = amplifier.Layout;
        var rig = new RigSettings { Map = sourceMap, Details = settings.Details() };
        var columns = ColumnSet.Resolve(layout, rig);
        var sent = new BareChannels(layout).Columns;
        if (new RecordingSetup(columns, 1, RateSource.Stated, rig).Forces is not { } forces)
            return sourceMap;
        var map = string.Join(
            ',',
            forces.Components.Select(force =>
                $"{force.Role.Name()}={(force.Terms[0].Gain < 0 ? "-" : "")}"
                + Invariant($"{Array.IndexOf(sent, columns.ChannelColumns[force.Terms[0].Channel]) + 1}")
            )
        );
        return map == "fc=1,ft=2" && (amplifier.ValuesSent ?? sent.Length) == 2 ? null : map;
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
        (string Name, string? Value)[] options =
        [
            ("port", port),
            ("baud", settings.Has(Common.Baud) ? settings.Text(Common.Baud) : null),
            ("protocol", protocol == Protocol.Default ? null : protocol),
            .. own.Append("rate").Select(name => (name, device.GetValueOrDefault(name))),
            ("process", settings.Details().Conditions.Process?.Spelling()),
            ("map", settings.Map(amplifier, sourceMap)),
        ];
        return "dyno run"
            + string.Concat(
                options
                    .Where(option => option.Value is not null)
                    .Select(option =>
                        $" --{option.Name} {(option.Value!.All(IsPlain) ? option.Value : $"\"{option.Value}\"")}"
                    )
            );
    }

    private static bool IsPlain(char c) => char.IsLetterOrDigit(c) || "/.,=-+_".Contains(c, StringComparison.Ordinal);
}
