using System.Buffers.Text;

namespace Dyno.Benchmarks.Endurance;

/// <summary>
/// The signal of a shift. Each sample follows from its number alone, so every stored one can be checked.
/// </summary>
internal static class Shift
{
    public const int RateHz = 10_000;
    public const int LongestLine = 32;

    /// <summary>From one cut to the next: 500 in eight hours.</summary>
    public const int Period = 576_000;
    public const int CutStart = 20 * RateHz;
    public const int CutEnd = 40 * RateHz;

    private const int Ramp = RateHz / 5;

    public static ReadOnlySpan<byte> Header => "# Dyno simulator\ncounter,fc,ft\n"u8;

    public static (int Fc, int Ft) ForcesOf(long cut) => (600 + (int)(cut % 10) * 50, 300 + (int)(cut % 7) * 20);

    /// <summary>Whole newtons, with an offset and ±3 N of noise.</summary>
    public static (int Fc, int Ft) Reading(long sample)
    {
        var (cut, phase) = Math.DivRem(sample, Period);
        var load = (int)Math.Clamp(Math.Min(phase - CutStart, CutEnd - phase), 0, Ramp);
        var (fc, ft) = ForcesOf(cut);
        var hash = (ulong)sample * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
        return (2 + fc * load / Ramp + (int)((hash >> 48) % 7), 1 + ft * load / Ramp + (int)((ushort)(hash >> 32) % 7));
    }

    /// <summary>Returns the number of bytes.</summary>
    public static int WriteLines(long from, long to, Span<byte> bytes)
    {
        var length = 0;
        for (var sample = from; sample < to; sample++)
        {
            var (fc, ft) = Reading(sample);
            length += WriteNumber(sample, ',', bytes[length..]);
            length += WriteNumber(fc, ',', bytes[length..]);
            length += WriteNumber(ft, '\n', bytes[length..]);
        }

        return length;
    }

    private static int WriteNumber(long number, char end, Span<byte> bytes)
    {
        Utf8Formatter.TryFormat(number, bytes, out var digits);
        bytes[digits] = (byte)end;
        return digits + 1;
    }
}
