using System.Runtime.CompilerServices;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Files.Reading;

/// <summary>Collects rows one at a time and hands them on in columns.</summary>
internal sealed class RowBlock(int width)
{
    private readonly double[] values = new double[width * Rows.MaxCount];

    public int Width => width;

    public int Count { get; private set; }

    public bool IsFull => Count == Rows.MaxCount;

    /// <summary>The place of the next row, which counts once it is committed.</summary>
    public Span<double> Next => values.AsSpan(Count * width, width);

    /// <summary>A column without values.</summary>
    public static double[] Missing(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    public void Commit() => Count++;

    [MethodImpl(Lanes.Hot)]
    public Rows Take()
    {
        var columns = new double[width][];
        for (var c = 0; c < width; c++)
        {
            var column = columns[c] = GC.AllocateUninitializedArray<double>(Count);
            for (int row = 0, from = c; row < column.Length; row++, from += width)
                column[row] = values[from];
        }
        Count = 0;
        return new Rows(columns);
    }
}
