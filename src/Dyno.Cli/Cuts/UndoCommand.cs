using System.CommandLine;
using Dyno.Analysis;
using Dyno.Application.Cuts;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Cuts;

/// <summary><c>dyno undo</c>.</summary>
internal static class UndoCommand
{
    public static Command Create() =>
        new Command("undo", "Undo the last correction. Repeat it to undo earlier ones.").Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var undone = store.UndoLast()
                    ?? throw new InputException("nothing-to-undo", $"There is nothing to undo in {store.Folder}.");
                settings.Out.Result(undone, () =>
                {
                    settings.Out.Line($"Undone: {undone.Description}.");
                    if (store.NextUndo() is { } next)
                        settings.Out.Line($"Next to undo: {next.Description}.");
                });
            }
        );
}
