using System.CommandLine;
using System.Text;
using Dyno.Application.Import;
using Dyno.Cli.Acquire;
using Dyno.Cli.Calc;
using Dyno.Cli.Calibrate;
using Dyno.Cli.Cuts;
using Dyno.Cli.Examples;
using Dyno.Cli.Figures;
using Dyno.Cli.Inspect;
using Dyno.Cli.Launch;
using Dyno.Cli.Maintenance;
using Dyno.Cli.Probe;
using Dyno.Cli.Recordings;
using Dyno.Cli.Reports;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Cli.Simulate;

namespace Dyno.Cli;

internal static class Program
{
    public static RootCommand Commands() =>
        new("Cutting forces from a dynamometer: acquire, analyse, store and show them.")
        {
            RunCommand.Create(),
            ServeCommand.Create(),
            SimulateCommand.Create(),
            ReplayCommand.Create(),
            ImportCommand.Create(),
            InspectCommand.Create(),
            AnalyzeCommand.Create(),
            RecordingsCommand.Create(),
            CutsCommand.Create(),
            UndoCommand.Create(),
            ExportCommand.Create(),
            FigureCommand.Create(),
            ReportCommand.Create(),
            ExampleCommand.Create(),
            PortsCommand.Create(),
            ProbeCommand.Create(),
            PlanCommand.Create(),
            SeriesCommand.Create(),
            FitCommand.Create(),
            PredictCommand.Create(),
            WearCommand.Create(),
            CalibrateCommand.Create(),
            CalcCommand.Create(),
            SyncCommand.Create(),
            CheckCommand.Create(),
            BackupCommand.Create(),
            PruneCommand.Create(),
        };

    private static async Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        HeldWindow.Prepare(args);
        CarriedLibrary.Offer();
        if (args is ["analyze" or "import", ..])
            Rehearsal.Start();
        try
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }
        catch (IOException)
        {
            // A Windows service has no console to set.
        }

        Task<int> Run(Surroundings surroundings, CancellationToken stop) =>
            CommandLine.RunAsync(Commands(), args, surroundings, stop);
        if (OperatingSystem.IsWindows() && WindowsService.IsThisProcess)
            return await WindowsService.RunAsync(Run);

        int status;
        using (var signals = new StopSignals())
        using (var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Token, HeldWindow.Crashed))
        {
            var here = Surroundings.OfThisProcess(stop.Token);
            here.OpensBrowser = args.Length == 0 && Desktop.IsPresent(here.Variables);
            here.RigBesideProgram = args.Length == 0 ? SavedRig.BesideProgram() : null;
            status = await Run(here, stop.Token);
        }

        HeldWindow.End(status);
        return status;
    }
}
