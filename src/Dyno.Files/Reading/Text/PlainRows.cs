using System.Runtime.CompilerServices;
using System.Text;
using Dyno.Analysis.Signals;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Text;

/// <summary>
/// Reads rows of plain numbers straight from bytes. It stops before any line that is not plain, which
/// <see cref="RowReader"/> then reads, so it decides only the speed.
/// </summary>
internal sealed class PlainRows(char separator, RowReader reader)
{
    private const ulong LargestExactInteger = 1UL << 53;
    private const int ExactDigits = 15;
    private const int NanosecondDigits = 19;
    private const int WorthwhileRows = 64;
    private const int LongestPause = 1024;

    private readonly VectorRows vectors = new((byte)separator);
    private readonly (int Column, byte Mark)[] cells = new (int, byte)[reader.Fields.Length];
    private readonly bool isAllNumbers =
        separator <= sbyte.MaxValue
        && Array.TrueForAll(reader.Fields, cell => cell is { Kind: CellKind.Number, Origin: 0, Column: >= 0 });
    private byte[] lastWord = [];

    /// <summary>The rows to read singly before vectors are tried again, and how many that was last time.</summary>
    private int rowsToWait;
    private int pause;

    /// <summary>False to read every row singly, as on a processor without the instructions.</summary>
    public bool UsesVectors { get; init; } = VectorRows.IsSupported;

    /// <summary>How many of the rows so far were read in vectors.</summary>
    public long RowsInVectors { get; private set; }

    /// <summary>Adds the buffered plain rows to the block, until it is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(TextLines lines, RowBlock block)
    {
        // Only whole lines are looked at, so every scan below stops at a line end. The last may be half of a CR LF.
        var text = lines.Buffered;
        var limit = text[..Math.Max(text.Length - 1, 0)].LastIndexOfAny((byte)'\r', (byte)'\n');
        int position = 0,
            count = 0;
        var mark = block.Width == reader.Fields.Length ? CommonMark() : null;
        while (position <= limit && !block.IsFull)
        {
            var mayUseVectors = UsesVectors && isAllNumbers && position >= PieceColumn.Reach;
            if (mayUseVectors)
                rowsToWait--;
            if (mayUseVectors && rowsToWait < 0)
            {
                count += ReadInVectors(text, ref position, block);
                continue;
            }

            var end = mark is { } known ? ReadDecimals(text, position, block.Next, (byte)separator, (byte)known) : 0;
            if (end == 0 && (end = ReadRow(text, position, block.Next)) == 0)
                break;
            position = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
            block.Commit();
            count++;
        }
        lines.Advance(position, count);
    }

    /// <summary>Each try that gains little doubles the pause, so an irregular file loses little by them.</summary>
    private int ReadInVectors(ReadOnlySpan<byte> text, ref int position, RowBlock block)
    {
        for (var f = 0; f < cells.Length; f++)
        {
            var mark = reader.Marks.ByColumn[f];
            cells[f] = (reader.Fields[f].Column, mark == default || mark == separator ? RowPattern.NoMark : (byte)mark);
        }

        var rows = vectors.Read(text, ref position, cells, block);
        RowsInVectors += rows;
        pause = rows >= WorthwhileRows ? 4 : Math.Clamp(2 * pause, 4, LongestPause);
        rowsToWait = pause;
        return rows;
    }

    /// <summary>
    /// <see cref="ReadRow"/> with fewer tests, for the usual row of nothing but short decimals; else 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadDecimals(ReadOnlySpan<byte> text, int i, Span<double> row, byte separator, byte mark)
    {
        for (var column = 0; column < row.Length; column++)
        {
            if (column > 0 && text[i++] != separator)
                return 0;
            var negative = text[i] == '-' ? 1 : 0;
            int first = i += negative,
                decimals = 0;
            var mantissa = AddDigits(text, ref i, 0);
            if (text[i] == mark)
            {
                var point = ++i;
                mantissa = AddDigits(text, ref i, mantissa);
                if ((decimals = i - point) == 0)
                    return 0;
            }
            if (i - first is 0 or > ExactDigits)
                return 0;
            row[column] = Signed((long)mantissa / PowersOfTen.Exact[decimals], negative);
        }
        return text[i] is (byte)'\r' or (byte)'\n' ? i : 0;
    }

    /// <summary>
    /// Null unless every cell is a number for its own column, and one decimal mark is known to hold for all.
    /// </summary>
    private char? CommonMark()
    {
        var fields = reader.Fields;
        var marks = reader.Marks.ByColumn;
        for (var f = 0; f < fields.Length; f++)
        {
            if (fields[f] != new Field(CellKind.Number, f) || marks[f] != marks[0])
                return null;
        }
        return marks[0] == default || marks[0] == separator || separator > sbyte.MaxValue ? null : marks[0];
    }

    /// <summary>Returns where the line ends, or 0 if it is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRow(ReadOnlySpan<byte> text, int i, Span<double> row)
    {
        var fields = reader.Fields;
        var marks = reader.Marks.ByColumn;
        var between = separator;
        var any = false;
        for (var f = 0; f < fields.Length; f++)
        {
            if (f > 0 && text[i++] != between)
                return 0;
            while (text[i] == ' ')
                i++;
            var value = double.NaN;
            if (text[i] == between || text[i] is (byte)'\r' or (byte)'\n')
            {
                if (between == ' ')
                    return 0;
            }
            else if (fields[f].Origin != 0)
            {
                var from = i;
                value = (long)AddDigits(text, ref i, 0) - fields[f].Origin;
                i = i - from == NanosecondDigits ? i : -1;
                any = true;
            }
            else if (fields[f].Kind == CellKind.Number)
            {
                i = ReadNumber(text, i, marks[f] == between ? default : marks[f], out value);
                any = true;
            }
            else
            {
                var from = i;
                i = between != ' ' && fields[f].Kind == CellKind.Text ? SkipText(text, i) : -1;
                i = f == 0 && i > 0 && MayBeLabel(text[from..i]) ? -1 : i;
            }
            if (i < 0)
                return 0;
            if (fields[f].Column >= 0)
                row[fields[f].Column] = value;
        }
        while (text[i] == between || text[i] == ' ')
            i++;
        if (any && reader.EndsInText && text[i - 1] == between)
            i = SkipText(text, i);
        return any && i > 0 && text[i] is (byte)'\r' or (byte)'\n' ? i : 0;
    }

    /// <summary>A new word at the start of a row may be "Mean". One that a sample has had before is not.</summary>
    private bool MayBeLabel(ReadOnlySpan<byte> cell)
    {
        if (cell.SequenceEqual(lastWord) || cell.ContainsAnyInRange((byte)'0', (byte)'9'))
            return false;
        if (reader.IsSummaryLabel(Encoding.UTF8.GetString(cell).Trim()))
            return true;
        lastWord = cell.ToArray();
        return false;
    }

    private int SkipText(ReadOnlySpan<byte> text, int i)
    {
        for (; text[i] != separator && text[i] is not ((byte)'\r' or (byte)'\n'); i++)
        {
            if (text[i] is (byte)'"' or (byte)'#')
                return -1;
        }
        return i;
    }

    /// <summary>Returns where the number ends, or -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadNumber(ReadOnlySpan<byte> text, int i, char mark, out double value)
    {
        var negative = text[i] == '-' ? 1 : 0;
        i += negative;
        var first = i;
        var mantissa = AddDigits(text, ref i, 0);
        int digits = i - first,
            exponent = 0;
        if (text[i] == mark && mark != default)
        {
            var point = ++i;
            mantissa = AddDigits(text, ref i, mantissa);
            exponent = point - i;
            digits = exponent == 0 ? 0 : digits - exponent;
        }
        if ((text[i] | 0x20) == 'e')
        {
            var sign = text[++i] == '-' ? -1 : 1;
            i += text[i] is (byte)'-' or (byte)'+' ? 1 : 0;
            int power = 0,
                from = i;
            for (uint digit; (digit = (uint)(text[i] - '0')) < 10 && power < 1000; i++)
                power = power * 10 + (int)digit;
            exponent += sign * power;
            digits = i == from ? 0 : digits;
        }
        // Both operands are exact doubles, so the one operation rounds as double.Parse does (Clinger, 1990).
        if (digits is > 0 and <= 19 && mantissa <= LargestExactInteger && exponent is >= -22 and <= 22)
        {
            value =
                exponent <= 0
                    ? (long)mantissa / PowersOfTen.Exact[-exponent]
                    : (long)mantissa * PowersOfTen.Exact[exponent];
        }
        else
        {
            value = digits == 0 ? double.NaN : Parse(text[first..i], mark);
            i = double.IsFinite(value) ? i : -1;
        }
        value = Signed(value, negative);
        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AddDigits(ReadOnlySpan<byte> text, ref int i, ulong mantissa)
    {
        for (uint digit; (digit = (uint)(text[i] - '0')) < 10; i++)
            mantissa = mantissa * 10 + digit;
        return mantissa;
    }

    /// <summary>Without a branch, since the sign of an idle signal is a coin's toss.</summary>
    private static double Signed(double size, long negative) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) | negative << 63);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Parse(ReadOnlySpan<byte> number, char mark) =>
        double.TryParse(number, NumberStyles.Float, NumberText.FormatOf(mark), out var value) ? value : double.NaN;
}
