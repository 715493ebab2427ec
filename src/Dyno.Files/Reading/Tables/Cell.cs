using System.Text.RegularExpressions;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Tables;

internal enum CellKind
{
    /// <summary>Empty, or a sign for "no value" such as <c>-</c> or <c>n/a</c>.</summary>
    Missing,
    Number,
    Clock,
    Text,
}

/// <summary>What the trimmed text of one cell means.</summary>
internal static partial class Cell
{
    public static CellKind KindOf(string cell) =>
        IsNumber(cell) || NumberUnits.Split(cell) is not null ? CellKind.Number
        : IsMissing(cell) ? CellKind.Missing
        : Stamp.Parse(cell) is null ? CellKind.Text
        : CellKind.Clock;

    public static bool IsValue(string cell) => KindOf(cell) is CellKind.Number or CellKind.Clock;

    /// <summary>Whether it is a number with either decimal mark.</summary>
    public static bool IsNumber(string cell) => NumberText.IsNumber(cell);

    public static bool IsMissing(string cell) => NumberText.IsMissing(cell);

    /// <summary>A spreadsheet's <c>#N/A</c> in the first column is a cell, not a comment.</summary>
    public static bool IsComment(string line) =>
        line.AsSpan().TrimStart(" \"") is ['#', ..] text && !SheetError().IsMatch(text);

    /// <summary>
    /// The finite number in a cell, or NaN. Thousands marks count only between groups of three digits.
    /// </summary>
    public static double Number(string cell, char mark) => NumberText.Parse(cell, mark);

    /// <summary>The decimal mark, where only one of the two makes the cell a number.</summary>
    public static char? MarkShownBy(string cell)
    {
        // A point before three digits may be a thousands mark.
        if (NumberText.PlainPlaces(cell) is { } places and not 3)
            return places > 0 ? '.' : null;
        return (double.IsNaN(Number(cell, '.')), double.IsNaN(Number(cell, ','))) switch
        {
            (false, true) => '.',
            (true, false) => ',',
            _ => null,
        };
    }

    /// <summary>A user's text, fit to quote in a message.</summary>
    public static string Shorten(string text) =>
        string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))
        + (text.Length > 60 ? "..." : "");

    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?])([,;\t""]|$)")]
    private static partial Regex SheetError();
}
