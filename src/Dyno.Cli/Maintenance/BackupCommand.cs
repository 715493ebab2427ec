using System.CommandLine;
using Dyno.Analysis;
using Dyno.Application.Maintenance;
using Dyno.Cli.Settings;
using Dyno.Files.Writing;
using Dyno.Storage.Maintenance;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno backup</c>: a verified copy of the store.</summary>
internal static class BackupCommand
{
    private static readonly Setting<bool> Force = Setting.Switch("force", "Replace an earlier backup in that folder.");
    private static readonly Setting<string?> Output = Setting.Path("output", "DIR", "The same as DIR.") with
    {
        Alias = "-o",
    };

    public static Command Create()
    {
        var argument = new Argument<string?>("DIR")
        {
            Description = "The folder for the copy.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Command("backup", "Copy the store to a folder, even while recording. Open the copy with --data.")
        {
            argument,
        }.Does([.. Groups.Store, Output, Force, Common.Json], (settings, stop) =>
        {
            string?[] given =
            [
                settings.Parsed.GetValue(argument),
                settings.IsOption(Output) ? settings.Get(Output) : null,
            ];
            if (given.Where(name => !string.IsNullOrWhiteSpace(name)).ToList() is not [{ } folder])
                throw new InputException("missing-input", $"Name one folder for the copy: dyno backup DIR.");
            FileKind.RequireFolder(folder, "A backup");
            var replace = settings.IsOption(Force) && settings.Get(Force);
            BackupReport report;
            using (var progress = settings.Out.Progress("Backing up"))
                report = StoreMaintenance.BackUp(settings.Get(Common.Data), folder, replace, progress.Until(stop));
            settings.Out.Result(report, () =>
            {
                settings.Out.Print(report.Check);
                var damage = report.Check.Sound ? "" : " The copy has that damage too.";
                settings.Out.Line(
                    $"Copied {MaintenanceLines.Size(report.Bytes)} to {report.Folder}, which --data opens.{damage}"
                );
            });
            settings.ExitStatus = report.Check.Sound ? 0 : 1;
        });
    }
}
