using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Text;
using Dyno.Analysis;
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
using Dyno.Cli.Native;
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

    private static Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        return RuntimeFeature.IsDynamicCodeSupported ? RunOnRuntimeAsync(args) : RunNativelyAsync(args);
    }

    private static async Task<int> RunNativelyAsync(string[] args)
    {
        DynoJson.Use(NativeJson.Types);
        return NativeCommands.CanRun(args, Surroundings.VariablesOfThisProcess())
            ? await RunInConsoleAsync(NativeCommands.Create(), args)
            : FullProgram.TakeOver(args);
    }

    private static async Task<int> RunOnRuntimeAsync(string[] args)
    {
        FullProgram.KeepProcessName();
        HeldWindow.Prepare(args);
        CarriedLibrary.Offer();
        if (args is ["analyze" or "import", ..])
            Rehearsal.Start();
        if (OperatingSystem.IsWindows() && WindowsService.IsThisProcess)
        {
            return await WindowsService.RunAsync(
                (surroundings, stop) => CommandLine.RunAsync(Commands(), args, surroundings, stop)
            );
        }

        var status = await RunInConsoleAsync(Commands(), args);
        HeldWindow.End(status);
        return status;
    }

    private static async Task<int> RunInConsoleAsync(RootCommand commands, string[] args)
    {
        try
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }
        catch (IOException)
        {
            // A program that was started without a console has none to set.
        }

        using var signals = new StopSignals();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Token, HeldWindow.Crashed);
        var here = Surroundings.OfThisProcess(stop.Token);
        here.OpensBrowser = args.Length == 0 && Desktop.IsPresent(here.Variables);
        here.RigBesideProgram = args.Length == 0 ? SavedRig.BesideProgram() : null;
        return await CommandLine.RunAsync(commands, args, here, stop.Token);
    }
}
