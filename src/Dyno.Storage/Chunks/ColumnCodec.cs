using System.Runtime.InteropServices;

namespace Dyno.Storage.Chunks;

/// <summary>Times of the form origin + k/rate, as a source without a clock has them.</summary>
internal readonly record struct TimeGrid(double OriginS, double RateHz);

/// <summary>Packs a column in the shortest form that gives back every bit. docs/store.md describes the bytes.</summary>
internal static class ColumnCodec
{
    private enum Form : byte
    {
        Float64,
        Float32,
        Decimal,
        Grid,
    }

    /// <summary>The room that <see cref="Encode"/> needs.</summary>
    public static int MaxBytes(int count) => 32 + DecimalCodec.MaxBytesPerValue * count;

    /// <summary>Returns the number of bytes written.</summary>
    public static int Encode(ReadOnlySpan<double> values, Span<byte> bytes, TimeGrid? grid = null)
    {
        var (form, length) = EncodeBody(values, bytes[1..], grid);
        bytes[0] = (byte)form;
        return 1 + length;
    }

    /// <summary>Fills <paramref name="values"/> and returns the number of bytes read.</summary>
    public static int Decode(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        var body = bytes[1..];
        switch ((Form)bytes[0])
        {
            case Form.Float64:
                body[..(8 * values.Length)].CopyTo(MemoryMarshal.AsBytes(values));
                return 1 + 8 * values.Length;
            case Form.Float32:
                SingleCodec.Decode(body, values);
                return 1 + 4 * values.Length;
            case Form.Decimal:
                return 1 + DecimalCodec.Decode(body, values);
            case Form.Grid:
                MemoryMarshal.Read<GridLine>(body).Fill(values);
                return 1 + GridLine.Bytes;
            default:
                throw new InvalidDataException("The column's form is unknown.");
        }
    }

    /// <summary>Unlike ==, tells 0 from −0 and holds a NaN equal to itself.</summary>
    public static bool SameBits(double a, double b) =>
        BitConverter.DoubleToInt64Bits(a) == BitConverter.DoubleToInt64Bits(b);

    private static (Form Form, int Length) EncodeBody(ReadOnlySpan<double> values, Span<byte> body, TimeGrid? grid)
    {
        if (
            grid is { } known
            && values.Length > 3
            && (GridLine.Fit(values, known) ?? GridLine.Fit(values, known with { OriginS = 0 })) is { } line
        )
        {
            MemoryMarshal.Write(body, line);
            return (Form.Grid, GridLine.Bytes);
        }

        var decimalLength = DecimalCodec.Encode(values, body) ?? int.MaxValue;
        if (decimalLength > 4 * values.Length && SingleCodec.Fits(values))
            return (Form.Float32, SingleCodec.Encode(values, body));
        if (decimalLength < 8 * values.Length)
            return (Form.Decimal, decimalLength);
        MemoryMarshal.AsBytes(values).CopyTo(body);
        return (Form.Float64, 8 * values.Length);
    }
}
