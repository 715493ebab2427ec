using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;

namespace Dyno.Files.Reading.Matlab;

/// <summary>A MAT file as a small table. A condition that is a single value becomes a column of that value.</summary>
internal sealed record MatTable(TableShape Shape, List<TableRow> Rows, IReadOnlyList<Problem> Warnings)
{
    public static MatTable Of(MatContents contents, MatChoice choice)
    {
        var chosen = choice.Group;
        var length = (int)chosen.Length;
        var notes = new MatNotes(contents, chosen);
        var headings = notes.Columns();
        var columns = chosen.Members.SelectMany(member => CellsOf(member, length)).ToList();
        var constants = notes.Details();
        if (notes.Simulated)
            constants["simulated"] = "true";
        var named = headings.Select(heading => DetailsEdit.NameOf(heading.Name)).ToHashSet();
        foreach (var (name, value) in constants.Where(each => !named.Contains(each.Key)))
        {
            headings.Add(new(name));
            columns.Add([.. Enumerable.Repeat(value ?? "", length)]);
        }

        var shape = new TableShape(
            new TableRow(0, [.. headings.Select(heading => heading.Name)]),
            new TableRow(0, [.. headings.Select(heading => heading.Unit ?? "")]),
            FirstLine: 1,
            new CellKind[headings.Count],
            []
        );
        var rows = Enumerable.Range(0, length).Select(row => RowOf(row + 1, [.. columns.Select(cells => cells[row])]));
        List<Problem> warnings = [.. choice.Warnings, .. notes.Warnings];
        if (chosen.Matrix is { } matrix && matrix.Rows == length && matrix.Columns >= length)
        {
            warnings.Add(
                new Problem(
                    "matrix-rows",
                    $"{Cell.Shorten(matrix.Path)} was read as {matrix.Rows} rows of {matrix.Columns} values. If each "
                        + $"of its rows is one quantity, save it transposed."
                )
            );
        }
        return new MatTable(shape, [.. rows], warnings);
    }

    private static IEnumerable<string[]> CellsOf(MatVariable member, int length) =>
        member is MatNumbers numbers
            ? numbers
                .ReadChannels(length, 0, length)
                .Select(values => Array.ConvertAll(values, value => MatNotes.Spelled(value, numbers.IsLogical)))
            : [Array.ConvertAll(((MatText)member).Values, text => text.Trim())];

    /// <summary>The numbers are marked as such, so that no decimal mark has to be guessed.</summary>
    private static TableRow RowOf(int line, string[] cells)
    {
        static double Number(string cell) =>
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : double.NaN;
        return new TableRow(line, cells) { Numbers = Array.ConvertAll(cells, Number) };
    }
}
