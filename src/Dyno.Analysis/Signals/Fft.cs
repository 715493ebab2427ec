using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dyno.Analysis.Signals;

/// <summary>
/// The unscaled forward Fourier transform of one length, a power of two. Math.NET's works out its sines anew on every call,
/// which made it the dearest part of a cut's analysis.
/// </summary>
internal sealed class Fft
{
    private static readonly ConcurrentDictionary<int, Fft> ByLength = new();

    private readonly int[] reversed;

    /// <summary>At half + k stands exp(−iπ k / half), for each stage's half length.</summary>
    private readonly double[] cosines, sines;

    private Fft(int length)
    {
        (reversed, cosines, sines) = (new int[length], new double[length], new double[length]);
        for (var i = 1; i < length; i++)
        {
            var half = 1 << BitOperations.Log2((uint)i);
            (sines[i], cosines[i]) = double.SinCosPi((double)(half - i) / half);
            reversed[i] = reversed[i / 2] / 2 + i % 2 * (length / 2);
        }
    }

    public static Fft OfLength(int length) => ByLength.GetOrAdd(length, length => new Fft(length));

    /// <summary>Transforms in place, by Cooley and Tukey's decimation in time.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Forward(double[] re, double[] im)
    {
        for (var i = 0; i < reversed.Length; i++)
        {
            if (reversed[i] is var j && j > i)
                (re[i], re[j], im[i], im[j]) = (re[j], re[i], im[j], im[i]);
        }

        for (var half = 1; half < reversed.Length; half *= 2)
        {
            if (half < Lanes.Count)
                ShortStage(re, im, half);
            else
                Stage(re, im, half);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void ShortStage(double[] re, double[] im, int half)
    {
        for (var k = 0; k < half; k++)
        {
            var (cos, sin) = (cosines[half + k], sines[half + k]);
            for (int a = k, b = k + half; b < re.Length; a += 2 * half, b += 2 * half)
            {
                var (x, y) = (re[b] * cos - im[b] * sin, re[b] * sin + im[b] * cos);
                (re[b], im[b], re[a], im[a]) = (re[a] - x, im[a] - y, re[a] + x, im[a] + y);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Stage(double[] re, double[] im, int half)
    {
        for (var pair = 0; pair < re.Length / 2; pair += Lanes.Count)
        {
            var k = pair & (half - 1);
            var (a, b) = (2 * pair - k, 2 * pair - k + half);
            var (cos, sin) = (Lanes.Load(cosines, half + k), Lanes.Load(sines, half + k));
            var (reA, imA, reB, imB) = (Lanes.Load(re, a), Lanes.Load(im, a), Lanes.Load(re, b), Lanes.Load(im, b));
            var (x, y) = (reB * cos - imB * sin, reB * sin + imB * cos);
            Lanes.Store(reA + x, re, a);
            Lanes.Store(imA + y, im, a);
            Lanes.Store(reA - x, re, b);
            Lanes.Store(imA - y, im, b);
        }
    }
}
