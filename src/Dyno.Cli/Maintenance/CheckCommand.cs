using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Application.Maintenance;
using Dyno.Cli.Settings;
using Dyno.Storage.Maintenance;

namespace Dyno.Cli.Maintenance;

/// <summary><c>dyno check</c>: verifies all that is stored, and repairs it on request.</summary>
internal static class CheckCommand
{
    private const string AboutRepair =
        "dyno check --repair rebuilds what can be calculated from the samples. Restore a backup to get the rest back.";
    private const string AboutForce =
        "The rest cannot be verified. Restore a backup, or add --force to calculate damaged cuts again with the "
        + "conditions that they show, drop damaged undo steps and revisions, and keep the rest as it is.";

    private static readonly Setting<bool> Repair = Setting.Switch(
        "repair",
        "Rebuild what can be calculated from the samples."
    );
    private static readonly Setting<bool> Force = Setting.Switch(
        "force",
        "With --repair: accept data that cannot be verified."
    );

    public static Command Create() =>
        new Command("check", "Verify the whole store, and list what is damaged.").Does(
            [.. Groups.Store, Repair, Force, Common.Json],
            Run
        );

    private static void Run(CommandSettings settings, CancellationToken stop)
    {
        var folder = settings.Get(Common.Data);
        var repair = settings.IsOption(Repair) && settings.Get(Repair);
        var force = settings.IsOption(Force) && settings.Get(Force);
        if (force && !repair)
            throw new InputException("contradiction", $"{Say.Setting("force")} needs {Say.Setting("repair")}.");
        CheckReport report;
        using (var progress = settings.Out.Progress("Checking"))
        {
            report = repair
                ? StoreMaintenance.Repair(folder, force, progress.Until(stop), stop)
                : StoreMaintenance.Check(folder, progress.Until(stop));
        }

        settings.Out.Result(report, () =>
        {
            settings.Out.Print(report);
            if (!force && report.Damage.Any(damage => damage.Table is not null))
                settings.Out.Line(repair ? AboutForce : AboutRepair);
        });
        settings.ExitStatus = report.Sound ? 0 : 1;
    }
}
