using System.CommandLine;
using System.CommandLine.Parsing;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Cli.Output;
using Dyno.Files.Reading;
using Dyno.Files.Units;

namespace Dyno.Cli.Settings;

/// <summary>The settings of one run of a command: defaults, then the file, then variables, then options.</summary>
internal sealed class CommandSettings
{
    private readonly Dictionary<string, Setting> picked;
    private readonly Layer options = [];
    private readonly Layer[] layers;

    /// <exception cref="InputException">A key is unknown, or a value that the command uses is wrong.</exception>
    public CommandSettings(ParseResult parsed, Surroundings surroundings, string? otherFile = null)
    {
        Parsed = parsed;
        Surroundings = surroundings;
        picked = SettingsOf(parsed.CommandResult.Command).ToDictionary(setting => setting.Name);
        var file = surroundings.Variables.GetValueOrDefault(Layer.ConfigVariable);
        foreach (var option in Typed(parsed.CommandResult))
        {
            var name = option.Option.Name;
            var text = option.Tokens is [.., var last] ? last.Value : "true";
            if (option.Option is ISettingOption { Setting.Form: SettingForm.List })
                text = string.Join(';', option.Tokens.Select(token => token.Value));
            if (parsed.CommandResult.Command.Options.All(own => own.Name != name))
            {
                throw new InputException(
                    "unknown-setting",
                    $"{parsed.CommandResult.Command.Name} has no option {name}. Leave it out."
                );
            }

            if (name == CommandActions.ConfigOption)
                file = text;
            else if (option.Option is ISettingOption { Setting.Name: var setting })
                options[setting] = new Given(text, null);
        }

        var known = picked
            .Values.Concat(Groups.All)
            .Concat(Everywhere(parsed.RootCommandResult.Command))
            .DistinctBy(setting => setting.Name)
            .ToDictionary(setting => setting.Name);
        var variables = Layer.FromVariables(surroundings.Variables, known);
        file = otherFile ?? file;
        ConfigPath = string.IsNullOrEmpty(file)
            ? surroundings.RigBesideProgram ?? SavedRig.For(parsed.CommandResult.Command, variables, options)
            : file;
        var fromFile = ConfigPath is null ? [] : new ConfigFile(ConfigPath, known).Read();
        layers = [fromFile, variables, options];
        CheckValues();
        Out = new Printer(surroundings, Get(Common.Json), Get(Common.Units));
        if (ConfigPath is not null && string.IsNullOrEmpty(file))
            Out.Note($"Using the rig saved in {ConfigPath}.");
    }

    /// <summary>For the command's arguments.</summary>
    public ParseResult Parsed { get; }

    public Printer Out { get; }

    public Surroundings Surroundings { get; }

    public TextReader Input => Surroundings.Input;

    /// <summary>The settings file, if any.</summary>
    public string? ConfigPath { get; }

    /// <summary>For a command that has reported a failure and gone on.</summary>
    public int ExitStatus { get; set; }

    /// <summary>The details that were given as options, for <see cref="DetailsEdit.Apply"/>.</summary>
    public IReadOnlyDictionary<string, string?> DetailOptions => DetailsIn(options);

    /// <summary>The last layer's value. A setting that the command did not pick has its default.</summary>
    public T Get<T>(Setting<T> setting) => setting.Parse(Find(setting.Name)?.Text);

    public T Require<T>(Setting<T?> setting)
        where T : struct =>
        Get(setting) ?? throw new InputException("missing-input", $"{setting.Mention} is needed. {setting.Help}");

    /// <summary>True when any layer gives the setting.</summary>
    public bool Has(Setting setting) => !string.IsNullOrWhiteSpace(Find(setting.Name)?.Text);

    /// <summary>The last layer's value as it was written.</summary>
    public string? Text(Setting setting) => Find(setting.Name)?.Text;

    public bool IsOption(Setting setting) => options.ContainsKey(setting.Name);

    /// <summary>Of settings that state the same thing, the one from the last layer that gives any.</summary>
    /// <exception cref="InputException">That layer gives several.</exception>
    public Setting? OneOf(string what, params Setting[] rivals) =>
        layers
            .Select(layer => rivals.Where(rival => layer.ContainsKey(rival.Name) && Has(rival)).ToList())
            .LastOrDefault(given => given.Count > 0) switch
        {
            null => null,
            [var only] => only,
            var given => throw new InputException(
                "contradiction",
                $"{Say.Join(" and ", given.Select(rival => rival.Mention))} each determine {what}. Give only one."
            ),
        };

    /// <summary>The checked conditions and labels, laid over <paramref name="start"/>.</summary>
    public CutDetails Details(CutDetails? start = null) =>
        DetailsEdit.Apply(layers[..^1].Select(DetailsIn).Aggregate(start ?? new(), DetailsEdit.Merge), DetailOptions);

    /// <summary>Stored details with only the typed options applied.</summary>
    public CutDetails EditedDetails(CutDetails stored) => DetailsEdit.Apply(stored, DetailOptions);

    /// <summary>
    /// The checked rig. What no layer gives is taken from <paramref name="start"/>, such as a recording's own.
    /// </summary>
    public RigSettings Rig(RigSettings? start = null)
    {
        start ??= new();
        T Or<T>(Setting<T> setting, T before) => Find(setting.Name) is null ? before : Get(setting);
        var rig = start with
        {
            Name = Get(Common.RigName) ?? start.Name,
            Map = Or(Common.Map, start.Map),
            TimeUnit = Or(Common.TimeUnit, start.TimeUnit),
            RateHz = Or(Common.Rate, start.RateHz),
            Missing = Or(Common.Missing, start.Missing),
            Calibration = Or(Common.Calibration, start.Calibration),
            Zero = Or(Common.Zero, start.Zero),
            LowpassHz = Or(Common.Lowpass, start.LowpassHz),
            Detect = Or(Common.Detect, start.Detect),
            ThresholdN = Or(Common.Threshold, start.ThresholdN),
            Window = Or(Common.Window, start.Window),
            FullScale = Or(Common.FullScale, start.FullScale),
            NaturalFrequencyHz = Or(Common.NaturalFrequency, start.NaturalFrequencyHz),
            Details = Details(start.Details),
        };
        ChannelMap.Check(rig.Map ?? "");
        return rig;
    }

    /// <summary>The rig as it would be with this settings file.</summary>
    public RigSettings RigIn(string file) => new CommandSettings(Parsed, Surroundings, file).Rig();

    public ReadOptions ReadOptions() =>
        new()
        {
            DecimalMark = Get(Common.DecimalMark),
            Encoding = Get(Common.Encoding),
            Sheet = Get(Common.Sheet),
            Missing = Get(Common.Missing) ?? [],
            Line = Get(Common.LinePattern),
            Shared = picked.Keys.Where(name => !options.ContainsKey(name)).ToHashSet(),
        };

    /// <summary>Messages name options. This adds where each value stands that was not typed as one.</summary>
    public InputException WithOrigins(InputException problem)
    {
        var origins = problem
            .Problem.Settings.Where(name => Find(name)?.Origin is not null)
            .Select(name => Say.Setting(name) + $" comes from {Say.Value("origin", Find(name)!.Origin)}")
            .ToList();
        return origins.Count == 0 ? problem : problem.Reworded($"{problem.Problem} ({Say.Join("; ", origins)}.)");
    }

    /// <summary>An option counts before a subcommand's name as well as after it.</summary>
    private static IEnumerable<OptionResult> Typed(CommandResult command) =>
        (command.Parent is CommandResult parent ? Typed(parent) : []).Concat(
            command.Children.OfType<OptionResult>().Where(option => !option.Implicit)
        );

    private static IEnumerable<Setting> SettingsOf(Command command) =>
        command.Options.OfType<ISettingOption>().Select(option => option.Setting);

    private static IEnumerable<Setting> Everywhere(Command command) =>
        SettingsOf(command).Concat(command.Subcommands.SelectMany(Everywhere));

    private Given? Find(string name) =>
        picked.ContainsKey(name) ? layers.LastOrDefault(layer => layer.ContainsKey(name))?[name] : null;

    private Dictionary<string, string?> DetailsIn(Layer layer) =>
        layer
            .Where(pair => picked.ContainsKey(pair.Key) && IsDetail(pair.Key))
            .ToDictionary(pair => pair.Key, string? (pair) => pair.Value.Text);

    private static bool IsDetail(string name) => DetailsEdit.NameOf(name) == name;

    /// <summary>A wrong value is refused before any work starts, even where a later layer replaces it.</summary>
    private void CheckValues()
    {
        foreach (var (name, given) in layers.SelectMany(layer => layer).Where(pair => picked.ContainsKey(pair.Key)))
        {
            try
            {
                picked[name].Check(given.Text);
                if (IsDetail(name))
                    DetailsEdit.Merge(new(), new Dictionary<string, string?> { [name] = given.Text });
                else if (given.Origin is null && string.IsNullOrWhiteSpace(given.Text))
                    throw new InputException("no-value", $"{Say.Setting(name)} needs a value.");
            }
            catch (InputException problem) when (given.Origin is not null)
            {
                throw problem.Reworded($"In {given.Origin}: {problem.Problem}");
            }
        }
    }
}
