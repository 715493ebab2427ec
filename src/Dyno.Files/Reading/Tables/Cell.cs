using System.Buffers;
using System.Text.RegularExpressions;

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
    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789+-eE.,");

    public static NumberFormatInfo FormatOf(char mark) => mark == ',' ? Comma : NumberFormatInfo.InvariantInfo;

    public static CellKind KindOf(string cell) =>
        IsNumber(cell) || CellUnits.Split(cell) is not null ? CellKind.Number
        : IsMissing(cell) ? CellKind.Missing
        : ClockTime.Parse(cell) is null ? CellKind.Text
        : CellKind.Clock;

    public static bool IsValue(string cell) => KindOf(cell) is CellKind.Number or CellKind.Clock;

    /// <summary>Whether it is a number with either decimal mark.</summary>
    public static bool IsNumber(string cell) => !double.IsNaN(Number(cell, '.')) || !double.IsNaN(Number(cell, ','));

    public static bool IsMissing(string cell) => cell.Length == 0 || NoValue().IsMatch(cell);

    /// <summary>A spreadsheet's <c>#N/A</c> in the first column is a cell, not a comment.</summary>
    public static bool IsComment(string line) =>
        line.AsSpan().TrimStart(" \"") is ['#', ..] text && !SheetError().IsMatch(text);

    /// <summary>
    /// The finite number in a cell, or NaN. Thousands marks count only between groups of three digits.
    /// </summary>
    public static double Number(string cell, char mark)
    {
        if (cell.AsSpan().ContainsAnyInRange('\uff10', '\uff19'))
            cell = string.Concat(cell.Select(ColumnTitle.Narrow));
        if (!cell.AsSpan().ContainsAnyInRange('0', '9'))
            return double.NaN;
        if (cell.AsSpan().ContainsAnyExcept(PlainCharacters) || cell.Contains(mark == '.' ? ',' : '.'))
        {
            cell = cell.Replace('\u2212', '-').Replace('\u2013', '-');
            if (Grouped().Match(cell) is { Success: true } match && match.Groups["by"].Value is var by && by[0] != mark)
                cell = match.Value.Replace(by, "") + cell[match.Length..];
        }
        var parsed = double.TryParse(cell, NumberStyles.Float, FormatOf(mark), out var value);
        return parsed && double.IsFinite(value) && cell[^1] != ',' ? value : double.NaN;
    }

    /// <summary>The decimal mark, where only one of the two makes the cell a number.</summary>
    public static char? MarkShownBy(string cell) =>
        (double.IsNaN(Number(cell, '.')), double.IsNaN(Number(cell, ','))) switch
        {
            (false, true) => '.',
            (true, false) => ',',
            _ => null,
        };

    /// <summary>A user's text, fit to quote in a message.</summary>
    public static string Shorten(string text) =>
        string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))
        + (text.Length > 60 ? "..." : "");

    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<by>[.,' \u00a0\u2009\u202f\u2019])[0-9]{3}(\k<by>[0-9]{3})*"
            + @"(?=$|(?!\k<by>)[.,][0-9]*$)"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^([-\u2013\u2014?.*#]+|[+-]?(nan|inf|infinity|\u221e|ovf)|n/a|n\.a\.|na|null|none|err|error|#[a-z/0]+[!?]?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoValue();

    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?])([,;\t""]|$)")]
    private static partial Regex SheetError();
}
