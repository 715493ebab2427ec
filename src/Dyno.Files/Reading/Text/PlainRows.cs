using System.Runtime.CompilerServices;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Text;

/// <summary>
/// Reads rows of plain numbers straight from bytes. It stops before any line that is not plain, which
/// <see cref="RowReader"/> then reads, so it decides only the speed.
/// </summary>
internal sealed class PlainRows(char separator, RowReader reader)
{
    private const ulong LargestExactInteger = 1UL << 53;

    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
        1e21, 1e22,
    ];

    /// <summary>Adds the buffered plain rows to the block, until it is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(TextLines lines, RowBlock block)
    {
        // Only whole lines are looked at, so every scan below stops at a line end. The last may be half of a CR LF.
        var text = lines.Buffered;
        var limit = text[..Math.Max(text.Length - 1, 0)].LastIndexOfAny((byte)'\r', (byte)'\n');
        int position = 0, count = 0;
        while (position <= limit && !block.IsFull && ReadRow(text, position, block.Next) is > 0 and var end)
        {
            position = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
            block.Commit();
            count++;
        }
        lines.Advance(position, count);
    }

    /// <summary>Returns where the line ends, or 0 if it is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadRow(ReadOnlySpan<byte> text, int i, Span<double> row)
    {
        var (fields, marks, between) = (reader.Fields, reader.Marks.ByColumn, separator);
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
            else if (fields[f].Kind == CellKind.Number)
            {
                i = ReadNumber(text, i, marks[f] == between ? default : marks[f], out value);
                any = true;
            }
            else
            {
                i = between != ' ' && fields[f].Kind == CellKind.Text ? SkipText(text, i) : -1;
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
        ulong mantissa = 0;
        uint digit;
        for (; (digit = (uint)(text[i] - '0')) < 10; i++)
            mantissa = mantissa * 10 + digit;
        int digits = i - first, exponent = 0;
        if (text[i] == mark && mark != default)
        {
            var point = ++i;
            for (; (digit = (uint)(text[i] - '0')) < 10; i++)
                mantissa = mantissa * 10 + digit;
            exponent = point - i;
            digits = exponent == 0 ? 0 : digits - exponent;
        }
        if ((text[i] | 0x20) == 'e')
        {
            var sign = text[++i] == '-' ? -1 : 1;
            i += text[i] is (byte)'-' or (byte)'+' ? 1 : 0;
            int power = 0, from = i;
            for (; (digit = (uint)(text[i] - '0')) < 10 && power < 1000; i++)
                power = power * 10 + (int)digit;
            exponent += sign * power;
            digits = i == from ? 0 : digits;
        }
        // Both operands are exact doubles, so the one operation rounds as double.Parse does (Clinger, 1990).
        if (digits is > 0 and <= 19 && mantissa <= LargestExactInteger && exponent is >= -22 and <= 22)
            value = exponent <= 0 ? (long)mantissa / PowersOfTen[-exponent] : (long)mantissa * PowersOfTen[exponent];
        else if (!double.IsFinite(value = digits == 0 ? double.NaN : Parse(text[first..i], mark)))
            i = -1;

        // No branch on the sign, which is a coin's toss in an idle signal.
        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) | (long)negative << 63);
        return i;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Parse(ReadOnlySpan<byte> number, char mark) =>
        double.TryParse(number, NumberStyles.Float, Cell.FormatOf(mark), out var value) ? value : double.NaN;
}
