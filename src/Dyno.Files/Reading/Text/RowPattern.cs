namespace Dyno.Files.Reading.Text;

internal enum PieceKind : byte
{
    /// <summary>Nothing, as between CR and LF, or between a separator and a space.</summary>
    Empty,
    Number,
    Exponent,
}

/// <summary>The bytes of a row up to its next stop: a separator, a space, a line end or an exponent's E.</summary>
/// <param name="Kind">What stands before the stop.</param>
/// <param name="Stop">The byte that ends it.</param>
/// <param name="Mark">A number's decimal mark.</param>
/// <param name="Column">Where a number or its exponent belongs.</param>
internal readonly record struct Piece(PieceKind Kind, byte Stop, byte Mark = RowPattern.NoMark, int Column = 0);

/// <summary>Finds the pieces of one row, which the rows after it are then expected to repeat.</summary>
internal static class RowPattern
{
    /// <summary>A stop, so no piece holds it.</summary>
    public const byte NoMark = (byte)'\n';

    /// <summary>False if the row has an empty cell, or other than one cell for each of the columns.</summary>
    /// <param name="text">Starts with a whole row, and has a byte after that row's first CR or LF.</param>
    /// <param name="separator">Between the cells.</param>
    /// <param name="cells">The column and the decimal mark of each cell.</param>
    /// <param name="pieces">Takes the result.</param>
    public static bool TryFind(
        ReadOnlySpan<byte> text,
        byte separator,
        ReadOnlySpan<(int Column, byte Mark)> cells,
        List<Piece> pieces
    )
    {
        pieces.Clear();
        var at = 0;
        for (var cell = 0; cell < cells.Length; cell++)
        {
            if (cell > 0 && text[at - 1] != separator)
                return false;
            for (; text[at] == ' '; at++)
                pieces.Add(new Piece(PieceKind.Empty, text[at]));
            var (column, mark) = cells[cell];
            if (!Add(text, ref at, separator, new Piece(PieceKind.Number, 0, mark, column), pieces))
                return false;
            var exponent = new Piece(PieceKind.Exponent, 0, NoMark, column);
            if (IsE(text[at - 1]) && !Add(text, ref at, separator, exponent, pieces))
                return false;
        }

        for (; text[at - 1] == separator || text[at - 1] == ' '; at++)
            pieces.Add(new Piece(PieceKind.Empty, text[at]));
        if (text[at - 1] == '\r' && text[at] == '\n')
            pieces.Add(new Piece(PieceKind.Empty, text[at]));
        return pieces[^1].Stop is (byte)'\r' or (byte)'\n';
    }

    public static bool IsE(byte letter) => (letter | 0x20) == 'e';

    private static bool Add(ReadOnlySpan<byte> text, ref int at, byte separator, Piece piece, List<Piece> pieces)
    {
        var first = at;
        while (text[at] != separator && text[at] is not ((byte)' ' or (byte)'\r' or (byte)'\n') && !IsE(text[at]))
            at++;
        pieces.Add(piece with { Stop = text[at] });
        return at++ > first;
    }
}
