using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;

namespace Dyno.Files.Series;

/// <summary>
/// A user's table whose headings name quantities: as options, as JSON keys or by their usual symbols, with any unit.
/// </summary>
internal sealed partial class LabelledTable
{
    /// <summary>In rpm. Lathes turn faster, so a lower number is that of a run.</summary>
    private const int SlowestSpindle = 10;

    private static readonly Wording CheckMap = $"Check the heading and {Say.Setting("map")}.";

    private readonly string path;
    private readonly TextTable table;
    private readonly (string? Name, string? Unit)[] headings;
    private readonly Dictionary<int, double> factors = [];

    public LabelledTable(string path, ReadOptions options)
    {
        this.path = path;
        table = TextTable.Read(path, options, heading => Quantity(heading).Name is not null);
        var summaries = SummaryRows.Find(table.Rows, table.Number);
        Rows = [.. table.Rows.Except(summaries)];
        var runs = Enumerable.Range(0, Columns.Count).Where(NumbersRuns).ToList();
        headings =
        [
            .. Columns.Select(
                (column, c) => runs.Contains(c) || IsForceAlongZ(column) ? default : Quantity(column.Name)
            ),
        ];
        Problems =
        [
            .. table.Problems,
            .. summaries
                .Take(1)
                .Select(first => new Problem(
                    "summary-rows",
                    $"Left out {Plural.Of(summaries.Count, "summary row")}, the first at line {first.Line}: "
                        + $"\"{Cell.Shorten(string.Join(' ', first.Cells).Trim())}\". Give such a row the label of a run "
                        + $"to have it read."
                )),
            .. runs.Select(c => new Problem(
                "run-numbers",
                $"The column {Columns[c].Name} seems to number the runs. If it is the spindle speed, name it " + $"rpm."
            )),
        ];
    }

    public IReadOnlyList<TableRow> Rows { get; }

    public IReadOnlyList<Problem> Problems { get; }

    public IReadOnlyList<string> Warnings => Problems.Messages();

    public IReadOnlyList<Channel> Columns => table.Columns;

    /// <summary>The option name, force role or <c>life</c> that a column's heading stands for.</summary>
    public string? NameOf(int column) => headings[column].Name;

    /// <exception cref="InputException">No single column has this name or number.</exception>
    public int Find(string reference, string setting) =>
        ColumnSet.Find(Columns, reference)
        ?? throw new InputException(
            "unknown-column",
            $"{Say.Setting(setting)} names the column '{reference}', which matches no single column. The columns are "
                + $"{new ColumnSet(Columns, null, null, 1).Listing}."
        );

    /// <summary>Null when the heading gives none.</summary>
    public string? UnitOf(int column) =>
        string.IsNullOrEmpty(Columns[column].Unit) ? headings[column].Unit : Columns[column].Unit;

    /// <summary>As written, without a unit's factor. NaN when the cell holds no number.</summary>
    public double Plain(TableRow row, int column) => table.Number(row, column);

    /// <summary>In Dyno's own unit. Null for an empty cell.</summary>
    /// <exception cref="InputException">The cell is no number, or the column's unit does not fit.</exception>
    public double? Number(TableRow row, int column, Dimension dimension)
    {
        var value = Plain(row, column);
        if (double.IsNaN(value))
            return Cell.IsMissing(row[column]) ? null : Quantities.Parse(row[column], dimension, Columns[column].Name);
        return value * Factor(column, dimension);
    }

    /// <exception cref="InputException">The column's unit does not fit.</exception>
    public double Factor(int column, Dimension dimension, Wording? advice = null)
    {
        if (factors.TryGetValue(column, out var known))
            return known;
        var unit =
            dimension == Dimension.Force && UnitOf(column) is [.. var force, '/', 'm', 'm'] ? force : UnitOf(column);
        return factors[column] = unit is null or "-" or "1"
            ? 1
            : UnitNames.Factor(unit, dimension)
                ?? throw new InputException(
                    "wrong-unit",
                    $"{path}: the column {Columns[column].Name} is in {unit}, which does not convert to "
                        + $"{dimension.Unit()}. {advice ?? CheckMap}"
                );
    }

    /// <summary>Without this, a condition in a unit that Dyno does not know would count as not given.</summary>
    /// <exception cref="InputException">
    /// A condition's only column has something in brackets that is no known unit.
    /// </exception>
    public void RefuseUnknownUnits()
    {
        foreach (var column in Columns)
        {
            if (
                Heading.WithRemark(column.Name) is var (stem, remark)
                && Known(stem) is { } name
                && DetailsEdit.DimensionOf(name) is not null
                && !headings.Any(heading => heading.Name == name)
            )
            {
                throw new InputException(
                    "unknown-unit",
                    $"{path}: '{remark}' in the heading '{column.Name}' is not a unit that Dyno knows. Give the {name} "
                        + $"in another unit, or rename the column if it is something else."
                );
            }
        }
    }

    /// <summary>A heading such as <c>ΔFc</c> is about a force, and is not that force.</summary>
    private static string? Known(string name) =>
        Headings.NameOf(name)
        ?? (
            name.All(c => char.IsAsciiLetter(c) || c is '_' or ' ')
            && ChannelMap.RoleOf(name) is { } role and not (Role.Time or Role.Counter)
                ? role.Name()
                : null
        );

    /// <summary>A unit may also close the name of a quantity, as in <c>chip_um</c>.</summary>
    private static (string? Name, string? Unit) Quantity(string name) =>
        Suffixed().Match(name) is { Success: true } match
        && Known(match.Groups["stem"].Value) is { } stem
        && stem != Headings.File
        && (DetailsEdit.NameOf(stem) is null || DetailsEdit.DimensionOf(stem) is not null)
            ? (stem, match.Groups["unit"].Value is not "kn" and var unit ? unit.Replace('_', '/') : "kN")
            : (Known(name), null);

    /// <summary>A heading fz is the feed per tooth, unless its unit or an fx beside it shows a force.</summary>
    private bool IsForceAlongZ(Channel column)
    {
        var (name, suffix) = Quantity(column.Name);
        if (name != "tooth-feed" || !column.Name.StartsWith("fz", StringComparison.Ordinal))
            return false;
        return (string.IsNullOrEmpty(column.Unit) ? suffix : column.Unit) is { } unit
            ? UnitNames.Factor(unit, Dimension.Force) is not null
            : Columns.Any(other => other.Name == "fx");
    }

    /// <summary>N heads run numbers as well as spindle speeds. Those are small, or lie close together.</summary>
    private bool NumbersRuns(int column) =>
        Columns[column] is { Name: "N" or "n", Unit: null or "" }
        && Rows.Select(row => Plain(row, column)).Where(double.IsFinite).Distinct().Order().ToList()
            is [var least, ..] values
        && values.TrueForAll(double.IsInteger)
        && (least < SlowestSpindle || (values.Count > 1 && values[^1] - least < 2 * values.Count));

    [GeneratedRegex(
        "^(?<stem>.+?)[_ ](?<unit>k[Nn]|kgf|lbf?|[uµm]m|in|inch|inches|thou|ipr|sfm|fpm|s|min|h"
            + "|(mm?|in|ft)[_/](rev|min|s))$"
    )]
    private static partial Regex Suffixed();
}
