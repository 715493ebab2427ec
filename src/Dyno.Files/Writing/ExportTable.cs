using Dyno.Files.Writing.Summary;

namespace Dyno.Files.Writing;

/// <summary>A column's heading, and its unit for formats that have a place for one.</summary>
internal sealed record ExportColumn(string Name, string Unit = "", bool IsText = false)
{
    /// <summary>Its cells are the words true and false.</summary>
    public bool IsBoolean { get; init; }
}

/// <summary>A table on its way to a file, in blocks so that it need not fit in memory.</summary>
/// <param name="Columns">The headings.</param>
/// <param name="RowCount">How many rows the blocks hold, at most.</param>
/// <param name="Blocks">
/// Each has a <c>double[]</c> or <c>string?[]</c> for each column. Null and NaN are empty cells.
/// </param>
internal sealed record ExportTable(IReadOnlyList<ExportColumn> Columns, long RowCount, IEnumerable<Array?[]> Blocks)
{
    /// <summary>The conditions and the source, as names and values.</summary>
    public IReadOnlyList<(string Name, string Value)> About { get; init; } = [];

    /// <summary>Parquet stores true and false as booleans. Released scripts expect them as text.</summary>
    public bool TrueBooleans { get; init; }

    /// <summary>The sheet for people that a workbook puts before this table.</summary>
    public SummarySheet? Summary { get; init; }
}
