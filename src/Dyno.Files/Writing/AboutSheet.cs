using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Writing;

/// <summary>The last sheet of an exported workbook: the source, conditions and units of every other sheet.</summary>
internal static class AboutSheet
{
    public const string Name = "About";
    public const int MaxRows = 50_000;

    private static readonly string[] Headings = ["sheet", "name", "value", "unit"];

    public static ExportTable Of(IReadOnlyList<(string Name, ExportTable Table)> sheets)
    {
        var rows = sheets
            .SelectMany(sheet =>
                sheet
                    .Table.About.Select(pair => new[] { sheet.Name, pair.Name, pair.Value, null })
                    .Concat(
                        sheet
                            .Table.Columns.Where(column => column.Unit != "")
                            .Select(column => new[] { sheet.Name, column.Name, null, column.Unit })
                    )
            )
            .ToList();
        Array?[] columns = [.. Headings.Select((_, c) => rows.Select(row => row[c]).ToArray())];
        return new([.. Headings.Select(heading => new ExportColumn(heading, IsText: true))], rows.Count, [columns]);
    }

    public static bool IsOurs(List<TableRow> rows) => rows is [var first, ..] && first.Cells.SequenceEqual(Headings);

    public static ExportNotes? Read(List<TableRow> rows, string sheet)
    {
        Dictionary<string, string?> Filled(int column) =>
            rows.Skip(1)
                .Where(row => row[0] == sheet && row[column] != "")
                .DistinctBy(row => row[1])
                .ToDictionary(row => row[1], string? (row) => row[column]);
        return IsOurs(rows) ? new ExportNotes(Filled(2), Filled(3)) : null;
    }
}
