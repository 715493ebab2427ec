using System.CommandLine;
using Dyno.Application.Maintenance;
using Dyno.Cli.Settings;
using Dyno.Storage.Maintenance;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno check</c>: verifies the file and every chunk.</summary>
internal static class CheckCommand
{
    public static Command Create() =>
        new Command("check", "Verify the whole store, and name what is damaged.").Does(
            [.. Groups.Store, Common.Json],
            (settings, stop) =>
            {
                CheckReport report;
                using (var progress = settings.Out.Progress("Checking"))
                    report = StoreMaintenance.Check(settings.Get(Common.Data), progress.Until(stop));
                settings.Out.Result(report, () => settings.Out.Print(report));
                settings.ExitStatus = report.Sound ? 0 : 1;
            }
        );
}
