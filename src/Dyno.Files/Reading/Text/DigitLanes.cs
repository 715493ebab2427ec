using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Dyno.Files.Reading.Text;

/// <summary>Up to eight characters of each of four numbers, converted at once. Needs AVX2.</summary>
internal struct DigitLanes
{
    /// <summary>The digits as a whole number, without the mark.</summary>
    public Vector256<double> Whole;

    /// <summary>Ten to the number of digits after the mark; 0 without a mark.</summary>
    public Vector256<double> Scale;

    /// <summary>Other than 0 in a lane with a minus sign.</summary>
    public Vector256<ulong> Minus;

    /// <summary>Other than 0 in a lane with a second mark, or with any other character that is no digit.</summary>
    public Vector256<ulong> Faults;

    /// <param name="words">In each lane, eight bytes of text. The last is the highest.</param>
    /// <param name="lengths">
    /// How many bytes before each word's end its number starts. A sign counts only in that first byte.
    /// </param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="allowsPlus">Whether the sign may be +.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DigitLanes Of(Vector256<ulong> words, Vector256<ulong> lengths, byte mark, bool allowsPlus = false)
    {
        // A shift by 64 or more, or by a negative count, gives 0.
        var bits = lengths << 3;
        var outside = Avx2.ShiftRightLogicalVariable(Vector256<ulong>.AllBitsSet, bits);
        var first = Avx2.ShiftLeftLogicalVariable(Vector256.Create(0xFFUL), Vector256.Create(64UL) - bits);
        var minus = Matches(words, (byte)'-') & first;
        var sign = allowsPlus ? minus | (Matches(words, (byte)'+') & first) : minus;
        var digits = Vector256.AndNot(words ^ Vector256.Create((byte)'0').AsUInt64(), outside | sign);

        // The digits before the mark move up by one byte, into its place.
        var marks = Vector256.AndNot(Matches(words, mark), outside);
        var markBit = marks & (Vector256<ulong>.Zero - marks);
        var upToMark = Vector256.AndNot(
            (markBit << 8) + Vector256<ulong>.AllBitsSet,
            Vector256.Equals(marks, Vector256<ulong>.Zero)
        );
        digits = Avx2.BlendVariable(digits.AsByte(), (digits << 8).AsByte(), upToMark.AsByte()).AsUInt64();

        // A 1 in the mark's place has the value of the units' digit.
        var both = Avx2.MultiplyAddAdjacent(
            Avx2.PackUnsignedSaturate(Fours(digits), Fours(markBit)).AsInt16(),
            Vector256.Create(0x0001_2710).AsInt16()
        );
        both = Avx2.PermuteVar8x32(both, Vector256.Create(0, 1, 4, 5, 2, 3, 6, 7));
        return new DigitLanes
        {
            Whole = Avx.ConvertToVector256Double(both.GetLower()),
            Scale = Avx.ConvertToVector256Double(both.GetUpper()),
            Minus = minus,
            Faults = Avx2.SubtractSaturate(digits.AsByte(), Vector256.Create((byte)9)).AsUInt64(),
        };
    }

    /// <summary>Puts the eight characters before these in front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepend(DigitLanes before)
    {
        var hasMark = Vector256.GreaterThan(Scale, Vector256<double>.Zero);
        var shift = Vector256.Create(1e8) - (hasMark & Vector256.Create(1e8 - 1e7));

        // The product is exact, and so is the sum below 2^53. Above that it has no mark, and is rounded only here.
        Whole += before.Whole * shift;
        Scale += before.Scale * 1e8;
        Minus |= before.Minus;
        Faults |= before.Faults | (hasMark & before.Scale).AsUInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Matches(Vector256<ulong> words, byte character) =>
        Vector256.Equals(words.AsByte(), Vector256.Create(character)).AsUInt64();

    /// <summary>The value of each four digits: pairs weighted 10 and 1, then pairs of those 100 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Fours(Vector256<ulong> digits) =>
        Avx2.MultiplyAddAdjacent(
            Avx2.MultiplyAddAdjacent(digits.AsByte(), Vector256.Create((short)0x010A).AsSByte()),
            Vector256.Create(0x0001_0064).AsInt16()
        );
}
