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
    [.. Protocol.All.SelectMany(protocol => protocol.Options).Distinct().Select(From)];

    public static IReadOnlyList<Setting<string?>> OfEncoders { get; } =
    [.. Dialect.All.SelectMany(dialect => dialect.Options).Select(From)];

    public static Setting<DeviceCommand?> SendOnStart { get; } =
        Command(
            DeviceCommand.StartSetting,
            @"Text: a command that starts the device. Escapes: \r \n \t \e \0 \\ \xHH."
        );

    public static Setting<DeviceCommand?> SendOnStop { get; } =
        Command(DeviceCommand.StopSetting, "Text: a command that stops the device, with the same escapes.");

    public static IReadOnlyList<Setting> Commands { get; } = [SendOnStart, SendOnStop];

    /// <summary>A space or a line end alone is a command too, while other settings take it for no value.</summary>
    public static DeviceOptions WithCommands(this DeviceOptions device, CommandSettings settings) =>
        device with
        {
            Start = DeviceCommand.Parse(settings.Text(SendOnStart), SendOnStart.Name),
            Stop = DeviceCommand.Parse(settings.Text(SendOnStop), SendOnStop.Name),
        };

    /// <param name="settings">The command's.</param>
    /// <param name="anyProtocol">The protocol is still to be found, so no option can be the wrong one's.</param>
    /// <exception cref="InputException">An option was typed that the protocol would ignore.</exception>
    public static DeviceOptions Device(this CommandSettings settings, bool anyProtocol = false)
    {
        var given = OfDecoders.Concat(OfEncoders).Where(settings.Has).ToList();
        var protocol = settings.Get(Common.Protocol)!;
        if (!anyProtocol && given.Find(setting => settings.IsOption(setting) && !setting.IsFor(protocol)) is { } stray)
        {
            throw new InputException(
                "other-protocol",
                $"{stray.Mention} has no effect on the protocol {protocol}. Add {Say.Setting("protocol")} "
                    + $"{ProtocolOf(stray)}, or leave it out."
            );
        }
        var device = new DeviceOptions
        {
            Values = given.ToDictionary(setting => setting.Name, setting => settings.Get(setting)!),
            RateHz = settings.Get(Common.Rate),
            Baud = settings.Get(Common.Baud),
        };
        return !anyProtocol && Protocol.Named(protocol).Misfit?.Invoke(device) is { } misfit
            ? throw new InputException(misfit)
            : device;
    }

    public static bool IsFor(this Setting setting, string protocol) =>
        ProtocolOf(setting) == protocol || Protocol.Named(protocol).HasOption(setting.Name);

    public static string ProtocolOf(Setting setting) => setting.Name.Split('-')[0];

    private static Setting<DeviceCommand?> Command(string name, string help) =>
        new(name, "TEXT", help, (text, _) => DeviceCommand.Parse(text, name));

    private static Setting<string?> From(DeviceOption option) =>
        new(option.Name, option.ValueName, option.Help, (text, _) => option.Checked(text));
}
