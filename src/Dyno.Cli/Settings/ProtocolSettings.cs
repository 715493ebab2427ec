using Dyno.Acquisition.Protocols;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Simulator.Amplifiers;

namespace Dyno.Cli.Settings;

/// <summary>Makes settings of the options that decoders and encoders declare.</summary>
internal static class ProtocolSettings
{
    public static IReadOnlyList<Setting<string?>> OfDecoders { get; } =
    [.. Protocol.All.SelectMany(protocol => protocol.Options).Select(From)];

    public static IReadOnlyList<Setting<string?>> OfEncoders { get; } =
    [.. Dialect.All.SelectMany(dialect => dialect.Options).Select(From)];

    /// <param name="settings">The command's.</param>
    /// <param name="anyProtocol">The protocol is still to be found, so no option can be the wrong one's.</param>
    /// <exception cref="InputException">An option was typed that the protocol would ignore.</exception>
    public static DeviceOptions Device(this CommandSettings settings, bool anyProtocol = false)
    {
        var given = OfDecoders.Concat(OfEncoders).Where(settings.Has).ToList();
        var protocol = settings.Get(Common.Protocol);
        if (
            !anyProtocol
            && given.Find(setting => settings.IsOption(setting) && ProtocolOf(setting) != protocol) is { } stray
        )
        {
            throw new InputException(
                "other-protocol",
                $"{stray.Mention} has no effect on the protocol {protocol}. Add {Say.Setting("protocol")} "
                    + $"{ProtocolOf(stray)}, or leave it out."
            );
        }
        return new()
        {
            Values = given.ToDictionary(setting => setting.Name, setting => settings.Get(setting)!),
            RateHz = settings.Get(Common.Rate),
            Baud = settings.Get(Common.Baud),
        };
    }

    public static string ProtocolOf(Setting setting) => setting.Name.Split('-')[0];

    private static Setting<string?> From(DeviceOption option) =>
        new(option.Name, option.ValueName, option.Help, (text, _) => option.Checked(text));
}
