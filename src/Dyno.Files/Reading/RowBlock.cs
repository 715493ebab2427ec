using System.Runtime.CompilerServices;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Reading;

/// <summary>Collects rows and hands them on in columns.</summary>
internal sealed class RowBlock(int width)
{
    private readonly double[] next = new double[width];

    public int Width => width;

    public int Count { get; private set; }

    public bool IsFull => Count == Rows.MaxCount;

    /// <summary>The place of the next row, which counts once it is committed.</summary>
    public Span<double> Next => next;

    /// <summary>Room for a full block. What is written after the last row counts once it is committed.</summary>
    public double[][] Columns { get; private set; } = NewColumns(width);

    /// <summary>A column without values.</summary>
    public static double[] Missing(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    /// <summary>Adds <see cref="Next"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        var columns = Columns;
        var row = Count++;
        for (var c = 0; c < columns.Length; c++)
            columns[c][row] = next[c];
    }

    /// <summary>Adds rows that were written straight into <see cref="Columns"/>.</summary>
    public void CommitWritten(int rows) => Count += rows;

    public Rows Take()
    {
        var taken = IsFull ? Columns : Array.ConvertAll(Columns, column => column[..Count]);
        if (IsFull)
            Columns = NewColumns(width);
        Count = 0;
        return new Rows(taken);
    }

    private static double[][] NewColumns(int width)
    {
        var columns = new double[width][];
        for (var c = 0; c < width; c++)
            columns[c] = SpareColumns.Take();
        return columns;
    }
}
