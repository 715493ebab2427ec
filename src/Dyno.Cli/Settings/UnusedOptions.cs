using Dyno.Acquisition.Ports.Network;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Series;

namespace Dyno.Cli.Settings;

/// <summary>
/// The options that other options leave without effect. Only typed ones count, since a settings file and variables
/// serve several commands. What only a file or a device can show is told where it is read, by <see cref="Unused"/> too.
/// </summary>
internal static class UnusedOptions
{
    private const string SetInServer = "tcp:// carries only the bytes; set it in the server, or use rfc2217://";

    private static readonly Setting[] Wire = [Common.Baud, Common.Parity, Common.DataBits, Common.StopBits];
    private static readonly Setting[] OfTables = [Common.Encoding, Common.Sheet];

    private static readonly Rule[] Rules =
    [
        new(
            ["run"],
            given => given.Get(Common.Port) is null,
            [.. Wire, Common.Dtr, Common.Rts, Common.TimeUnit, .. ProtocolSettings.Commands],
            "the simulator runs; it is kept for a port that is connected on the Rig page"
        ),
        new(["run"], given => given.Get(Common.Port) is null, [Common.LinePattern], "the simulator's lines are known"),
        new(
            ["run", "calibrate", "probe"],
            IsRawTcp,
            [Common.Parity, Common.DataBits, Common.StopBits, Common.Dtr, Common.Rts],
            SetInServer
        ),
        // Modbus RTU times its requests by the baud rate of the line behind the server.
        new(
            ["run", "calibrate", "probe"],
            given => IsRawTcp(given) && Speaks(given).Name != "modbus",
            [Common.Baud],
            SetInServer
        ),
        new(["run", "calibrate"], given => !Speaks(given).HeedsBaud, Wire, "this protocol's devices are on USB"),
        new(
            ["run", "calibrate"],
            given => !IsText(given),
            ProtocolSettings.Commands,
            "Dyno itself starts or polls the devices of this protocol"
        ),
        new(["run", "simulate"], given => !IsText(given), [Named("bare")], "the protocol is not text"),
        new(
            ["run", "calibrate"],
            given => !IsText(given) && !ReadsTable(given),
            [Common.DecimalMark],
            "the protocol is not text"
        ),
        new(["run", "calibrate"], given => !ReadsTable(given), OfTables, "no table is read"),
        new(
            ["calibrate"],
            ReadsTable,
            [Named("hold"), .. Wire, Common.Dtr, Common.Rts, .. ProtocolSettings.Commands],
            "the readings come from a table"
        ),
        new(
            ["export", "report", "plan", "example"],
            given => given.OutputPath() is null,
            [Named("force")],
            "no file is written"
        ),
        new(
            ["export"],
            given => Writes(given, ".xlsx") || Writes(given, ".parquet") || Writes(given, ".mat"),
            [Common.DecimalMark],
            "this format stores numbers, not text"
        ),
        new(
            ["export"],
            given =>
                !(Writes(given, ".xlsx") || Writes(given, ".tex"))
                || given.Has(Named("cuts"))
                || given.Has(StoreAccess.Recording)
                || given.Has(StoreAccess.Cut),
            [FitSource.WearLimit],
            "no series is fitted"
        ),
        new(
            ["export", "report"],
            given => !given.IsOption(FitSource.Series),
            [FitSource.WearLimit],
            "no series is fitted"
        ),
        new(["simulate"], given => IsOn(given, "pty"), [Common.Baud], "a pseudo-terminal has no speed"),
        new(
            ["simulate"],
            SendsFile,
            [.. SimulatorSettings.OfScenario, .. Groups.Conditions, .. Groups.Labels, PlanCommand.File],
            "a recording is sent in place of simulated cuts"
        ),
        new(
            ["simulate"],
            given => !SendsFile(given),
            [Common.Map, Common.TimeUnit, Common.LinePattern],
            "no recording is read"
        ),
        new(["simulate"], given => !SendsFile(given) && !ReadsTable(given), Groups.Table, "no file is read"),
        new(
            ["replay"],
            given => given.Has(StoreAccess.Recording) || given.Has(StoreAccess.Cut),
            [.. Groups.File, Common.Rate, Common.TimeUnit, Common.Missing],
            "stored samples are already read and timed"
        ),
        new(
            ["calc"],
            given => Groups.Named("chip", "chip-ratio", "chip-length", "shear-angle").Any(given.Has),
            [Named("shear-model")],
            "the chip or the shear angle is given"
        ),
        new(
            ["drill", "mill"],
            given => !given.Has(Named("specific-energy")) && !given.Has(Named("torque")) && !given.Has(Common.Fc),
            [Named("efficiency")],
            "no power is calculated"
        ),
        new(["temperature", "grid"], _ => true, [Common.Units], "the results are the same in all units"),
    ];

    /// <summary>One warning for each option, with the first reason that holds.</summary>
    public static IEnumerable<Problem> Of(CommandSettings given) =>
        Rules
            .Where(rule => rule.Commands.Contains(given.Parsed.CommandResult.Command.Name) && rule.Holds(given))
            .SelectMany(rule => given.Among(rule.Settings, rule.Because))
            .Concat(OfOtherProcesses(given))
            .Concat(OfJson(given))
            .DistinctBy(problem => problem.Settings[0]);

    /// <summary>For what a command learns only as it works.</summary>
    public static void WarnUnused(this CommandSettings given, IEnumerable<Setting> settings, string because) =>
        given.Out.Warn(given.Among(settings, because).Messages());

    /// <summary>Some commands also use the units in a file that they write, or in their running messages.</summary>
    private static IEnumerable<Problem> OfJson(CommandSettings given) =>
        given.Out.WantsJson
        && given.Parsed.CommandResult.Command.Name is not ("run" or "replay")
        && given.Parsed.CommandResult.Command.Options.All(option => option.Name != "--output")
            ? given.Among([Common.Units], "JSON is always metric")
            : [];

    /// <summary>Only where the command's own settings fix the process. Stored cuts bring theirs.</summary>
    private static IEnumerable<Problem> OfOtherProcesses(CommandSettings given)
    {
        if (given.Parsed.CommandResult.Command.Name is not ("run" or "simulate" or "import" or "analyze"))
        {
            return [];
        }

        var process = given.Get(Setting.Choice<CuttingProcess>("process", ""));
        string?[] others =
        [
            .. ConditionField.All.Where(field => !field.AppliesTo(process)).Select(field => field.Name),
            process == CuttingProcess.Milling ? null : "direction",
            process == CuttingProcess.Turning ? null : "shear-model",
            process != CuttingProcess.Turning && given.Parsed.CommandResult.Command.Name == "simulate"
                ? "chip-type"
                : null,
        ];
        var simulated = given.Parsed.CommandResult.Command.Name is "run" or "simulate";
        var unused = Groups
            .Named([.. others.OfType<string>()])
            .Concat(simulated ? SimulatorSettings.NotOf(process) : []);
        return given.Among(unused, $"the process is {process.Spelling()}");
    }

    private static IEnumerable<Problem> Among(
        this CommandSettings given,
        IEnumerable<Setting> settings,
        string because
    ) => settings.Where(given.IsOption).Select(setting => Unused.Setting(setting.Name, Say.Text(because)));

    private static Setting<bool> Named(string name) => Setting.Switch(name, "");

    private static bool IsOn(CommandSettings given, string name) => given.Get(Named(name));

    private static Protocol Speaks(CommandSettings given) => Protocol.Named(given.Get(Common.Protocol)!);

    private static bool IsRawTcp(CommandSettings given) => NetworkAddress.Of(given.Get(Common.Port)) is { IsRaw: true };

    private static bool IsText(CommandSettings given) => Speaks(given).Name == Protocol.Default;

    private static bool Writes(CommandSettings given, string extension) =>
        given.OutputPath()?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true;

    private static bool SendsFile(CommandSettings given) => given.Has(Named("from"));

    private static bool ReadsTable(CommandSettings given) => given.Has(PlanCommand.File) || given.Has(Named("loads"));

    private sealed record Rule(
        string[] Commands,
        Func<CommandSettings, bool> Holds,
        IReadOnlyList<Setting> Settings,
        string Because
    );
}
