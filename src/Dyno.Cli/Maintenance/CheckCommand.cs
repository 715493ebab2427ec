using System.CommandLine;
using Dyno.Cli.Settings;
using Dyno.Storage;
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
                using var store = Store.Open(settings.ExistingStore());
                CheckReport report;
                using (var progress = settings.Out.Progress("Checking"))
                    report = new StoreCheck(store, progress.Until(stop)).Run();
                settings.Out.Result(report, () => settings.Out.Print(report));
                settings.ExitStatus = report.Sound ? 0 : 1;
            }
        );
}
