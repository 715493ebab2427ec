using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Dyno.Files.Reading.Text;

/// <summary>
/// One piece of each row. Nothing here checks a bound: only listed stops are read, and each lies in the text, at
/// least <see cref="Reach"/> bytes from its start and <see cref="ReachAfter"/> from its end.
/// </summary>
/// <param name="text">The text.</param>
/// <param name="stops">From the stop before the first row's piece.</param>
/// <param name="stride">The pieces of a row.</param>
internal readonly ref struct PieceColumn(ref byte text, ref int stops, nint stride)
{
    /// <summary>The most characters of a number.</summary>
    public const int Reach = 16;

    public const int ReachAfter = 8;

    private readonly ref byte text = ref text;
    private readonly ref int stops = ref stops;

    public PieceColumn(ReadOnlySpan<byte> text, Span<int> stops, int stride)
        : this(ref MemoryMarshal.GetReference(text), ref stops[0], stride) { }

    public PieceColumn Following => new(ref text, ref Unsafe.Add(ref stops, 1), stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEmpty(int row, byte stop)
    {
        ref var before = ref Unsafe.Add(ref stops, row * stride);
        var end = Unsafe.Add(ref before, 1);
        return end == before + 1 && Unsafe.Add(ref text, end) == stop;
    }

    /// <summary>The numbers of four rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DigitLanes Read(int row, byte stop, byte mark, bool allowsPlus = false)
    {
        ref var a = ref Unsafe.Add(ref stops, row * stride);
        ref var b = ref Unsafe.Add(ref a, stride);
        ref var c = ref Unsafe.Add(ref b, stride);
        ref var d = ref Unsafe.Add(ref c, stride);

        // The stop before is in the lower half of each lane, and the piece's own in the upper.
        var bounds = Vector256.Create(Pair(ref a), Pair(ref b), Pair(ref c), Pair(ref d));
        var lengths = (bounds >> 32) - (bounds & Vector256.Create(0xFFFF_FFFFUL)) - Vector256<ulong>.One;

        // Each load has the last eight bytes of a piece, and then its stop.
        var ac = Vector256.Create(Around(ref a, 8), Around(ref c, 8));
        var bd = Vector256.Create(Around(ref b, 8), Around(ref d, 8));
        var words = Avx2.UnpackLow(ac, bd);
        var number = DigitLanes.Of(words, lengths, mark, allowsPlus);
        number.Faults |= (Avx2.UnpackHigh(ac, bd) ^ Vector256.Create(stop).AsUInt64()) << 56;

        // The last character must be a digit, which also rules out an empty piece.
        var last = (words ^ Vector256.Create((byte)'0').AsUInt64()) >> 56;
        number.Faults |= Vector256.GreaterThan(last.AsInt64(), Vector256.Create(9L)).AsUInt64();
        if (Vector256.GreaterThanAny(lengths.AsInt64(), Vector256.Create(8L)))
        {
            ac = Vector256.Create(Around(ref a, Reach), Around(ref c, Reach));
            bd = Vector256.Create(Around(ref b, Reach), Around(ref d, Reach));
            var rest = Avx2.SubtractSaturate(lengths.AsUInt16(), Vector256.Create(8UL).AsUInt16()).AsUInt64();
            number.Prepend(DigitLanes.Of(Avx2.UnpackLow(ac, bd), rest, mark, allowsPlus));
            number.Faults |= Vector256.GreaterThan(lengths.AsInt64(), Vector256.Create((long)Reach)).AsUInt64();
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Pair(ref int before) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<int, byte>(ref before));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<ulong> Around(ref int before, int back) =>
        Vector128.LoadUnsafe(ref Unsafe.Add(ref text, (nint)(uint)Unsafe.Add(ref before, 1) - back)).AsUInt64();
}
