using Dyno.Acquisition.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Units;
using Protocols = Dyno.Acquisition.Protocols.Protocol;

namespace Dyno.Cli.Settings;

/// <summary>The settings that several commands share. <see cref="Groups"/> bundles them.</summary>
internal static class Common
{
    private const string DefaultUrl = "http://127.0.0.1:7420";

    public static Setting<string> Data { get; } =
        new("data", "DIR", "The store's folder. Default: Dyno in your local application data.", (text, _) =>
            Path.GetFullPath(text)
        )
        {
            Form = SettingForm.Path,
            Default = Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "Dyno"
            ),
        };

    public static Setting<string?> Port { get; } =
        new(
            "port",
            "NAME",
            "The port, such as COM3, /dev/ttyUSB0, tcp://HOST:PORT or rfc2217://HOST:PORT.",
            (text, _) => DetailsEdit.Clears(text) ? null : text.Trim()
        );

    public static Setting<int> Baud { get; } =
        new("baud", "integer", "The baud rate. Default: 115200.", (text, _) =>
            Setting.Whole("baud", "", PortSettings.SlowestBaud, PortSettings.FastestBaud).Parse(text)!.Value
        )
        {
            Default = 115_200,
        };

    public static Setting<string?> Protocol { get; } =
        Setting.Choice(
            "protocol",
            [.. Protocols.All.Select(known => known.Name)],
            "The amplifier's protocol. Default: text."
        ) with
        {
            Default = Protocols.Default,
        };

    public static Setting<string?> Parity { get; } =
        Setting.Choice("parity", ["none", "even", "odd"], "The port's parity. Default: none.");

    public static Setting<string?> DataBits { get; } =
        Setting.Choice("data-bits", ["7", "8"], "The port's data bits. Default: 8.");

    public static Setting<string?> StopBits { get; } =
        Setting.Choice("stop-bits", ["1", "2"], "The port's stop bits. Default: 1.");

    public static Setting<string?> LinePattern { get; } =
        Setting.Text("line", "PATTERN", "For unusual lines: a regular expression whose named groups are the channels.");

    public static Setting<double?> Rate { get; } =
        Setting.Number(
            "rate",
            Dimension.Frequency,
            "The sample rate, for a source without a time column.",
            new(0.001, RateFinder.MaxRateHz, Invariant($"from 0.001 to {RateFinder.MaxRateHz:0} Hz"))
        );

    public static Setting<string?> RigName { get; } =
        new("rig", "NAME", "The rig's name, kept with each recording.", (text, option) =>
            Words.Text(text, option, DetailsEdit.MaxLabelLength)
        );

    public static Setting<bool?> Dtr { get; } = Line("dtr", "Raise the port's DTR line; --dtr false lowers it.");

    public static Setting<bool?> Rts { get; } = Line("rts", "Raise the port's RTS line; --rts false lowers it.");

    public static Setting<string> Urls { get; } =
        new("urls", "URL", $"The dashboard's address. Default: {DefaultUrl}.", (text, _) => text)
        {
            Default = DefaultUrl,
        };

    public static Setting<double?> Duration { get; } =
        Setting.Number("duration", Dimension.Time, "Stop after this long.");

    /// <summary>Positive infinity for <c>max</c>.</summary>
    public static Setting<double?> Pace { get; } =
        new("pace", "number|max", "Playback speed, in seconds of signal per second. Default: 1.", (text, option) =>
            Words.Dashed(text) == "max"
                ? double.PositiveInfinity
                : ValueRange.Positive.Require(Quantities.Parse(text.TrimEnd('x'), Dimension.Ratio, option), option)
        );

    public static Setting<string?> Map { get; } =
        new(
            "map",
            "ROLE=COLUMN,…",
            "Columns by name or number, as fc=Fz,ff=-Fx,fp=3. Roles: fc, ft, ff, ffn, fp, torque, time, counter.",
            (text, _) => DetailsEdit.Clears(text) ? null : text
        )
        {
            Form = SettingForm.Pairs,
        };

    public static Setting<string?> TimeUnit { get; } =
        Setting.Choice("time-unit", ColumnUnits.TimeUnits, "The unit of the time column.");

    public static Setting<IReadOnlyList<string>?> Missing { get; } =
        new("missing", "VALUE", "A value that marks a missing reading, such as -999. Repeatable.", (text, _) =>
            text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            Form = SettingForm.List,
        };

    public static Setting<IReadOnlyList<CalibratedForce>> Calibration { get; } =
        new("calibration", "JSON", "Forces as sums of gain × channel.", (text, _) => CalibrationJson.Parse(text))
        {
            Form = SettingForm.Structured,
            Default = [],
        };

    public static Setting<char?> DecimalMark { get; } =
        new("decimal", "point|comma", "The decimal mark, where it is ambiguous.", (text, option) =>
            ".,"[Words.Choose(text, option, ["point", "comma"])]
        );

    public static Setting<string?> Encoding { get; } =
        Setting.Text("encoding", "NAME", "The file's encoding, such as windows-1252.");

    public static Setting<string?> Sheet { get; } =
        Setting.Text(
            "sheet",
            "NAME",
            "A workbook's sheet or a TDMS file's group, by name or number. Default: the largest."
        );

    public static Setting<ZeroMode> Zero { get; } =
        Setting.Choice<ZeroMode>("zero", "Subtract the idle level. Default: auto.");

    public static Setting<double?> Lowpass { get; } =
        Setting.Number("lowpass", Dimension.Frequency, "Low-pass filter. Default: off.");

    public static Setting<TimeWindow?> Window { get; } =
        new(
            "window",
            "FROM:TO",
            "One cut with this steady window, in the source's own seconds; TO is excluded.",
            (text, option) =>
                DetailsEdit.Clears(text) || Words.Dashed(text) == "auto" ? null
                : Setting.Pair("window", "FROM:TO", Dimension.Time, "").Parser(text, option) is var (from, to)
                && from < to
                    ? new(from, to)
                : throw new InputException(
                    "bad-value",
                    $"{Quantities.Quote(option, text)}, but FROM must come before TO."
                )
        );

    public static Setting<double?> Threshold { get; } =
        Setting.Number(
            "threshold",
            Dimension.Force,
            "Count only loads above this force as cuts. Default: estimated from the signal."
        );

    public static Setting<DetectMode> Detect { get; } =
        Setting.Choice<DetectMode>("detect", "Find cuts in the signal, or leave it to the operator. Default: auto.");

    public static Setting<double?> FullScale { get; } =
        Setting.Number(
            "full-scale",
            Dimension.Ratio,
            "The raw value, of either sign, at which the amplifier saturates."
        );

    public static Setting<double?> NaturalFrequency { get; } =
        Setting.Number("natural-frequency", Dimension.Frequency, "The dynamometer's natural frequency.");

    public static Setting<double?> Fc { get; } =
        Setting.Number("fc", Dimension.Force, "Cutting force Fc.", ValueRange.Any);

    public static Setting<double?> Ft { get; } =
        Setting.Number("ft", Dimension.Force, "Thrust force Ft.", ValueRange.Any);

    public static Setting<bool> Json { get; } = Setting.Switch("json", "Print one JSON document in place of tables.");

    public static Setting<UnitSystem> Units { get; } =
        Setting.Choice<UnitSystem>("units", "The units of tables. Default: metric.");

    private static Setting<bool?> Line(string name, string help) =>
        new(name, "", help, (text, option) => Words.YesOrNo(text, option)) { Form = SettingForm.Switch };
}
