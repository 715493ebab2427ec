using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Cli.Settings;

/// <summary>Gives a command its settings, as options, and its work.</summary>
internal static class CommandActions
{
    public const string ConfigOption = "--config";

    public static Command Does(this Command command, IEnumerable<Setting> picked, Action<CommandSettings> work) =>
        command.Does(picked, (settings, _) => work(settings));

    public static Command Does(
        this Command command,
        IEnumerable<Setting> picked,
        Action<CommandSettings, CancellationToken> work
    ) => command.DoesAsync(picked, (settings, stop) =>
        {
            work(settings, stop);
            return Task.CompletedTask;
        });

    public static Command DoesAsync(
        this Command command,
        IEnumerable<Setting> picked,
        Func<CommandSettings, CancellationToken, Task> work
    )
    {
        command.Options.Add(
            new Option<string>(ConfigOption)
            {
                HelpName = "FILE",
                Description = "A rig file: settings as JSON with comments.",
            }
        );
        foreach (var setting in picked.DistinctBy(setting => setting.Name))
        {
            command.Options.Add(
                setting.Form switch
                {
                    SettingForm.Switch => new SettingOption<bool>(setting),
                    SettingForm.List => new SettingOption<string[]>(setting),
                    _ => new SettingOption<string>(setting),
                }
            );
        }

        command.SetAction(
            async (parsed, stop) =>
            {
                var settings = new CommandSettings(parsed, (Surroundings)parsed.InvocationConfiguration);
                settings.Out.Warn(UnusedOptions.Of(settings).Messages());
                try
                {
                    await work(settings, stop);
                    return settings.ExitStatus;
                }
                catch (InputException problem)
                {
                    throw settings.WithOrigins(problem);
                }
            }
        );
        return command;
    }
}

internal interface ISettingOption
{
    Setting Setting { get; }
}

/// <summary>
/// The option of a setting. Its value is read as text, because files and variables go through the same parser.
/// </summary>
internal sealed class SettingOption<T> : Option<T>, ISettingOption
{
    public SettingOption(Setting setting)
        : base(setting.Option, setting.Alias is { } alias ? [alias] : [])
    {
        Setting = setting;
        Description = setting.Help;
        HelpName = setting.ValueName is "" ? null : setting.ValueName;
        Hidden = setting.Form == SettingForm.Structured || setting.Help.Length == 0;
    }

    public Setting Setting { get; }
}
