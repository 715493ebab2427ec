using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>The spectrum of a steady window, before any low-pass.</summary>
internal static class CutSpectrum
{
    /// <summary>More would change little. In a long window they are spread evenly.</summary>
    private const int MostSegments = 16;

    /// <summary>Null when no stretch between gaps is long enough.</summary>
    public static Spectrum? Of(CorrectedSignal signal, SampleRange window, Conditions conditions)
    {
        var length = Spectrum.SegmentLength(signal.Setup.RateHz, window.Count);
        if (length < Spectrum.ShortestSegment)
            return null;
        var count = (int)Math.Min(MostSegments, (window.Count - length) / (length / 2) + 1);
        var approach = new CutGeometry(conditions).Approach;
        var ranges = Enumerable
            .Range(0, count)
            .Select(i => window.First + (window.Count - length) * i / (count - 1))
            .Select(first => new SampleRange(first, first + length));
        return Spectrum.Of(Segments(signal, ranges, length, approach), length, signal.Setup.RateHz);
    }

    /// <summary>The symbols of the forces in a spectrum: two, or one where no second force is measured.</summary>
    public static IReadOnlyList<string> Symbols(ForceMap map) =>
        map.Process == CuttingProcess.Turning
            ? ["Fc", "Ft"]
            : [.. map.Components.Take(2).Select(force => force.Symbol)];

    /// <summary>A torque is in other units, and is left out beside the thrust.</summary>
    private static double[]? Second(ForceBlock block, double approach) =>
        block.Setup.Settings.Process switch
        {
            CuttingProcess.Turning => DeriveKernel.Thrust(block, approach),
            CuttingProcess.Milling => block.Forces.ElementAtOrDefault(1),
            _ => null,
        };

    /// <summary>Those ranges that have no gap. Each holds only until the next is asked for.</summary>
    private static IEnumerable<(double[] Fc, double[]? Ft)> Segments(
        CorrectedSignal signal,
        IEnumerable<SampleRange> ranges,
        int length,
        double approach
    )
    {
        var first = new double[length];
        double[]? second = null;
        foreach (var range in ranges)
        {
            var filled = 0;
            foreach (var block in signal.Unfiltered(range))
            {
                if (filled > 0 && block.AfterGap)
                    break;
                block.Forces[0].CopyTo(first, filled);
                Second(block, approach)?.CopyTo(second ??= new double[length], filled);
                filled += block.Count;
            }

            if (filled == length)
                yield return (first, second);
        }
    }
}
