using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Files.Reading.Text;

/// <summary>
/// Reads rows that all have the same <see cref="Piece"/>s, four rows at a time, straight into columns. It first lists
/// where the pieces stop, and then converts each piece from the bytes before its stop. It takes only rows that
/// <see cref="PlainRows"/> would, and gives the same bits.
/// </summary>
internal sealed class VectorRows(byte separator)
{
    private const int Together = 4;
    private const int SearchBytes = 64;

    /// <summary>Few enough to stay in the cache, and to lose little when a row does not fit.</summary>
    private const int StopsAtOnce = 1024;

    private readonly List<Piece> pieces = [];

    /// <summary>The first is the end of the line before.</summary>
    private int[] stops = [];

    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>Adds rows like the one at <paramref name="position"/>, and moves past them.</summary>
    /// <param name="text">It has a whole line at the position, and a byte after that line's first CR or LF.</param>
    /// <param name="position">At least <see cref="PieceColumn.Reach"/>.</param>
    /// <param name="cells">The column and the decimal mark of each cell.</param>
    /// <param name="block">Takes the rows.</param>
    /// <returns>The number of rows.</returns>
    public int Read(
        ReadOnlySpan<byte> text,
        ref int position,
        ReadOnlySpan<(int Column, byte Mark)> cells,
        RowBlock block
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(position, PieceColumn.Reach);
        if (!RowPattern.TryFind(text[position..], separator, cells, pieces))
            return 0;
        var pattern = CollectionsMarshal.AsSpan(pieces);
        var mostRows = Together * (1 + StopsAtOnce / (Together * pattern.Length));
        if (stops.Length <= mostRows * pattern.Length + SearchBytes)
            stops = new int[mostRows * pattern.Length + SearchBytes + 1];

        var before = block.Count;
        for (var wanted = Together; ; wanted = mostRows)
        {
            var rows = Math.Min(wanted, Rows.MaxCount - block.Count);
            var found = FindStops(text[..^PieceColumn.ReachAfter], position, rows * pattern.Length);
            rows = Convert(text, pattern, Math.Min(rows, found / pattern.Length), block.Columns, block.Count);
            block.CommitWritten(rows);
            position = stops[rows * pattern.Length] + 1;
            if (rows < wanted)
                break;
        }

        // Among lines that end in CR alone, the last may have an LF too.
        if (block.Count > before && text[position - 1] == '\r' && text[position] == '\n')
            position++;
        return block.Count - before;
    }

    /// <summary>Returns how many it has listed: the number wanted or a few more, unless the text ends.</summary>
    [MethodImpl(Lanes.Hot)]
    private int FindStops(ReadOnlySpan<byte> text, int from, int wanted)
    {
        var separators = Vector256.Create(separator);
        ref var start = ref MemoryMarshal.GetReference(text);
        ref var listed = ref stops.AsSpan(1, wanted + SearchBytes)[0];
        stops[0] = from - 1;
        var count = 0;
        for (var at = from; count < wanted && at <= text.Length - SearchBytes; at += SearchBytes)
        {
            var bits =
                StopBits(Vector256.LoadUnsafe(ref start, (uint)at), separators)
                | StopBits(Vector256.LoadUnsafe(ref start, (uint)at + 32), separators) << 32;
            ref var next = ref Unsafe.Add(ref listed, count);
            count += BitOperations.PopCount(bits);

            // Writing a few too many is cheaper than a branch for each. The next round overwrites them.
            bits = ListFour(bits, at, ref next);
            bits = ListFour(bits, at, ref Unsafe.Add(ref next, 4));
            bits = ListFour(bits, at, ref Unsafe.Add(ref next, 8));
            for (var done = 12; bits != 0; done += 4)
                bits = ListFour(bits, at, ref Unsafe.Add(ref next, done));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong StopBits(Vector256<byte> bytes, Vector256<byte> separators) =>
        (
            Vector256.Equals(bytes, separators)
            | Vector256.Equals(bytes, Vector256.Create((byte)'\n'))
            | Vector256.Equals(bytes, Vector256.Create((byte)'\r'))
            | Vector256.Equals(bytes, Vector256.Create((byte)' '))
            | Vector256.Equals(bytes | Vector256.Create((byte)0x20), Vector256.Create((byte)'e'))
        ).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ListFour(ulong bits, int at, ref int list)
    {
        list = at + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        Unsafe.Add(ref list, 1) = at + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        Unsafe.Add(ref list, 2) = at + BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        Unsafe.Add(ref list, 3) = at + BitOperations.TrailingZeroCount(bits);
        return bits & (bits - 1);
    }

    /// <summary>Returns the number of rows before the first four that do not all fit the pattern.</summary>
    private int Convert(ReadOnlySpan<byte> text, ReadOnlySpan<Piece> pattern, int rows, double[][] columns, int at)
    {
        rows -= rows % Together;
        for (var p = 0; p < pattern.Length && rows > 0; p++)
        {
            var piece = pattern[p];
            var cells = new PieceColumn(text, stops.AsSpan(p), pattern.Length);
            var values = MemoryMarshal.Cast<double, Vector256<double>>(columns[piece.Column].AsSpan(at, rows));
            if (piece.Kind == PieceKind.Empty)
                rows = CountEmpty(cells, piece, rows);
            else if (RowPattern.IsE(piece.Stop))
                rows = ReadScientific(cells, piece, pattern[++p], values);
            else
                rows = ReadDecimals(cells, piece, values);
        }

        return rows;
    }

    [MethodImpl(Lanes.Hot)]
    private static int CountEmpty(PieceColumn cells, Piece piece, int rows)
    {
        var row = 0;
        while (row < rows && cells.IsEmpty(row, piece.Stop))
            row++;
        return row - row % Together;
    }

    [MethodImpl(Lanes.Hot)]
    private static int ReadDecimals(PieceColumn cells, Piece piece, Span<Vector256<double>> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var number = cells.Read(i * Together, piece.Stop, piece.Mark);
            if (number.Faults != Vector256<ulong>.Zero)
                return i * Together;
            values[i] = Signed(number.Whole / Avx.Max(number.Scale, Vector256<double>.One), number.Minus);
        }

        return values.Length * Together;
    }

    /// <summary>One division or product of two exact doubles, which rounds as double.Parse does.</summary>
    [MethodImpl(Lanes.Hot)]
    private static int ReadScientific(PieceColumn cells, Piece mantissa, Piece exponent, Span<Vector256<double>> values)
    {
        var one = Vector256<double>.One;
        var powers = PowersOfTen.Exact;
        var exponents = cells.Following;
        for (var i = 0; i < values.Length; i++)
        {
            var number = cells.Read(i * Together, mantissa.Stop, mantissa.Mark);
            var power = exponents.Read(i * Together, exponent.Stop, exponent.Mark, allowsPlus: true);
            if (
                (number.Faults | power.Faults) != Vector256<ulong>.Zero
                || Vector256.GreaterThanOrEqualAny(number.Whole, Vector256.Create((double)(1L << 53)))
                || Vector256.GreaterThanOrEqualAny(power.Whole, Vector256.Create((double)powers.Length))
            )
            {
                return i * Together;
            }

            var index = Avx.ConvertToVector128Int32(power.Whole);
            var factor = Vector256.Create(powers[index[0]], powers[index[1]], powers[index[2]], powers[index[3]]);
            var isUp = Vector256.Equals(power.Minus, Vector256<ulong>.Zero).AsDouble();
            var up = Vector256.ConditionalSelect(isUp, factor, one);
            var down = Vector256.ConditionalSelect(isUp, one, factor) * Avx.Max(number.Scale, one);
            if (Vector256.GreaterThanAny(down, Vector256.Create(powers[^1])))
                return i * Together;
            var common = Avx.Min(up, down);
            values[i] = Signed(number.Whole * (up / common) / (down / common), number.Minus);
        }

        return values.Length * Together;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Signed(Vector256<double> sizes, Vector256<ulong> minus) =>
        sizes | Vector256.AndNot(Vector256.Create(-0.0), Vector256.Equals(minus, Vector256<ulong>.Zero).AsDouble());
}
