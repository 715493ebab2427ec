using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Writing;

namespace Dyno.Cli.Calibrate;

/// <summary>Calibration points as a table: a column for each load, such as <c>load_fc</c>, and one for each channel.</summary>
internal sealed record LoadTable(IReadOnlyList<Channel> Channels, IReadOnlyList<CalibrationPoint> Points)
{
    public const int MostPoints = 1000;
    private const string Prefix = "load";

    public static LoadTable Read(string path, ReadOptions options)
    {
        var table = TextTable.Read(path, options);
        if (table.Rows.Count > MostPoints)
        {
            throw new InputException(
                Invariant($"{path} has {table.Rows.Count} rows; a calibration may have {MostPoints}. ")
                + "Give one mean reading for each load.");
        }

        var all = Enumerable.Range(0, table.Columns.Count).ToList();
        var prefixed = all.Exists(i => table.Columns[i].Name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
            && LoadOf(table.Columns[i].Name[Prefix.Length..]) is not null);
        Role? RoleOf(int i) => table.Columns[i].Name is var name && !prefixed ? LoadOf(name)
            : name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? LoadOf(name[Prefix.Length..]) : null;
        var loads = all.FindAll(i => RoleOf(i) is not null);
        var channels = all.Except(loads).Where(i => table.Rows.Any(row => double.IsFinite(table.Number(row, i)))).ToList();
        if (loads.Count == 0 || channels.Count == 0 || loads.DistinctBy(RoleOf).Count() < loads.Count
            || channels.Exists(i => table.Columns[i].Name == ""))
        {
            throw new InputException(
                $"{path} needs one column for each load, such as load_fc and load_ft, and one named after each channel, "
                + "such as ch1.");
        }

        double Cell(TableRow row, int i) => table.Number(row, i) is var value && Math.Abs(value) < 1e15 ? value
            : throw new InputException(
                Invariant($"{path}, line {row.Line}: {table.Columns[i].Name} is no number. Write 0 for no load."));
        double Newtons(Channel column) => ColumnUnits.Newtons(column) ?? (string.IsNullOrEmpty(column.Unit) ? 1
            : throw new InputException($"{path}: {column.Name} is in {column.Unit}, which is no force."));
        return new(
            [.. channels.Select(i => table.Columns[i])],
            [.. table.Rows.Select(row => new CalibrationPoint(
                loads.ToDictionary(i => RoleOf(i)!.Value, i => Cell(row, i) * Newtons(table.Columns[i])),
                channels.ConvertAll(i => Cell(row, i))))]);
    }

    public static Role? LoadOf(string name) =>
        ChannelMap.RoleOf(name) is { } role and not (Role.Time or Role.Counter) ? role : null;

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
}
