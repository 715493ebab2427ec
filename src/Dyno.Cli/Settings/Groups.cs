using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Units;
using static Dyno.Cli.Settings.Common;

namespace Dyno.Cli.Settings;

/// <summary>The bundles of settings that commands pick. A setting may be in several.</summary>
internal static class Groups
{
    public static IReadOnlyList<Setting> Store { get; } = [Data];

    public static IReadOnlyList<Setting> Rig { get; } =
    [
        Port,
        Baud,
        Protocol,
        Rate,
        RigName,
        Parity,
        DataBits,
        StopBits,
        Dtr,
        Rts,
        DecimalMark,
        LinePattern,
        .. ProtocolSettings.Commands,
        .. ProtocolSettings.OfDecoders,
    ];

    public static IReadOnlyList<Setting> Run { get; } = [Urls, Duration];

    public static IReadOnlyList<Setting> Channels { get; } = [Map, TimeUnit, Rate, Missing, Calibration];

    public static IReadOnlyList<Setting> File { get; } = [DecimalMark, Encoding, Sheet, LinePattern];

    /// <summary>As <see cref="File"/>, for a small table.</summary>
    public static IReadOnlyList<Setting> Table { get; } =
    [DecimalMark, Encoding, Sheet with { Help = "A workbook's sheet, by name or number. Default: the first." }];

    public static IReadOnlyList<Setting> Signal { get; } =
    [Zero, Lowpass, Window, Threshold, Detect, FullScale, NaturalFrequency];

    public static IReadOnlyList<Setting> Conditions { get; } =
    [
        Setting.Text(
            "process",
            string.Join('|', Words.Choices<CuttingProcess>()),
            "How the material is cut. Default: turning."
        ),
        Setting.Text(
            "direction",
            string.Join('|', Words.Choices<MillingDirection>()),
            "Up or down milling. A slot needs none."
        ),
        .. ConditionField.All.Select(field =>
            Setting.Text(
                field.Name,
                Setting.ValueNameOf(field.Dimension),
                field.Label + (field.Name == "approach" ? ". Default: 90." : ".")
            )
        ),
        Setting.Text(
            "shear-model",
            "MODEL",
            $"For φ without a measured chip: {string.Join(", ", Words.Choices<ShearModel>())}. Default: merchant."
        ),
    ];

    public static IEnumerable<Setting> TurningConditions =>
        Named([.. ConditionField.Of(CuttingProcess.Turning).Select(condition => condition.Name), "shear-model"]);

    public static IReadOnlyList<Setting> Labels { get; } =
    [
        Setting.Text("series", "NAME", "The experiment that the cuts belong to."),
        Setting.Text("material", "NAME", "The work material."),
        Setting.Text("tool", "NAME", "The tool."),
        Setting.Text("flank-wear", "mm", "Flank wear VB."),
        Setting.Text("chip-type", "TYPE", $"The chip: {string.Join(", ", Words.Choices<ObservedChip>())}."),
        Setting.Text("notes", "TEXT", "Any other information."),
    ];

    public static IReadOnlyList<Setting> Uncertainty { get; } =
    [
        Setting.Text(
            "uncertainty",
            "NAME=VALUE,…",
            "95 % half-widths of forces and conditions, as fc=1%,chip=0.02mm."
        ) with
        {
            Form = SettingForm.Pairs,
        },
    ];

    /// <summary>All that people say about a cut.</summary>
    public static IReadOnlyList<Setting> Details { get; } = [.. Conditions, .. Labels, .. Uncertainty];

    public static IReadOnlyList<Setting> Simulator => SimulatorSettings.All;

    public static IReadOnlyList<Setting> Output { get; } = [Json, Units];

    public static IEnumerable<Setting> All =>
        [.. Store, .. Rig, .. Run, .. Channels, .. File, .. Signal, .. Details, .. Simulator, .. Output];

    /// <summary>Some of <see cref="Details"/>, by name.</summary>
    public static IEnumerable<Setting> Named(params string[] names) =>
        names.Select(name => Details.Single(detail => detail.Name == name));
}
