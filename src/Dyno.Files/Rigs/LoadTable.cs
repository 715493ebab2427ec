using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;
using Dyno.Files.Writing;

namespace Dyno.Files.Rigs;

/// <summary>
/// Calibration points as a table: a column for each load, such as <c>load_fc</c>, and one for each channel.
/// </summary>
internal sealed record LoadTable(IReadOnlyList<Channel> Channels, IReadOnlyList<CalibrationPoint> Points)
{
    public const int MostPoints = 1000;
    private const string Prefix = "load";

    private static readonly string[] Numberings = ["point", "step", "row", "run", "no", "nr", "number", "date"];
    private static readonly string[] Circumstances =
    [
        "mass",
        "masse",
        "masa",
        "weight",
        "weights",
        "gewicht",
        "peso",
        "poids",
        "temp",
        "temperature",
    ];

    public static LoadTable Read(
        string path,
        ReadOptions options,
        Action<string> warn,
        CuttingProcess process = CuttingProcess.Turning
    )
    {
        var table = TextTable.Read(path, options);
        foreach (var warning in table.Warnings)
            warn(warning);
        if (table.Rows.Count > MostPoints)
        {
            throw new InputException(
                "table-too-large",
                $"{path} has {table.Rows.Count} rows; a calibration may have {MostPoints}. Give one mean reading for "
                    + $"each load."
            );
        }

        var all = Enumerable.Range(0, table.Columns.Count).ToList();
        foreach (var name in table.Columns.Select(column => column.Name))
        {
            var stem = name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? name[Prefix.Length..] : "";
            if (ChannelMap.RoleOf(stem) is not (null or Role.Time or Role.Counter) && LoadOf(stem, process) is null)
            {
                throw new InputException("role-of-another-process", $"{path}: {NoLoad(name, process)}");
            }
        }

        var prefixed = all.Exists(i =>
            table.Columns[i].Name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
            && LoadOf(table.Columns[i].Name[Prefix.Length..], process) is not null
        );
        Role? RoleOf(int i) =>
            table.Columns[i].Name is var name && !prefixed ? LoadOf(name, process)
            : name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? LoadOf(name[Prefix.Length..], process)
            : null;
        var loads = all.FindAll(i => RoleOf(i) is not null);
        foreach (var name in all.Except(loads).Select(i => table.Columns[i].Name))
        {
            var stem =
                name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? FirstWord(name[Prefix.Length..])
                : prefixed ? null
                : Heading.WithRemark(name)?.Name;
            if (LoadOf(stem ?? "", process) is { } role && !loads.Exists(i => RoleOf(i) == role))
            {
                throw new InputException(
                    "unknown-unit",
                    $"{path}: the heading '{name}' has no unit of force that Dyno knows. Give the load in N, kN, kgf "
                        + $"or lbf{(role == Role.Torque ? ", and a torque in Nm, Ncm or lbf·in" : "")}."
                );
            }
        }

        var channels = ChannelsAmong([.. all.Except(loads)], table);
        if (
            loads.Count == 0
            || channels.Count == 0
            || loads.DistinctBy(RoleOf).Count() < loads.Count
            || channels.Exists(i => table.Columns[i].Name == "")
        )
        {
            throw new InputException(
                "no-column",
                $"{path} needs one column for each load, such as load_{process.Roles()[0].Name()} and "
                    + $"load_{process.Roles()[1].Name()}, and one named after each "
                    + $"channel, such as ch1."
            );
        }

        if (
            channels
                .GroupBy(i => table.Columns[i].Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new InputException(
                "column-twice",
                $"{path} has two columns named {twice.Key}. Name each after its own channel."
            );
        }

        if (
            all.Except(loads).Except(channels).Select(i => table.Columns[i].Name).Where(name => name != "").ToList()
            is [_, ..] unused
        )
        {
            warn(
                $"These columns of {path} seem to be neither load nor channel, and were not used: "
                    + $"{string.Join(", ", unused)}."
            );
        }

        double Value(TableRow row, int i) =>
            table.Number(row, i) is var value && Math.Abs(value) < 1e15
                ? value
                : throw new InputException(
                    "not-a-number",
                    $"{path}, line {row.Line}: {Fault(table.Columns[i].Name, row[i], loads.Contains(i))}"
                );
        double Size(Channel column, Role role) =>
            (role == Role.Torque ? TorqueUnits.NewtonMetres(column) : ColumnUnits.Newtons(column))
            ?? (
                string.IsNullOrEmpty(column.Unit)
                    ? 1
                    : throw new InputException(
                        "wrong-unit",
                        $"{path}: {column.Name} is in {column.Unit}, which is not a {role.Measures().Spelling()}."
                    )
            );
        return new(
            [.. channels.Select(i => table.Columns[i])],
            [
                .. table.Rows.Select(row => new CalibrationPoint(
                    loads.ToDictionary(
                        i => RoleOf(i)!.Value,
                        i => Value(row, i) * Size(table.Columns[i], RoleOf(i)!.Value)
                    ),
                    channels.ConvertAll(i => Value(row, i))
                )),
            ]
        );
    }

    public static Role? LoadOf(string name, CuttingProcess process) =>
        process.RoleOf(name) is { } role && process.Roles().Contains(role) ? role : null;

    public static Wording NoLoad(string name, CuttingProcess process)
    {
        var roles = process.Roles().Select(role => role.Name()).ToList();
        var known = $"{string.Join(", ", roles[..^1])} and {roles[^1]}";
        return $"'{name}' is not a force in {process.Spelling()}. The forces are {known}; others need another "
            + $"{Say.Setting("process")}.";
    }

    public void Write(string path)
    {
        var roles = Points.SelectMany(point => point.LoadN.Keys).Distinct().Order().ToList();
        Array?[] columns =
        [
            .. roles.Select(role => Points.Select(point => point.LoadN.GetValueOrDefault(role)).ToArray()),
            .. Channels.Select((_, c) => Points.Select(point => point.Readings[c]).ToArray()),
        ];
        var names = roles.Select(role => $"{Prefix}_{role.Name()}").Concat(Channels.Select(channel => channel.Name));
        var table = new ExportTable([.. names.Select(name => new ExportColumn(name))], Points.Count, [columns]);
        OutputFile.Write(path, force: false, stream => new CsvWriter(decimalComma: false).Write(table, stream));
    }

    /// <summary>
    /// A point's number, its time or its mass rises with the load, and would be given a share of the gain.
    /// </summary>
    private static List<int> ChannelsAmong(List<int> columns, TextTable table)
    {
        bool Named(int i, string[] words) =>
            words.Contains(FirstWord(table.Columns[i].Name), StringComparer.OrdinalIgnoreCase);
        bool Describes(int i) =>
            Named(i, Circumstances)
            || ColumnUnits.WithoutSuffix(table.Columns[i].Name).Equals(Prefix, StringComparison.OrdinalIgnoreCase);
        bool Counts(int i) =>
            table.Number(table.Rows[0], i) is (0 or 1) and var first
            && table.Rows.Index().All(row => table.Number(row.Item, i) == first + row.Index);
        var channels = columns.FindAll(i =>
            table.Rows.Any(row => Cell.KindOf(row[i]) == CellKind.Number)
            && !Named(i, Numberings)
            && ColumnUnits.TicksPerSecond(table.Columns[i]) is null
            && ChannelMap.RoleOf(FirstWord(table.Columns[i].Name)) is not (Role.Time or Role.Counter)
        );

        // A scale may call its only channel weight, and a coarse one may read 0, 1, 2.
        foreach (var doubtful in new Predicate<int>[] { Describes, Counts })
        {
            if (!channels.TrueForAll(doubtful))
                channels.RemoveAll(doubtful);
        }

        return channels;
    }

    private static string FirstWord(string name) =>
        string.Concat(name.SkipWhile(letter => !char.IsLetterOrDigit(letter)).TakeWhile(char.IsLetterOrDigit));

    private static string Fault(string name, string cell, bool isLoad) =>
        cell == "" ? $"{name} is empty. {(isLoad ? "Write 0 for no load." : "Fill in the reading, or remove the row.")}"
        : NumberUnits.Split(cell) is var (_, unit)
            ? $"{Quantities.Quote(name, cell)}. Write the numbers alone, and their unit in the heading: {name} "
                + $"[{unit}]."
        : $"{Quantities.Quote(name, cell)}, which is not a usable number. Correct it, or remove the row.";
}
