using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;

namespace Dyno.Files.Series;

/// <summary>
/// A user's table whose headings name quantities: as options, as JSON keys or by their usual symbols, with any unit.
/// </summary>
internal sealed class LabelledTable(string path, ReadOptions options)
{
    private readonly TextTable table = TextTable.Read(path, options, heading => Known(heading) is not null);
    private readonly Dictionary<int, double> factors = [];

    public IReadOnlyList<TableRow> Rows => table.Rows;

    public IReadOnlyList<string> Warnings => table.Warnings;

    public IReadOnlyList<Channel> Columns => table.Columns;

    /// <summary>The option name, force role or <c>life</c> that a column's heading stands for.</summary>
    public string? NameOf(int column) => Heading(column).Name;

    /// <exception cref="InputException">No single column has this name or number.</exception>
    public int Find(string reference, string option) => ColumnSet.Find(Columns, reference) ?? throw new InputException(
        $"{option} names the column '{reference}', which matches no single column. "
        + $"The columns are {new ColumnSet(Columns, null, null, 1).Listing}.");

    /// <summary>Null when the heading gives none.</summary>
    public string? UnitOf(int column) => string.IsNullOrEmpty(Columns[column].Unit) ? Heading(column).Unit : Columns[column].Unit;

    /// <summary>As written, without a unit's factor. NaN when the cell holds no number.</summary>
    public double Plain(TableRow row, int column) => table.Number(row, column);

    /// <summary>In Dyno's own unit. Null for an empty cell.</summary>
    /// <exception cref="InputException">The cell is no number, or the column's unit does not fit.</exception>
    public double? Number(TableRow row, int column, Dimension dimension)
    {
        var (value, where) = (Plain(row, column), Invariant($"{Columns[column].Name} in line {row.Line}"));
        if (double.IsNaN(value))
            return Cell.IsMissing(row[column]) ? null : Quantities.Parse(row[column], dimension, where);
        return value * Factor(column, dimension);
    }

    /// <exception cref="InputException">The column's unit does not fit.</exception>
    public double Factor(int column, Dimension dimension)
    {
        if (factors.TryGetValue(column, out var known))
            return known;
        var unit = dimension == Dimension.Force && UnitOf(column) is [.. var force, '/', 'm', 'm'] ? force : UnitOf(column);
        return factors[column] = unit is null or "-" or "1" ? 1 : UnitNames.Factor(unit, dimension)
            ?? throw new InputException(
                $"{path}: the column {Columns[column].Name} is in {unit}, which does not convert to {dimension.Unit()}. "
                + "Check the heading and --map.");
    }

    /// <summary>A heading such as <c>ΔFc</c> is about a force, and is not that force.</summary>
    private static string? Known(string name) => Headings.NameOf(name)
        ?? (name.All(c => char.IsAsciiLetter(c) || c is '_' or ' ')
            && ChannelMap.RoleOf(name) is { } role and not (Role.Time or Role.Counter) ? role.Name() : null);

    /// <summary>A unit may also close the name, as in <c>chip_um</c>.</summary>
    private (string? Name, string? Unit) Heading(int column)
    {
        var name = Columns[column].Name;
        var split = name.LastIndexOfAny(['_', ' ']);
        if (split > 0 && Known(name[..split]) is { } stem && name[(split + 1)..] is var suffix
            && (suffix is "kN" or "kn" or "lbf" or "um" or "µm" or "mm" or "in" or "s" or "min" or "h"))
        {
            return (stem, suffix is "kn" ? "kN" : suffix);
        }

        return (Known(name), null);
    }
}
