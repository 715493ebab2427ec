using System.CommandLine;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Help;

/// <summary>The heading under which help lists each command and option. A name that ends in * is a prefix.</summary>
internal static class Headings
{
    public const string OtherCommands = "Other commands";
    public const string OtherOptions = "Other options";

    private const string Subcommands = "Commands";
    private const string Simulator = "Simulator";

    private static readonly Group[] Tasks =
    [
        new("Record cuts", "run serve replay simulate"),
        new("Connect a rig", "ports probe calibrate example"),
        new("Open files", "import inspect analyze"),
        new("View and correct cuts", "recordings cuts undo"),
        new("Run a series", "plan series fit predict wear"),
        new("Publish", "figure export report"),
        new("Calculate without a recording", "calc"),
        new("Maintain the store", "check backup prune sync"),
    ];

    private static readonly Group[] Purposes =
    [
        new("Choice of data", "recording cut cuts where wear-limit"),
        new("Forces", "fc ft ff fp fl torque"),
        new(
            "Cutting conditions",
            "process rake uncut width speed feed depth approach inclination diameter rpm length nose-radius efficiency"
        ),
        new("Milling and drilling", "direction teeth tooth-feed radial-width point-angle helix"),
        new("Milling coefficients", "ktc kte krc kre kac kae"),
        new(
            "Chip and shear angle",
            "chip chip-ratio chip-length shear-angle shear-model merchant-constant strength-ratio shear-zone"
        ),
        new("Reference cut and exponents", "ref-* x y"),
        new("Labels and uncertainty", "series material tool flank-wear chip-type notes uncertainty rig"),
        new("Corrections", "zero-span dismiss restore include hole revision"),
        new("Plan", "plan plan-row radial-widths tooth-feeds"),
        new("Channels and time", "map gains time-unit rate missing"),
        new("Zero, filter and detection", "zero lowpass window threshold detect full-scale natural-frequency"),
        new("Alarms", "force-limit power-limit wear-alert"),
        new("Port", "port baud protocol parity data-bits stop-bits dtr rts send-on-start send-on-stop"),
        new("Reading text and tables", "decimal encoding sheet line"),
        new("DATAQ digitisers", "dataq-*"),
        new("GSV amplifiers", "gsv-*"),
        new("Modbus transmitters", "modbus-*"),
        new(Simulator, ""),
        new("Dashboard", "urls token"),
        new("InfluxDB", "influx influx-*"),
        new("Output", "output force figure-width booleans units json"),
        new("General", "config data duration help version"),
    ];

    public static IEnumerable<string> OfCommands => [Subcommands, .. Tasks.Select(task => task.Heading), OtherCommands];

    public static IEnumerable<string> OfOptions => [.. Purposes.Select(purpose => purpose.Heading), OtherOptions];

    public static string Of(Command command) =>
        command.Parents.FirstOrDefault() is RootCommand ? Find(Tasks, command.Name) ?? OtherCommands : Subcommands;

    /// <summary>The simulator's options go by their settings, because some share a name with other options.</summary>
    public static string Of(Option option) =>
        option is ISettingOption { Setting: var setting } && Groups.Simulator.Contains(setting)
            ? Simulator
            : Find(Purposes, option.Name[2..]) ?? OtherOptions;

    private static string? Find(Group[] groups, string name) =>
        groups.FirstOrDefault(group => group.Names.Split(' ').Any(pattern => Matches(pattern, name)))?.Heading;

    private static bool Matches(string pattern, string name) =>
        pattern.EndsWith('*') ? name.StartsWith(pattern[..^1], StringComparison.Ordinal) : name == pattern;

    private sealed record Group(string Heading, string Names);
}
