using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Text;

/// <summary>Finds the character between cells, and splits lines at it. A space stands for any run of blanks.</summary>
internal static class Separator
{
    /// <summary>The separator of a file with one column.</summary>
    public const char None = '\0';

    private const string Candidates = "\t;|, ";

    public static char Find(IReadOnlyList<TextLine> head)
    {
        if (Declared(head[0].Text) is { } declared)
            return declared;
        // The right separator leaves the most digits in whole values: "1,5;2,5" split at commas spoils "5;2".
        var lines = head.Select(line => line.Text).Where(text => !Cell.IsComment(text)).TakeLast(100).ToList();
        var scores = Candidates.Select(candidate => lines.Sum(line => DigitsInValues(line, candidate))).ToList();
        var undivided = lines.Sum(line => Cell.IsValue(line.Trim(' ', '"')) ? line.Count(char.IsAsciiDigit) : 0);
        if (scores.Max() > undivided / 2)
            return Candidates[scores.IndexOf(scores.Max())];
        return undivided > 0
            ? None
            : Candidates[..^1].MaxBy(candidate => lines.Count(line => line.Contains(candidate)));
    }

    /// <summary>The separator in Excel's <c>sep=;</c> line.</summary>
    public static char? Declared(string line) =>
        line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, ..] && !char.IsDigit(mark) && mark < 128
            ? mark
            : null;

    /// <summary>The cells of a line, trimmed and without their quotes.</summary>
    public static string[] Split(string line, char separator)
    {
        List<string> cells = [];
        var rest = separator == ' ' ? line.AsSpan().Trim() : line;
        while (true)
        {
            rest = rest.TrimStart(separator == ' ' ? " \t" : " ");
            var closing = rest is ['"', ..] ? ClosingQuote(rest) : 0;
            var after = separator == ' ' ? rest[closing..].IndexOfAny(' ', '\t') : rest[closing..].IndexOf(separator);
            var cell = (after < 0 ? rest : rest[..(closing + after)]).Trim();
            var quoted = closing > 0 && closing == cell.Length - 1;
            cells.Add(quoted ? cell[1..^1].Trim().ToString().Replace("\"\"", "\"") : cell.ToString());
            if (after < 0)
                return [.. cells];
            rest = rest[(closing + after + 1)..];
        }
    }

    private static int ClosingQuote(ReadOnlySpan<char> text)
    {
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
                return i - 1;
        }
        return 0;
    }

    private static int DigitsInValues(string line, char separator) =>
        Split(line, separator) is { Length: > 1 } cells
            ? cells.Where(Cell.IsValue).Sum(cell => cell.Count(char.IsAsciiDigit))
            : 0;
}
