using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>Reads a line cell by cell, as a table would be, so that a cell without a number shifts no column.</summary>
internal static class CellMatch
{
    /// <summary>The cell of each column, or null where two share one.</summary>
    public static int[]? CellsOf(LineShape shape)
    {
        if (shape.Separator == ' ')
            return shape.Texts.All(string.IsNullOrWhiteSpace) ? [.. Enumerable.Range(0, shape.Columns.Count)] : null;
        var cells = new int[shape.Columns.Count];
        for (var c = 0; c < cells.Length; c++)
        {
            var separators = shape.Texts[c].Count(letter => letter == shape.Separator);
            if (c > 0 && separators == 0)
                return null;
            cells[c] = (c > 0 ? cells[c - 1] : 0) + separators;
        }
        return cells;
    }

    public static bool TryRead(LineShape shape, string text, Span<double> values)
    {
        if (shape.HasNamedValues || CellsOf(shape) is not { } places)
            return false;
        var model = Split(string.Join('0', shape.Texts), shape.Separator);
        var cells = Split(text, shape.Separator);

        // An empty cell at the end goes with the blanks around a line.
        if (cells.Length == model.Length - 1 && shape.Separator == '\t' && shape.Texts[^1].EndsWith('\t'))
            model = model[..^1];
        if (cells.Length != model.Length)
            return false;
        for (var i = 0; i < cells.Length; i++)
        {
            if (!places.Contains(i) && cells[i] != model[i] && !StatusWords.IsMotion(cells[i]))
                return false;
        }

        for (var c = 0; c < places.Length; c++)
        {
            var cell = cells[places[c]];
            values[c] = Read(cell, shape.Columns[c], shape.DecimalComma);
            var isMark = cell is [Line.StampMark or Line.DateMark];
            var isWord = places[c] > 0 && shape.Separator != ' ' && cell.All(char.IsAsciiLetter);
            if (double.IsNaN(values[c]) && !isMark && !isWord && !NumberText.IsMissing(cell))
                return false;
        }

        // Without any number, it is a header or a banner unless each cell says that there is no reading.
        return values.ContainsAnyExcept(double.NaN)
            || places.Where((_, c) => c != shape.StampColumn).All(i => IsMissingWord(cells[i]));
    }

    /// <summary>The number in a field, in its column's unit, or NaN.</summary>
    public static double Read(string field, Channel column, bool decimalComma)
    {
        var (number, unit) = NumberUnits.Split(field) ?? (field, column.Unit ?? "");
        var value = NumberText.Parse(number, decimalComma && number.Contains(',') ? ',' : '.');
        return unit.Length == 0 ? value : value * NumberUnits.Factor(unit, column);
    }

    private static bool IsMissingWord(string cell) => cell.Length > 0 && NumberText.IsMissing(cell);

    private static string[] Split(string text, char separator) =>
        separator == ' '
            ? text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            : text.Split(separator, StringSplitOptions.TrimEntries);
}
