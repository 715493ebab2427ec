using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Files.Reading;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Ports;

namespace Dyno.Cli.Simulate;

/// <summary><c>dyno simulate</c>: an amplifier for another program to read.</summary>
internal static class SimulateCommand
{
    private static readonly Setting<bool> Pty = Setting.Switch(
        "pty",
        "Make a pseudo-terminal (Linux), and print its name first."
    );
    private static readonly Setting<string?> From = Setting.Path(
        "from",
        "FILE",
        "Send this recording in place of simulated cuts."
    );

    public static Command Create() =>
        new Command("simulate", "Simulate an amplifier on a serial port or a new pseudo-terminal.").Does(
            [
                Pty,
                Common.Port,
                Common.Baud,
                Common.Protocol,
                From,
                .. Groups.File,
                Common.Map,
                Common.TimeUnit,
                Common.Rate,
                Common.Duration with
                {
                    Help = "The seconds of signal to send. A pseudo-terminal sends only while it is read.",
                },
                PlanCommand.File,
                .. Groups.Simulator,
                .. ProtocolSettings.OfDecoders,
                .. Groups.Conditions,
                .. Groups.Named("material", "chip-type"),
            ],
            Run
        );

    private static void Run(CommandSettings settings, CancellationToken stop)
    {
        var port = PortName(settings);
        using var file = settings.Get(From) is { } path ? RecordingFile.Open(path, settings.ReadOptions()) : null;
        var source = file is null
            ? settings.Scenario(anyMaterial: !Groups.Named("material").Any(settings.IsOption)).Play()
            : WithClock(file, settings.Rig());
        using var amplifier = new VirtualAmplifier(source, settings.Amplifier(), TimeProvider.System);

        // Options that no reader would accept are refused here too.
        settings.Decoder(amplifier);
        string RunCommand(string name) =>
            settings.RunCommand(amplifier, name, file is null ? null : settings.Get(Common.Map));
        try
        {
            if (port is null)
            {
                using var terminal = PseudoTerminal.Open();
                settings.Out.Line(terminal.Name);
                settings.Out.Note($"Sending once a program opens it, such as: {RunCommand(terminal.Name)}");
                Transmitter.Send(amplifier, terminal, stop);
            }
            else
            {
                settings.Out.Note($"At the cable's other end: {RunCommand("NAME")}");
                Transmitter.Send(amplifier, port, settings.Get(Common.Baud), stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The simulator has no other end.
        }

        settings.Out.Warn(file?.Warnings ?? []);
        settings.Out.Note(Invariant($"Sent {amplifier.SamplesSent} samples."));
    }

    /// <summary>Marks the time column, found by its name or by --map. Firmware counts only in s, ms or µs.</summary>
    private static IEnumerable<SourceEvent> WithClock(RecordingFile file, RigSettings rig)
    {
        var columns = ColumnSet.Resolve(file.Layout, rig);
        if (columns.Time is not { } time)
            return file.Read();
        var (unit, divisor) = columns.TicksPerSecond switch
        {
            1e3 => ("ms", 1),
            1e6 => ("us", 1),
            var ticks => ("s", ticks),
        };
        return file.Read()
            .Select(item =>
                item switch
                {
                    SourceLayout layout => layout with
                    {
                        TimeColumn = time,
                        Columns =
                        [
                            .. layout.Columns.Select((column, i) => i == time ? column with { Unit = unit } : column),
                        ],
                    },
                    Rows rows when divisor != 1 => new Rows([
                        .. rows.Columns.Select(
                            (values, i) => i == time ? Array.ConvertAll(values, t => t / divisor) : values
                        ),
                    ]),
                    _ => item,
                }
            );
    }

    /// <summary>Null for a pseudo-terminal, which overrules the port of a rig's settings file.</summary>
    private static string? PortName(CommandSettings settings) =>
        (settings.Get(Pty), settings.Get(Common.Port)) switch
        {
            (false, null) => throw new InputException(
                "missing-input",
                $"Say where to send: {Say.Setting("port")} NAME for a serial port, or {Say.Setting("pty")} for a new "
                    + $"pseudo-terminal."
            ),
            (true, not null) when settings.IsOption(Common.Port) == settings.IsOption(Pty) => throw new InputException(
                "contradiction",
                $"{Say.Setting("pty")} and {Say.Setting("port")} each say where to send. Leave one out."
            ),
            (true, _) when !settings.IsOption(Common.Port) => null,
            var (_, port) => port,
        };
}
