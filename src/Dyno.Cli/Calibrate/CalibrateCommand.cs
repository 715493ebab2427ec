using System.CommandLine;
using System.Text.Json.Nodes;
using Dyno.Acquisition.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Application.Calibrations;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Rigs;
using Dyno.Files.Units;
using Dyno.Files.Writing;
using static Dyno.Files.Units.DisplayUnits;

namespace Dyno.Cli.Calibrate;

/// <summary><c>dyno calibrate</c>: from known loads to the calibration in a rig file.</summary>
internal static class CalibrateCommand
{
    private static readonly Setting<string?> Table = Setting.Path(
        "loads",
        "FILE",
        "A table of loads and readings, in place of a port."
    );
    private static readonly Setting<CalibrationKind> Kind = Setting.Choice<CalibrationKind>(
        "fit",
        "A matrix that corrects cross-talk, or one gain for each force. Default: matrix."
    );
    private static readonly Setting<double?> Hold = Setting.Number(
        "hold",
        Dimension.Time,
        "How long to average each load. Default: 2.",
        RigCalibration.Holds
    );

    private static readonly Setting<string?> Output = Setting.Path(
        "output",
        "FILE",
        "The rig file to update. Default: the one in use, or rig.jsonc."
    ) with
    {
        Alias = "-o",
    };

    public static Command Create() =>
        new Command("calibrate", "Fit the calibration to known loads, and save it in a rig file.").DoesAsync(
            [
                .. Groups.Rig,
                .. Groups.Store,
                Table,
                Kind,
                Hold,
                Output,
                .. Groups.Named("process"),
                .. Groups.Channels,
                .. Groups.Table,
                Common.Json,
            ],
            async (settings, stop) =>
            {
                var path = FileKind.Rig.Require(settings.Get(Output)) ?? settings.ConfigPath ?? "rig.jsonc";

                // The file that is updated may be another than the one in use, and what it holds must not be lost.
                var rig =
                    File.Exists(path) && Path.GetFullPath(path) != Path.GetFullPath(settings.ConfigPath ?? ".")
                        ? settings.RigIn(path)
                        : settings.Rig();
                var table = settings.Get(Table) is { } file
                    ? LoadTable.Read(file, settings.ReadOptions(), settings.Out.Warn, rig.Process)
                    : await Measure(settings, rig, path, stop);
                var fitted = RigCalibration.FitAndSave(table, settings.Get(Kind), rig, path, TypedSettings(settings));
                settings.Out.Result(
                    new
                    {
                        RigFile = path,
                        table.Points,
                        Forces = fitted,
                    },
                    () => Print(settings.Out, table, fitted)
                );
                settings.Out.Warn(fitted.SelectMany(RigCalibration.Doubts).Messages());
                settings.Out.Line($"Saved in {path}. Start with: dyno --config {path}");
            }
        );

    private static async Task<LoadTable> Measure(
        CommandSettings settings,
        RigSettings rig,
        string path,
        CancellationToken stop
    )
    {
        if (settings.Get(Common.Port) is null)
        {
            throw new InputException(
                "missing-input",
                $"Say where the readings come from: {Say.Setting("port")} NAME, a {Say.Setting("config")} with a "
                    + $"port, or {Say.Setting("loads")} FILE."
            );
        }
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException("no-folder", $"Cannot write {path}: there is no such folder.");
        PortClaim.RequireFree(settings.Port().Checked().Name!);
        await using var meter = new ChannelMeter(PortSource.Of(settings.Port(), TimeProvider.System), rig);
        var dialogue = new LoadDialogue(
            meter,
            TimeSpan.FromSeconds(settings.Get(Hold) ?? RigCalibration.UsualHoldS),
            settings.Input,
            settings.Out,
            rig.Process
        );
        try
        {
            await dialogue.RunAsync(settings.Get(Kind), stop);
        }
        finally
        {
            // Hanging weights takes a while, so the points are kept even after Ctrl+C.
            if (dialogue.Table.Points.Count > 0)
            {
                var kept = RigCalibration.KeepPoints(dialogue.Table, path);
                settings.Out.Note($"The points are in {kept}, which --loads reads.");
            }
        }

        return dialogue.Table;
    }

    private static Dictionary<string, JsonNode?> TypedSettings(CommandSettings settings) =>
        Groups
            .Rig.Append(Common.TimeUnit)
            .Concat(Groups.Named("process"))
            .Where(settings.IsOption)
            .ToDictionary(setting => setting.Name, JsonNode? (setting) => settings.Text(setting));

    private static void Print(Printer printer, LoadTable table, IReadOnlyList<FittedForce> fitted)
    {
        static string Fixed(double? value) =>
            value is { } known ? Invariant($"{Math.Round(known, 2) + 0.0:0.00}") : Absent;
        static string InUnit(FittedForce fit, double value) => fit.Role.Fixed(value, new DisplayUnit(fit.Unit, 1));
        printer.Table(
            [
                ">Point",
                .. fitted.SelectMany(fit => new[] { $">{fit.Force.Name} load {fit.Unit}", $">residual {fit.Unit}" }),
            ],
            table.Points.Select(
                (point, i) =>
                    fitted
                        .SelectMany(fit =>
                            new[] { Number(point.LoadN.GetValueOrDefault(fit.Role)), InUnit(fit, fit.ResidualsN[i]) }
                        )
                        .Prepend(Invariant($"{i + 1}"))
            )
        );
        printer.Line();
        var used = table
            .Channels.Select(channel => channel.Name)
            .Where(name => fitted.Any(fit => fit.Force.Gains.ContainsKey(name)))
            .ToList();
        printer.Table(
            [
                "Force",
                .. used.Select(name => $">× {name}"),
                $">Offset {string.Join(" or ", fitted.Select(fit => fit.Unit).Distinct())}",
                ">Linearity %",
                ">Cross-talk left %",
                ">Gain ± 95 %, in %",
            ],
            fitted.Select(
                IEnumerable<string> (fit) =>
                    [
                        fit.Force.Name,
                        .. used.Select(name => Number(fit.Force.Gains.GetValueOrDefault(name), 6)),
                        InUnit(fit, fit.Force.OffsetN),
                        Fixed(fit.LinearityPercent),
                        Fixed(fit.CrossTalkPercent),
                        Fixed(fit.GainU95Percent),
                    ]
            )
        );
        printer.Line();
    }
}
