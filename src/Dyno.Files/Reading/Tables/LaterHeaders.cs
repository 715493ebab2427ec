using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Tables;

/// <summary>
/// The headers of runs that were appended to a table. Their rows are brought into the first header's order and units.
/// </summary>
internal sealed class LaterHeaders(InputFile input, TableShape shape, IReadOnlyList<Field> fields)
{
    private readonly IReadOnlyList<Channel> first = shape.Columns;
    private readonly Tally headers = new();
    private readonly Tally changed = new();
    private TableRow? names = shape.Names;
    private TableRow? units = shape.Units;
    private TableRow? pending;

    /// <summary>For each column, where the current run has it and its factor. Null while nothing differs.</summary>
    private (int? Cell, double Factor)[]? sources;

    public IEnumerable<Problem> Warnings
    {
        get
        {
            if (headers.Count > 0)
            {
                yield return new Problem(
                    "repeated-header",
                    $"The header is repeated in {headers.Describe("row")}. The runs were read as one recording."
                );
            }
            if (changed.Count > 0)
            {
                yield return new Problem(
                    "changed-header",
                    $"The header differs from the first in {changed.Describe("row")}. The values were converted to "
                        + $"the first header's units. Columns were matched by name, or else by position."
                );
            }
        }
    }

    /// <summary>True if a row that is no sample is part of a header. It holds from <see cref="BeginRun"/> on.</summary>
    public bool Take(TableRow row)
    {
        if (shape.Names is null || row.Cells.Except(shape.Names.Cells).Except(["1"]).Any(Cell.IsValue))
            return false;
        var known = row.Cells.Count(cell => first.Any(column => IsSameName(column, Heading.Parse(cell))));
        if (known > 0 && (2 * known > shape.Names.Width || row.Width == shape.Names.Width))
        {
            names = pending = row;
            headers.Add(row.Line, string.Join(' ', row.Cells));
            return true;
        }
        if (shape.Units is null || row.Width < Math.Min(2, shape.Units.Width) || !Heading.IsUnitsRow(row.Cells))
            return false;
        units = pending = row;
        return true;
    }

    /// <exception cref="Analysis.InputException">The run does not fit the columns of the first.</exception>
    public void BeginRun()
    {
        if (pending is not { } header)
            return;
        pending = null;
        var now = Enumerable.Range(0, names!.Width).Select(c => Heading.Parse(names[c], units?[c])).ToList();
        sources = null;
        if (now.SequenceEqual(first.Take(shape.Names!.Width)))
            return;
        var text = string.Join(' ', header.Cells);
        changed.Add(header.Line, text);
        sources = [.. Enumerable.Range(0, fields.Count).Select(column => SourceOf(column, now))];
        if (now.Count > shape.Names.Width || sources.Any(source => double.IsNaN(source.Factor)))
        {
            throw input.Error(
                "changed-header",
                header.Line,
                $"the header changes to \"{Cell.Shorten(text)}\", with other columns or with units that do not convert "
                    + $"to the first header's. Save each run as a file of its own."
            );
        }
    }

    public Rows Convert(Rows rows) =>
        sources is null
            ? rows
            : new Rows([
                .. sources.Select(source =>
                    source.Cell is { } cell
                        ? ColumnMath.Scaled(rows.Columns[cell], source.Factor, 0)
                        : RowBlock.Missing(rows.Count)
                ),
            ]);

    private static bool IsSameName(Channel one, Channel other) =>
        one.Name.Length > 0
        && ColumnUnits
            .WithoutSuffix(one.Name)
            .Equals(ColumnUnits.WithoutSuffix(other.Name), StringComparison.OrdinalIgnoreCase);

    /// <summary>A column without a unit is in newtons or seconds, as everywhere.</summary>
    private static double Factor(Channel from, Channel to)
    {
        static double? Own(Channel column) => column.Unit is null ? 1 : null;
        if (ColumnUnits.Newtons(from) is not null || ColumnUnits.Newtons(to) is not null)
            return (ColumnUnits.Newtons(from) ?? Own(from)) / (ColumnUnits.Newtons(to) ?? Own(to)) ?? double.NaN;
        if ((ColumnUnits.TicksPerSecond(from) ?? ColumnUnits.TicksPerSecond(to)) is not null)
        {
            return (ColumnUnits.TicksPerSecond(to) ?? Own(to)) / (ColumnUnits.TicksPerSecond(from) ?? Own(from))
                ?? double.NaN;
        }
        return from.Unit is null || to.Unit is null ? 1 : NumberUnits.Factor(from.Unit, to);
    }

    private (int? Cell, double Factor) SourceOf(int column, List<Channel> now)
    {
        var inPlace = now.ElementAtOrDefault(column);
        var cell =
            inPlace is not null && IsSameName(inPlace, first[column])
                ? column
                : now.FindIndex(other => IsSameName(other, first[column]));
        if (cell < 0 && inPlace is not null && !first.Any(other => IsSameName(other, inPlace)))
            cell = column;
        if (cell < 0)
            return (null, 1);
        var fits = cell < fields.Count && fields[cell] with { Column = column } == fields[column];
        return (cell, fits ? Factor(now[cell], first[column]) : double.NaN);
    }
}
