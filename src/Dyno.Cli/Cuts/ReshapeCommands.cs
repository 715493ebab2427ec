using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Cuts;

/// <summary><c>dyno cuts add</c>, <c>split</c>, <c>merge</c> and <c>delete</c>.</summary>
internal static class ReshapeCommands
{
    private static readonly Setting<TimeWindow?> Span = EditCutCommand.Stretch(
        "span",
        "Where the cut starts and ends, in the recording's seconds."
    ) with
    {
        ValueName = "FROM:TO",
    };

    private static readonly Setting<double?> At = Setting.Number(
        "at",
        Dimension.Time,
        "Where the second part starts, in the recording's seconds.",
        ValueRange.Any
    );

    public static Command Add() =>
        new Command("add", "Make a cut where none was found, or accept a doubtful load.").Does(
            [StoreAccess.Recording, Span, .. Groups.Details, .. Groups.Store, .. Groups.Output],
            settings =>
            {
                var recording = settings.Require(StoreAccess.Recording);
                var span = settings.Get(Span)
                    ?? throw new InputException("missing-input", $"{Span.Mention} FROM:TO is needed. {Span.Help}");
                using var store = settings.OpenStore();
                var cut = store.AddCut(recording, span, settings.DetailOptions);
                settings.Out.Result(cut, () => settings.Out.Cut(cut));
            }
        );

    public static Command Split()
    {
        var id = CutsCommand.Id();
        return new Command("split", "Split a cut into two.") { id }.Does(
            [At, .. Groups.Store, .. Groups.Output],
            settings =>
            {
                var atS = settings.Require(At);
                using var store = settings.OpenStore();
                var cuts = store.SplitCut(settings.Parsed.GetValue(id), atS);
                settings.Out.Result(cuts, () => settings.Out.Cuts(cuts));
            }
        );
    }

    public static Command Merge()
    {
        var ids = Ids();
        return new Command("merge", "Join neighbouring cuts. The earliest keeps its number and conditions.")
        {
            ids,
        }.Does([.. Groups.Store, .. Groups.Output], settings =>
        {
            using var store = settings.OpenStore();
            var cut = store.MergeCuts(settings.Parsed.GetValue(ids)!);
            settings.Out.Result(cut, () => settings.Out.Cut(cut));
        });
    }

    public static Command Delete()
    {
        var ids = Ids();
        return new Command("delete", "Delete cuts. Their samples stay.") { ids }.Does(
            [.. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var deleted = settings.Parsed.GetValue(ids)!;
                store.DeleteCuts(deleted);
                settings.Out.Result(new { Deleted = deleted }, () =>
                    settings.Out.Line($"Deleted {Plural.Of(deleted.Length, "cut")}. dyno undo reverses that.")
                );
            }
        );
    }

    private static Argument<long[]> Ids() =>
        new("ID") { Description = "The cuts' numbers.", Arity = ArgumentArity.OneOrMore };
}
