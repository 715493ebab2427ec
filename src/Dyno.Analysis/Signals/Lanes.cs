using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Vector loads and stores that pad the end of a column, so that a kernel needs no second, scalar loop.
/// </summary>
internal static class Lanes
{
    /// <summary>
    /// For a loop over every sample. Vector code cannot be compiled ahead of time, and a short command would otherwise
    /// run most of its work through the JIT compiler's first, unoptimised version.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static int Count => Vector<double>.Count;

    /// <summary>A column's whole vectors, without the values left over; none for an absent column.</summary>
    public static Span<Vector<double>> Whole(double[]? column) =>
        MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan());

    /// <summary>
    /// Runs a kernel of <see cref="Whole"/> vectors on the columns, and again on padded copies of their ends.
    /// </summary>
    public static void Cover(double[]?[] columns, int length, Action<double[]?[]> kernel)
    {
        kernel(columns);
        var left = length % Count;
        if (left == 0)
            return;
        var ends = Array.ConvertAll(columns, column => column is null ? null : new double[Count]);
        for (var i = 0; i < columns.Length; i++)
            columns[i]?.AsSpan(length - left).CopyTo(ends[i]);
        kernel(ends);
        for (var i = 0; i < columns.Length; i++)
            ends[i]?.AsSpan(0, left).CopyTo(columns[i].AsSpan(length - left));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> values, int at) =>
        Fits(values, at) ? Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)at) : LoadEnd(values[at..]);

    /// <summary>For a loop that has itself made sure that the whole vector lies in the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LoadInside(ReadOnlySpan<double> values, int at) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> lanes, Span<double> values, int at)
    {
        if (Fits(values, at))
            lanes.StoreUnsafe(ref MemoryMarshal.GetReference(values), (uint)at);
        else
            StoreEnd(lanes, values[at..]);
    }

    /// <summary>The one bounds check. It also fails for a negative index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(ReadOnlySpan<double> values, int at) => (long)(uint)at + Count <= values.Length;

    /// <summary>
    /// Inlined, since any call in a loop, even one not taken, keeps its vectors out of the registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LoadEnd(ReadOnlySpan<double> end)
    {
        var padded = Vector<double>.Zero;
        for (var lane = 0; lane < end.Length; lane++)
        {
            padded = Vector.ConditionalSelect(
                Vector.Equals(Vector<long>.Indices, new Vector<long>(lane)),
                new Vector<double>(end[lane]),
                padded
            );
        }

        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreEnd(Vector<double> lanes, Span<double> end)
    {
        for (var lane = 0; lane < end.Length; lane++)
            end[lane] = lanes[lane];
    }
}
