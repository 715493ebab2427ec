using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dyno.Analysis.Signals;

/// <summary>Vector loads and stores that pad the end of an array, so that a kernel needs no second, scalar loop.</summary>
internal static class Lanes
{
    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(double[] values, int at) =>
        at <= values.Length - Count ? new Vector<double>(values, at) : LoadEnd(values, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> lanes, double[] values, int at)
    {
        if (at <= values.Length - Count)
            lanes.CopyTo(values, at);
        else
            StoreEnd(lanes, values, at);
    }

    private static Vector<double> LoadEnd(double[] values, int at)
    {
        Span<double> padded = stackalloc double[Count];
        values.AsSpan(at).CopyTo(padded);
        return new Vector<double>(padded);
    }

    private static void StoreEnd(Vector<double> lanes, double[] values, int at)
    {
        for (var lane = 0; at + lane < values.Length; lane++)
            values[at + lane] = lanes[lane];
    }
}
