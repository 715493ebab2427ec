using System.CommandLine;
using System.Text.Json.Nodes;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Probing;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Rigs;
using Dyno.Files.Units;
using Dyno.Files.Writing;

namespace Dyno.Cli.Probe;

/// <summary><c>dyno probe</c>: from a port's name to a rig file.</summary>
internal static class ProbeCommand
{
    private const string OutputHelp = "The rig file to make or update. Default: that of --config, or rig.jsonc.";

    private static readonly Setting<string?> Output = Setting.Path("output", "FILE", OutputHelp) with { Alias = "-o" };

    public static Command Create() =>
        new Command(
            "probe",
            Invariant($"Find a port's baud rate and protocol within {Prober.LimitS} s, and save them in a rig file.")
        ).Does(
            [
                Common.Port,
                Common.Baud with
                {
                    Help = "Try only this speed.",
                },
                Common.Protocol with
                {
                    Help = "Try only this protocol.",
                },
                Output,
                .. Groups.Rig,
                .. Groups.Channels,
                Common.Json,
            ],
            Run
        );

    private static void Run(CommandSettings settings, CancellationToken stop)
    {
        var path = FileKind.Rig.Require(settings.Get(Output)) ?? settings.ConfigPath ?? "rig.jsonc";
        if (settings.Get(Common.Port) is null)
        {
            throw new InputException(
                "missing-input",
                $"Say which port to probe with {Say.Setting("port")} NAME. dyno ports lists them."
            );
        }

        var port = settings.Port(anyProtocol: true);
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException("no-folder", $"Cannot write {path}: there is no such folder.");

        // What was typed is taken as known. What a rig file says may be the very mistake, so it is only tried first.
        var report = new Prober(
            port with
            {
                Protocol = Protocol.Default,
            },
            settings.Rig(),
            tried => AnyPort.Open(tried, stop),
            TimeProvider.System
        )
        {
            Bauds = settings.IsOption(Common.Baud) ? [port.Baud] : Prober.BaudsFrom(port.Baud),
            Protocols = settings.IsOption(Common.Protocol) ? [Protocol.Named(port.Protocol)] : Protocol.All,
            Progress = settings.Out.Note,
        }.Probe(stop);
        settings.Out.Result(report, () => Print(settings.Out, report));
        settings.Out.Warn(report.Warnings);
        settings.WarnUnused(
            ProtocolSettings
                .OfDecoders.Where(setting => !setting.IsFor(report.Protocol))
                .Concat(report.Protocol == Protocol.Default ? [] : ProtocolSettings.Commands),
            $"the device uses the protocol {report.Protocol}"
        );
        RigFile.Save(path, Changes(settings, report));
        settings.Out.Line($"Saved in {path}. Start with: dyno --config {path}");
    }

    /// <summary>A measured rate is not saved, since it would then pass for the exact one.</summary>
    private static Dictionary<string, JsonNode?> Changes(CommandSettings settings, ProbeReport report)
    {
        var changes = new Dictionary<string, JsonNode?>
        {
            ["port"] = report.Port,
            ["baud"] = report.Baud,
            ["protocol"] = report.Protocol,
        };
        if (report.Baud is null)
            changes.Remove("baud");
        foreach (var typed in Groups.Rig.Concat([Common.Map, Common.TimeUnit, Common.Missing]).Where(settings.IsOption))
            changes.TryAdd(typed.Name, settings.Text(typed));
        foreach (var (name, value) in report.Settings)
            changes[name] = value;
        return changes;
    }

    private static void Print(Printer printer, ProbeReport report)
    {
        var speed = report.Baud is null ? "" : Invariant($", {report.Baud} baud");
        printer.Line($"{report.Port}: {report.Device}. Protocol {report.Protocol}{speed}.");
        var basis = report.RateSource switch
        {
            RateSource.Clock => ", by its clock",
            RateSource.Estimated => ", as they arrive",
            _ => "",
        };
        if (report.Settings.Count > 0)
        {
            var own = string.Concat(report.Settings.Select(pair => $" --{pair.Key} {pair.Value}"));
            var baud = report.Baud is null ? "" : Invariant($" --baud {report.Baud}");
            printer.Line($"Options: --protocol {report.Protocol}{baud}{own}");
        }
        if (report.RateHz is { } rate)
            printer.Line(Invariant($"{rate:G7} samples a second{basis}."));
        if (report.FirstLines.Count > 0)
            printer.Table(["Line", "Read as"], report.FirstLines.Select(line => new[] { line.Line, line.Meaning }));
        if (report.Channels.Count == 0)
            return;
        printer.Table(
            [">Column", "Channel", ">Reading", "Unit"],
            report.Channels.Select(channel =>
                new[]
                {
                    Invariant($"{channel.Column}"),
                    channel.Name,
                    channel.Reading is { } value ? Invariant($"{value:G6}") : DisplayUnits.Absent,
                    channel.Unit,
                }
            )
        );
    }
}
