using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Series;
using Dyno.Cli.Settings;
using Dyno.Files.Series;

namespace Dyno.Cli.Series;

/// <summary>Where a command's points come from: a stored series, or a table.</summary>
internal sealed class FitSource
{
    private readonly Argument<string?> file = new("TABLE")
    {
        Description = "A table with a row for each cut, in place of --series.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string[]> filters = new("--where")
    {
        HelpName = "COLUMN=VALUE",
        Description = "Only these rows of the table. May be repeated.",
    };

    public static Setting<string?> Series { get; } = Setting.Text("series", "NAME", "The stored cuts of this series.");

    public static Setting<double?> WearLimit { get; } =
        Setting.Number("wear-limit", Dimension.Length, "The flank wear that ends a tool's life. Default: 0.3.");

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        Series,
        Common.Map with
        {
            Help =
                "A table's columns by name or number. Roles: fc, ft, uncut, width, speed, chip, rake, life, "
                + "feed, depth; ff, ffn, fp, tooth-feed, radial-width, teeth, direction; torque.",
        },
        .. Groups.Conditions,
        .. Groups.Table,
        .. Groups.Store,
        .. Groups.Output,
    ];

    public Command Command(string name, string description) => new(name, description) { file, filters };

    public bool IsGiven(CommandSettings settings) =>
        settings.Parsed.GetValue(file) is not null || settings.IsOption(Series);

    /// <param name="settings">The command's.</param>
    /// <param name="kind">The fit that the points are for.</param>
    /// <param name="constants">Whether typed conditions describe the points, and not something else.</param>
    public IReadOnlyList<FitPoint> Points(CommandSettings settings, FitKind kind, bool constants = true)
    {
        var path = settings.Parsed.GetValue(file);
        var where = settings.Parsed.GetValue(filters) ?? [];
        if (path is not null && !settings.IsOption(Series))
        {
            if (!Path.Exists(path) && !Path.HasExtension(path))
            {
                throw new InputException(
                    "no-file",
                    $"There is no file {path}. For a stored series, write {Say.Setting("series")} {path}."
                );
            }

            // A rig file's map and conditions describe the rig, so only what is typed applies to a table.
            var table = new LabelledTable(path, settings.ReadOptions());
            settings.WarnUnused([WearLimit], "a table gives the tool lives themselves");
            var typed = settings.EditedDetails(new());
            var reader = new FitTable(
                table,
                settings.IsOption(Common.Map) ? settings.Get(Common.Map) : null,
                constants ? typed : new(),
                kind == FitKind.Milling ? CuttingProcess.Milling : typed.Conditions.Process
            );
            var points = reader.Points(kind, where);
            settings.Out.Warn(table.Warnings);
            settings.Out.Note($"Reading {reader.Reading}.");
            return constants ? points : FitPoints.AsWideAs(typed.Conditions, points, settings.Out.Warn);
        }

        if (path is not null || settings.Get(Series) is not { } name)
        {
            throw new InputException(
                "missing-input",
                $"Say what to fit: either {Say.Setting("series")} NAME or a table file."
            );
        }

        if (where.Length > 0 || settings.IsOption(Common.Map))
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("where")} and {Say.Setting("map")} are for a table. To keep a cut out of a series' "
                    + $"fit, use dyno cuts edit ID {Say.Setting("exclude")}."
            );
        }

        settings.WarnUnused(Groups.Table, "no table is read");
        using var store = settings.OpenStore();
        var stored = store.SeriesPoints(name, kind, settings.Get(WearLimit) ?? ToolWear.UsualLimitMm);
        return constants ? FitPoints.WithTyped(stored, settings.DetailOptions, settings.Out.Warn) : stored;
    }
}
