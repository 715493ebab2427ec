using System.Text;
using Dyno.Analysis.Signals;

namespace Dyno.Files.Grammar;

/// <summary>Reads a number as firmware prints it, correctly rounded.</summary>
internal static class PrintedNumber
{
    /// <summary>
    /// Up to here the digits and the power of ten are both exact doubles, so one division rounds correctly.
    /// </summary>
    private const int ExactDigits = 15;
    private const int MaxLength = 400;

    private static readonly string[] NonNumbers = ["nan", "infinity", "inf", "ovf"];

    /// <summary>
    /// The index after the number that starts at <paramref name="start"/>, or -1. What is not finite reads as NaN.
    /// </summary>
    public static int Read(ReadOnlySpan<byte> text, int start, bool decimalComma, out double value)
    {
        var at = start;
        var negative = At(text, at) == '-';
        if (negative || At(text, at) == '+')
            at++;

        var mantissa = 0L;
        var first = at;
        for (; IsDigit(At(text, at)); at++)
            mantissa = mantissa * 10 + (text[at] - '0');
        var whole = at - first;
        var decimals = 0;
        if (At(text, at) == '.' || (decimalComma && whole > 0 && At(text, at) == ',' && IsDigit(At(text, at + 1))))
        {
            for (at++; IsDigit(At(text, at)); at++, decimals++)
                mantissa = mantissa * 10 + (text[at] - '0');
        }

        if (whole + decimals == 0)
        {
            value = double.NaN;
            return EndOfNonNumber(text, first);
        }

        if (whole + decimals > ExactDigits || (At(text, at) | 0x20) == 'e')
            return ReadLong(text, start, at, out value);
        var size = mantissa / PowersOfTen.Exact[decimals];
        value = negative ? -size : size;
        return at;
    }

    public static bool IsDigit(int character) => (uint)(character - '0') <= 9;

    public static bool IsLetter(int character) => (uint)((character | 0x20) - 'a') < 26 || character >= 0x80;

    private static int At(ReadOnlySpan<byte> text, int index) => (uint)index < (uint)text.Length ? text[index] : 0;

    private static int EndOfNonNumber(ReadOnlySpan<byte> text, int start)
    {
        if (At(text, start) is Line.StampMark or Line.DateMark)
            return start + 1;
        foreach (var word in NonNumbers)
        {
            var end = start + word.Length;
            if (end <= text.Length && Ascii.EqualsIgnoreCase(text[start..end], word))
                return IsLetter(At(text, end)) || IsDigit(At(text, end)) || At(text, end) == '_' ? -1 : end;
        }

        return -1;
    }

    private static int ReadLong(ReadOnlySpan<byte> text, int start, int end, out double value)
    {
        if ((At(text, end) | 0x20) == 'e')
        {
            for (var at = At(text, end + 1) is '+' or '-' ? end + 2 : end + 1; IsDigit(At(text, at)); at++)
                end = at + 1;
        }

        value = double.NaN;
        if (end - start > MaxLength)
            return -1;
        Span<byte> number = stackalloc byte[end - start];
        text[start..end].Replace(number, (byte)',', (byte)'.');
        if (
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed)
            && double.IsFinite(parsed)
        )
        {
            value = parsed;
        }
        return end;
    }
}
