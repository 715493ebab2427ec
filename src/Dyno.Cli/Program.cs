using System.CommandLine;
using System.Text;
using Dyno.Cli.Acquire;
using Dyno.Cli.Calc;
using Dyno.Cli.Calibrate;
using Dyno.Cli.Cuts;
using Dyno.Cli.Inspect;
using Dyno.Cli.Probe;
using Dyno.Cli.Recordings;
using Dyno.Cli.Reports;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Cli.Simulate;
using Dyno.Cli.Upkeep;

namespace Dyno.Cli;

internal static class Program
{
    public static RootCommand Commands() => new("Cutting forces from a dynamometer: acquire, analyse, store and show them.")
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
        ExportCommand.Create(),
        ReportCommand.Create(),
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
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        try
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }
        catch (IOException)
        {
            // A Windows service has no console to set.
        }

        using var stop = new StopSignals();
        return await CommandLine.RunAsync(Commands(), args, Surroundings.OfThisProcess(), stop.Token);
    }
}
