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

    private readonly LabelledTable table;
    private readonly CutDetails constants;
    private readonly Dictionary<string, (int Column, int Sign)> roles;

    /// <exception cref="InputException">The map does not fit the table.</exception>
    public FitTable(LabelledTable table, string? map, CutDetails constants, CuttingProcess? process)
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
        Process = process ?? ProcessOf(table, map);
        var allRivals = TableRoles.Rivals(Process);
        var names = allRivals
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

        foreach (
            var rivals in allRivals.Where(rivals => !rivals.Any(name => roles.ContainsKey(name) || IsConstant(name)))
        )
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

    public CuttingProcess Process { get; }

    /// <summary>Which column was taken for what.</summary>
    public string Reading => string.Join(", ", roles.Select(role => Source(role.Key, role.Value.Column)));

    /// <param name="kind">Decides which roles are needed.</param>
    /// <param name="filters">Each <c>COLUMN=VALUE</c>. All must hold.</param>
    /// <exception cref="InputException">A role has no column, or no row passes the filters.</exception>
    public IReadOnlyList<FitPoint> Points(FitKind kind, IReadOnlyList<string> filters)
    {
        if (TableRoles.FirstMissing(kind, Process, roles.ContainsKey) is var (needed, example))
        {
            throw new InputException(
                "no-column",
                $"No column is named for {needed}. The columns are "
                    + $"{new ColumnSet(table.Columns, null, null, 1).Listing}. Say which, as in {Say.Setting("map")} "
                    + $"{example}"
            );
        }

        foreach (var (name, (column, _)) in roles.Where(role => role.Key is not ("tool" or "material" or "direction")))
            table.Factor(column, DimensionOf(name));
        return [.. filters.Aggregate(table.Rows, Filter).Select(Point)];
    }

    private static Dimension DimensionOf(string role) =>
        role switch
        {
            "life" => Dimension.Time,
            "torque" => Dimension.Torque,
            _ => DetailsEdit.FindCondition(role)?.Dimension ?? Dimension.Force,
        };

    /// <summary>That of most rows, in a table that names theirs.</summary>
    private static CuttingProcess ProcessOf(LabelledTable table, string? map)
    {
        if (ColumnSet.Find(table.Columns, "process") is { } column)
        {
            int Rows(CuttingProcess process) =>
                table.Rows.Count(row => row[column].Equals(process.Spelling(), StringComparison.OrdinalIgnoreCase));
            return Enum.GetValues<CuttingProcess>().MaxBy(Rows);
        }

        var named = (map ?? "")
            .Split(',')
            .Select(pair => Words.Dashed(pair.Split('=')[0].Trim()))
            .Concat(table.Columns.Select((_, c) => table.NameOf(c)))
            .ToHashSet();
        return TableRoles.Suggested(named.Contains);
    }

    private bool IsConstant(string name) =>
        name == "direction"
            ? constants.Conditions.Direction is not null
            : DetailsEdit.FindCondition(name)?.Get(constants.Conditions) is not null;

    private Dictionary<Role, ColumnChoice> ForceColumns()
    {
        string Name(int column) =>
            table.Columns[column].Name is { Length: > 0 } name ? name : Invariant($"{column + 1}");
        return Process
            .Roles()
            .Where(role => roles.ContainsKey(role.Name()))
            .Select(role => (Role: role, At: roles[role.Name()]))
            .ToDictionary(each => each.Role, each => new ColumnChoice(Name(each.At.Column), each.At.Sign < 0));
    }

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
            Columns = ForceColumns(),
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
            conditions = conditions with
            {
                Process = Own("process") is "" ? Process : Words.Choose<CuttingProcess>(Own("process"), "process"),
                Direction =
                    Text("direction") is { } direction
                    && !Cell.IsMissing(direction)
                    && Words.Dashed(direction) != "slot"
                        ? Words.Choose<MillingDirection>(direction, "direction")
                        : conditions.Direction,
            };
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
                Forces = new Forces(Number("fc"), Number("ft"))
                {
                    Ff = Component("ff") ?? (Process == CuttingProcess.Drilling ? Number("ft") : null),
                    Fp = Component("fp"),
                    Ffn = Component("ffn"),
                    Torque = Number("torque"),
                },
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
