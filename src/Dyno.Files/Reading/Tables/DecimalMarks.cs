using Dyno.Analysis.Problems;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Tables;

/// <summary>Learns each column's decimal mark from its cells, and refuses to guess what 1,234 means.</summary>
internal sealed class DecimalMarks
{
    private readonly InputFile input;
    private readonly char? likely;
    private char? usual;

    /// <param name="input">The file, for its options and its name.</param>
    /// <param name="sample">Rows of data.</param>
    /// <param name="width">The number of cells in a row.</param>
    /// <param name="likely">The mark to take where no cell shows it, if the format favours one.</param>
    public DecimalMarks(InputFile input, IReadOnlyList<TableRow> sample, int width, char? likely)
    {
        this.input = input;
        ByColumn = new char[width];
        for (var c = 0; c < width; c++)
        {
            ByColumn[c] = input.Options.DecimalMark
                ?? Commonest(sample.Select(row => Cell.MarkShownBy(Written(row, c)) ?? default));
        }
        usual = Commonest(ByColumn) is not default(char) and var mark ? mark : null;
        // 987 beside 1.234 is how a thousands mark looks.
        this.likely = MixesGroupedWithHundreds(sample, width) ? null : likely;
    }

    /// <summary>NUL for a column that has shown no mark yet.</summary>
    public char[] ByColumn { get; }

    /// <summary>The number in a cell, or NaN.</summary>
    public double Read(long line, int column, string cell)
    {
        if (ByColumn[column] == default && cell.AsSpan().IndexOfAny('.', ',') is >= 0 and var at && Cell.IsNumber(cell))
        {
            ByColumn[column] = Cell.MarkShownBy(cell)
                ?? usual
                ?? (cell[at] == likely ? likely : null)
                ?? throw input.Error(
                    "unclear-decimal-mark",
                    line,
                    $"\"{cell}\" has either a decimal mark or a thousands mark. Give {Say.Setting("decimal")} point "
                        + $"or {Say.Setting("decimal")} comma."
                );
            usual ??= ByColumn[column];
        }
        return Cell.Number(cell, ByColumn[column] == ',' ? ',' : '.');
    }

    /// <summary>A number as text, without its unit. One that a sheet holds as a number has no mark to show.</summary>
    private static string Written(TableRow row, int column) =>
        row.Typed(column) is null ? NumberUnits.Split(row[column])?.Number ?? row[column] : "";

    private static bool MixesGroupedWithHundreds(IReadOnlyList<TableRow> sample, int width) =>
        Enumerable
            .Range(0, width)
            .Any(c =>
                sample.Any(row =>
                    Written(row, c).Trim('-', '(', ')') is [_, _, _] hundreds && hundreds.All(char.IsDigit)
                ) && sample.Any(row => Written(row, c).Trim('-', '(', ')') is [_, '.' or ',', _, _, _])
            );

    private static char Commonest(IEnumerable<char> marks) =>
        marks.Where(mark => mark != default).CountBy(mark => mark).DefaultIfEmpty().MaxBy(count => count.Value).Key;
}
