using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;

namespace Dyno.Files.Series;

/// <summary>
/// A table's rows as points for a fit. A role comes from the map, else from a constant, else from a heading.
/// </summary>
internal sealed class FitTable
{
    private const int MostRows = 10_000;

    /// <summary>
    /// Of roles that say the same, a heading is taken for the first only, and for none when one is mapped or given.
    /// </summary>
    private static readonly string[][] Rivals =
    [
        ["fc"],
        ["ft", "ff"],
        ["ft", "fp"],
        ["life"],
        ["uncut", "feed"],
        ["width", "depth"],
        ["speed", "rpm"],
        ["diameter"],
        ["rake"],
        ["approach"],
        ["chip", "chip-ratio", "shear-angle"],
        ["tool"],
        ["material"],
    ];

    private readonly LabelledTable table;
    private readonly CutDetails constants;
    private readonly Dictionary<string, (int Column, int Sign)> roles;

    /// <exception cref="InputException">The map does not fit the table.</exception>
    public FitTable(LabelledTable table, string? map, CutDetails constants)
    {
        if (table.Rows.Count > MostRows)
        {
            throw new InputException(
                "table-too-large",
                $"A fit takes at most {MostRows} rows, one for each cut, and this table has {table.Rows.Count}. Check "
                    + $"that it is not a recording."
            );
        }

        this.table = table;
        this.constants = constants;
        var names = Rivals
            .SelectMany(rivals => rivals)
            .Distinct()
            .ToDictionary(name => name, StringComparer.OrdinalIgnoreCase);
        roles = ChannelMap
            .Parse(map, names)
            .ToDictionary(
                pair => pair.Key,
                pair => (table.Find(pair.Value.Column, "map"), pair.Value.Flipped ? -1 : 1)
            );
        if (roles.Keys.FirstOrDefault(IsConstant) is { } twice)
        {
            throw new InputException(
                "role-twice",
                $"{Say.Setting("map")} and {Say.Setting(twice)} both give {twice}. Leave one out."
            );
        }

        foreach (var rivals in Rivals.Where(rivals => !rivals.Any(name => roles.ContainsKey(name) || IsConstant(name))))
        {
            var free = Enumerable
                .Range(0, table.Columns.Count)
                .Except(roles.Values.Select(role => role.Column))
                .ToList();
            var named = rivals
                .Select(name => free.FindAll(column => table.NameOf(column) == name))
                .FirstOrDefault(found => found.Count > 0);
            if (named is [var only])
                roles[table.NameOf(only)!] = (only, 1);
        }

        if (!roles.ContainsKey("life") && !roles.ContainsKey("fc") && ColumnSet.Find(table.Columns, "T") is { } life)
            roles["life"] = (life, 1);
    }

    /// <summary>Which column was taken for what.</summary>
    public string Reading => string.Join(", ", roles.Select(role => Source(role.Key, role.Value.Column)));

    /// <param name="kind">Decides which roles are needed.</param>
    /// <param name="filters">Each <c>COLUMN=VALUE</c>. All must hold.</param>
    /// <exception cref="InputException">A role has no column, or no row passes the filters.</exception>
    public IReadOnlyList<FitPoint> Points(FitKind kind, IReadOnlyList<string> filters)
    {
        if ((kind == FitKind.Taylor ? "life" : "fc") is var needed && !roles.ContainsKey(needed))
        {
            var example = kind == FitKind.Taylor ? "speed=1,life=2" : "uncut=1,fc=2,ft=3";
            throw new InputException(
                "no-column",
                $"No column is named for {needed}. The columns are "
                    + $"{new ColumnSet(table.Columns, null, null, 1).Listing}. Say which, as in {Say.Setting("map")} "
                    + $"{example}"
            );
        }

        foreach (var (name, (column, _)) in roles.Where(role => role.Key is not ("tool" or "material")))
            table.Factor(column, DimensionOf(name));
        return [.. filters.Aggregate(table.Rows, Filter).Select(Point)];
    }

    private static Dimension DimensionOf(string role) =>
        DetailsEdit.FindCondition(role)?.Dimension ?? (role == "life" ? Dimension.Time : Dimension.Force);

    private bool IsConstant(string name) => DetailsEdit.FindCondition(name)?.Get(constants.Conditions) is not null;

    private IReadOnlyList<TableRow> Filter(IReadOnlyList<TableRow> rows, string filter)
    {
        if (filter.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var wanted])
            throw new InputException("bad-value", $"{Say.Setting("where")} is '{filter}', but must be COLUMN=VALUE.");
        var column = table.Find(name, "where");
        var number = double.TryParse(
            wanted.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var parsed
        )
            ? parsed
            : double.NaN;
        var kept = rows.Where(row =>
                row[column].Equals(wanted, StringComparison.OrdinalIgnoreCase)
                || (!double.IsNaN(number) && table.Plain(row, column) == number)
            )
            .ToList();
        return kept.Count > 0
            ? kept
            : throw new InputException(
                "no-rows",
                $"{Say.Setting("where")} {filter} leaves no row. That column has "
                    + $"{Selection.Listing(rows.Select(row => Cell.Shorten(row[column])).Distinct())}."
            );
    }

    private FitPoint Point(TableRow row)
    {
        // These columns are those of Dyno's own table of cuts.
        string Own(string name) => ColumnSet.Find(table.Columns, name) is { } column ? row[column] : "";
        bool Says(string name) => Own(name).Equals("true", StringComparison.OrdinalIgnoreCase);
        string? Text(string role) =>
            roles.TryGetValue(role, out var at) && row[at.Column].Length > 0 ? row[at.Column] : null;
        double? Number(string role) =>
            roles.TryGetValue(role, out var at) ? at.Sign * table.Number(row, at.Column, DimensionOf(role)) : null;
        double? Component(string role) =>
            !roles.ContainsKey(role) && ColumnSet.Find(table.Columns, $"{role}_mean_n") is { } column
                ? table.Number(row, column, Dimension.Force)
                : Number(role);
        var point = new FitPoint(
            Invariant($"line {row.Line}"),
            new()
            {
                Tool = Text("tool"),
                Material = Text("material"),
                Excluded = Says("excluded"),
            },
            new()
        )
        {
            Simulated = Says("simulated"),
            Flags = Own("flags").Split(' ', StringSplitOptions.RemoveEmptyEntries),
        };
        try
        {
            var modelled = Own(ResultField.ShearAngleSourceKey) is not ("" or "chip" or "given");
            var conditions = ConditionField
                .All.Where(field =>
                    roles.ContainsKey(field.Name) && !(modelled && ConditionField.ShearSources.Contains(field))
                )
                .Aggregate(constants.Conditions, (sofar, field) => field.Set(sofar, Number(field.Name)));
            if (
                roles.TryGetValue("fc", out var fc)
                && table.UnitOf(fc.Column)?.EndsWith("/mm", StringComparison.Ordinal) == true
            )
            {
                conditions = conditions with { WidthMm = 1, DepthMm = null };
            }
            return point with
            {
                Details = point.Details with { Conditions = CutGeometry.Checked(conditions).Given },
                Forces = new Forces(Number("fc"), Number("ft")) { Ff = Component("ff"), Fp = Component("fp") },
                LifeMin =
                    roles.TryGetValue("life", out var life)
                    && table.UnitOf(life.Column) is null
                    && table.Plain(row, life.Column) is > 0 and var minutes
                        ? minutes
                        : Number("life") / 60,
            };
        }
        catch (InputException problem)
        {
            return point with { Problem = problem.Message.TrimEnd('.') };
        }
    }

    private string Source(string role, int index)
    {
        var column = table.Columns[index];
        var unit = table.UnitOf(index);
        var name =
            column.Name == "" ? Invariant($"column {index + 1}")
            : unit is not null && column.Unit is not null ? $"{column.Name} [{unit}]"
            : column.Name;
        var assumed = role == "life" && unit is null ? ", in minutes" : "";
        return $"{role} from {name}{assumed}";
    }
}
