using System.Numerics;
using System.Runtime.InteropServices;

namespace Dyno.Storage.Chunks;

/// <summary>A column of times on a grid, as it is stored.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct GridLine(double OriginS, double RateHz, long FirstSlot)
{
    public const int Bytes = 24;

    /// <summary>Below this, slots can be counted in float64 without rounding.</summary>
    private const long LargestExactSlot = 1L << 52;

    /// <summary>Null unless the grid gives every time bit for bit.</summary>
    public static GridLine? Fit(ReadOnlySpan<double> times, TimeGrid grid)
    {
        var line = new GridLine(grid.OriginS, grid.RateHz, (long)Math.Round((times[0] - grid.OriginS) * grid.RateHz));
        var i = 0;
        for (var end = line.InLanes(times.Length); i < end; i += Vector<double>.Count)
        {
            if (Vector.AsVectorInt64(line.From(i)) != Vector.AsVectorInt64(new Vector<double>(times[i..])))
                return null;
        }

        while (i < times.Length && ColumnCodec.SameBits(line.At(i), times[i]))
            i++;
        return i == times.Length ? line : null;
    }

    public double At(int index) => OriginS + (FirstSlot + index) / RateHz;

    public void Fill(Span<double> times)
    {
        var i = 0;
        for (var end = InLanes(times.Length); i < end; i += Vector<double>.Count)
            From(i).CopyTo(times[i..]);
        for (; i < times.Length; i++)
            times[i] = At(i);
    }

    private int InLanes(int count) =>
        FirstSlot is > -LargestExactSlot and < LargestExactSlot ? count - count % Vector<double>.Count : 0;

    private Vector<double> From(int index) =>
        new Vector<double>(OriginS) + (new Vector<double>(FirstSlot + index) + Vector<double>.Indices) / RateHz;
}
