using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Series;
using Dyno.Files.Writing;

namespace Dyno.Cli.Series;

/// <summary><c>dyno plan</c>: a table of conditions from lists, for <c>dyno run --plan</c>.</summary>
internal static class PlanCommand
{
    private static readonly FileKind Written = new(
        "A plan is a table",
        ".csv",
        ".tsv",
        ".txt",
        ".xlsx",
        ".parquet",
        ".mat"
    )
    {
        ChosenByExtension = true,
    };
    private static readonly string[] Factors = ["speed", "depth", "radial-width", "feed", "tooth-feed"];
    private static readonly Setting<string?>[] Lists =
    [
        .. Factors.Select(name => Setting.Text(name + "s", "A,B,…", $"The {name.Replace('-', ' ')}s to cut at.")),
    ];
    private static readonly Setting<int?> Repeats = Setting.Whole(
        "repeats",
        "How often to cut each combination. Default: 1.",
        max: Plan.MostRows
    );
    private static readonly Setting<bool> Shuffle = Setting.Switch(
        "random",
        "Use a random order, so that wear does not look like an effect."
    );
    private static readonly Setting<int?> Seed = Setting.Whole("seed", "The same seed gives the same order.", min: 0);

    public static Setting<string?> File { get; } =
        Setting.Path("plan", "FILE", "A table of conditions; each cut takes the next row.");

    public static Setting<int?> FirstRow { get; } =
        Setting.Whole("plan-row", "The row of the plan to begin with. Default: 1.");

    public static Command Create() =>
        new Command("plan", "Make a plan of cuts from lists of feeds, speeds, depths and widths.").Does(
            [.. Lists, Repeats, Shuffle, Seed, .. Destination.Settings, Common.Json],
            settings =>
            {
                var path = Written.Require(settings.OutputPath());
                var lists = Factors
                    .Zip(Lists.Select(settings.Get))
                    .Where(list => list.Second is not null)
                    .Select(list => (list.First, list.Second!));
                if (settings.Has(Lists[^1]) && settings.Has(Lists[^2]))
                {
                    throw new InputException(
                        "contradiction",
                        $"{Say.Setting("tooth-feeds")} is for milling, and {Say.Setting("feeds")} for turning and "
                            + $"drilling. Leave one out."
                    );
                }

                var order =
                    !settings.Get(Shuffle) ? null
                    : settings.Get(Seed) is { } seed ? new Random(seed)
                    : Random.Shared;
                var plan = Plans.Combine([.. lists], settings.Get(Repeats) ?? 1, order);
                var table = plan.ToTable();
                var piped = path is null && !settings.Out.IsTerminal && !settings.Out.WantsJson;
                if (path is not null || piped)
                    settings.WriteOutput(stream => ExportFormat.OfFile(path ?? "").Write(table, stream));
                if (piped)
                    return;
                var rows = plan
                    .Rows.Select((_, i) => table.Blocks.Single().Select(column => ((double[])column!)[i]).ToList())
                    .ToList();
                settings.Out.Result(
                    rows.Select(row => table.Columns.Select(column => column.Name).Zip(row).ToDictionary()),
                    () =>
                        settings.Out.Table(
                            table.Columns.Select(column => ">" + column.Name),
                            rows.Select(row => row.Select(value => Invariant($"{value}")))
                        )
                );
                settings.Out.Line(
                    path is null ? "Give -o plan.csv to save it." : $"Cut it with: dyno run --plan {path} --series NAME"
                );
            }
        );

    /// <summary>Null without <c>--plan</c>.</summary>
    public static Plan? Load(CommandSettings settings, Action<string> warn)
    {
        if (settings.Get(File) is { } path)
        {
            return Plans.Read(new LabelledTable(path, settings.ReadOptions()), settings.Details(), warning =>
                warn(warning.Message)
            );
        }

        return settings.IsOption(FirstRow)
            ? throw new InputException("missing-input", $"{Say.Setting("plan-row")} needs {Say.Setting("plan")}.")
            : null;
    }
}
