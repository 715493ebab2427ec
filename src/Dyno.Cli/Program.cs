using System.CommandLine;
using System.Text;
using Dyno.Cli.Calc;
using Dyno.Cli.Inspect;
using Dyno.Cli.Settings;
using Dyno.Cli.Simulate;

namespace Dyno.Cli;

internal static class Program
{
    public static RootCommand Commands() => new("Cutting forces from a dynamometer: acquire, analyse, store and show them.")
    {
        SimulateCommand.Create(),
        InspectCommand.Create(),
        CalcCommand.Create(),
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
