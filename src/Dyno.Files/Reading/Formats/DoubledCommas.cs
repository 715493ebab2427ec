using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Formats;

/// <summary>Rebuilds the numbers of a DynoWare row in which the comma is both separator and decimal mark.</summary>
internal sealed class DoubledCommas
{
    private bool wholeNumbersAreBare;

    /// <summary>Returns in how many ways the pieces make a row: 0, 1, or 2 for more. One way fills the row.</summary>
    public int Join(ReadOnlySpan<string> pieces, Span<double> row)
    {
        if (pieces.Length < row.Length || pieces.Length > 2 * row.Length)
            return 0;
        // An exact zero is known to be written bare. Other whole numbers count as bare once a row has shown one.
        var ways = wholeNumbersAreBare ? 0 : Join(pieces, row, anyBare: false);
        if (ways > 0)
            return ways;
        ways = Join(pieces, row, anyBare: true);
        wholeNumbersAreBare |= ways > 0;
        return ways;
    }

    private static int Join(ReadOnlySpan<string> pieces, Span<double> row, bool anyBare)
    {
        // ways[p, v]: in how many ways the pieces from p on make the values from v on.
        var ways = new int[pieces.Length + 2, row.Length + 1];
        ways[pieces.Length, row.Length] = 1;
        for (var p = pieces.Length - 1; p >= 0; p--)
        {
            var bare = IsBare(pieces[p], anyBare || p == 0);
            var pair = IsPair(pieces[p..], anyBare);
            for (var v = 0; v < row.Length; v++)
                ways[p, v] = Math.Min(2, (bare ? ways[p + 1, v + 1] : 0) + (pair ? ways[p + 2, v + 1] : 0));
        }
        for (int p = 0, v = 0; ways[0, 0] == 1 && v < row.Length; v++)
        {
            var pair = IsPair(pieces[p..], anyBare) && ways[p + 2, v + 1] == 1;
            row[v] = Cell.Number(pair ? $"{pieces[p]}.{pieces[p + 1]}" : pieces[p], '.');
            p += pair ? 2 : 1;
        }
        return ways[0, 0];
    }

    private static bool IsBare(string piece, bool anyWhole) =>
        piece is "0" or "-0" || (anyWhole && IsWhole(piece.Split('e', 'E')[0]) && Cell.IsNumber(piece));

    private static bool IsPair(ReadOnlySpan<string> pieces, bool anyBare) =>
        pieces is [var whole, [>= '0' and <= '9', ..] fraction, ..]
        && IsWhole(whole)
        && (anyBare || whole != "0" || fraction != "0")
        && !double.IsNaN(Cell.Number($"{whole}.{fraction}", '.'));

    private static bool IsWhole(string piece) =>
        piece.AsSpan().TrimStart('-') is ['0'] or [>= '1' and <= '9', ..]
        && !piece.AsSpan(1).ContainsAnyExceptInRange('0', '9');
}
