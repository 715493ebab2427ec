using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Cli.Settings;
using Dyno.Files.Units;

namespace Dyno.Cli.Cuts;

/// <summary><c>dyno cuts edit</c>.</summary>
internal static class EditCutCommand
{
    private static readonly Setting<bool> Exclude = Setting.Switch("exclude", "Keep the cut out of fits.");
    private static readonly Setting<bool> Include = Setting.Switch("include", "Undo --exclude.");
    private static readonly Setting<int?> Revision = Setting.Whole(
        "revision",
        "Go back to the conditions, labels and window of this revision."
    );

    private static readonly Setting<TimeWindow?> Window = Stretch(
        "window",
        "The steady window, in the recording's seconds; TO is excluded."
    );

    private static readonly Setting<TimeWindow?> Span = Stretch("span", "Where the cut starts and ends.");
    private static readonly Setting<TimeWindow?> ZeroSpan = Stretch(
        "zero-span",
        "Where the tool was in the air. Its mean becomes the cut's zero."
    );

    private static readonly Setting<string?> Dismiss = Setting.Text("dismiss", "FLAG,…", "Dismiss these flags.");
    private static readonly Setting<string?> Restore = Setting.Text("restore", "FLAG,…", "Undo --dismiss.");

    private static readonly Setting<HoleChoice> Hole = Setting.Choice<HoleChoice>(
        "hole",
        "In drilling: the cut begins a new hole, or is the next peck of the same one."
    );

    public static Command Create()
    {
        var ids = new Argument<long[]>("ID") { Description = "The cuts' numbers.", Arity = ArgumentArity.OneOrMore };
        Setting[] changes =
        [
            .. Groups.Details,
            Span,
            Window,
            ZeroSpan,
            Dismiss,
            Restore,
            Exclude,
            Include,
            Hole,
            Revision,
        ];
        return new Command("edit", "Correct one or more cuts. The value none clears a field.") { ids }.Does(
            [.. changes, .. Groups.Store, .. Groups.Output],
            settings =>
            {
                if (!changes.Any(settings.IsOption))
                {
                    throw new InputException(
                        "missing-input",
                        $"Say what to change, such as {Say.Setting("chip")} 0.45, {Say.Setting("window")} 2:4.5 or "
                            + $"{Say.Setting("exclude")}."
                    );
                }

                var edit = Edit(settings);
                using var store = settings.OpenStore();
                var cuts = store.EditCuts([.. settings.Parsed.GetValue(ids)!.Select(id => (id, edit))]);
                if (cuts is [var cut])
                    settings.Out.Result(cut, () => settings.Out.Cut(cut));
                else
                    settings.Out.Result(cuts, () => settings.Out.Cuts(cuts));
                settings.Out.Warn(cuts.SelectMany(CutLines.ChipDoubts));
            }
        );
    }

    /// <summary>FROM:TO, or null for <c>auto</c> and <c>none</c>.</summary>
    public static Setting<TimeWindow?> Stretch(string name, string help) =>
        new(name, "FROM:TO|auto", help, (text, option) => Common.Window.Parser(text, option));

    private static CutEdit Edit(CommandSettings settings)
    {
        if (settings.IsOption(Exclude) && settings.IsOption(Include))
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("exclude")} and {Say.Setting("include")} contradict each other. Leave one out."
            );
        }

        WindowChoice? Choice(Setting<TimeWindow?> setting) =>
            settings.IsOption(setting) ? new WindowChoice(settings.Get(setting)) : null;
        return new CutEdit
        {
            Revision = settings.Get(Revision),
            Details = settings.DetailOptions,
            Excluded =
                settings.IsOption(Exclude) ? settings.Get(Exclude)
                : settings.IsOption(Include) ? !settings.Get(Include)
                : null,
            Hole = settings.IsOption(Hole) ? settings.Get(Hole) : null,
            Window = Choice(Window),
            Span = Choice(Span),
            ZeroSpan = Choice(ZeroSpan),
            Dismiss = Flags(settings, Dismiss),
            Restore = Flags(settings, Restore),
        };
    }

    private static List<string> Flags(CommandSettings settings, Setting<string?> setting) =>
        settings.IsOption(setting) ? [.. (settings.Get(setting) ?? "").Split(',').Select(Words.Dashed)] : [];
}
