using Dyno.Analysis.Signals;
using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Cuts;

/// <summary>Judges whether the mean of a window describes one state. Noise alone does not make it unsteady.</summary>
internal static class Steadiness
{
    /// <summary>A force that changes by more than this share is unsteady.</summary>
    public const double MostChange = 0.1;

    /// <summary>Fifths that differ by this share are unsteady even where noise explains it.</summary>
    private const double WildChange = 0.3;

    /// <summary>What is unsteady about the frames, or null.</summary>
    public static string? Fault(ReadOnlySpan<Frame> frames)
    {
        if (frames.Length < 10)
            return null;
        var scatter = Scatter.Of(frames);
        var mean = scatter.Mean;
        var parts = Parts(frames, Math.Min(20, frames.Length / 5 * 5), mean.Direction);
        var fifths = Fifths(frames, mean.Direction);
        var noiseN = Noise(parts);
        var mostN = MostChange * mean.Length;

        // The standard error of a least-squares rise over n points is the noise times sqrt(12 / n).
        var riseN = Rise(fifths);
        var rangeN = fifths.Max() - fifths.Min();
        var isTrend = Math.Abs(riseN) > 0.9 * rangeN;
        if (isTrend && Math.Abs(riseN) - 2 * noiseN * Math.Sqrt(12.0 / parts.Length) > mostN)
        {
            var verb = riseN > 0 ? "rises" : "falls";
            return Invariant(
                    $"The resultant {verb} from {mean.Length - riseN / 2:G4} to {mean.Length + riseN / 2:G4} N, "
                ) + "as in facing or on a taper. The cut has no steady part, so choose a window.";
        }

        // Where the force swings widely with each revolution, a fifth holds too few of them to even that out.
        var isRagged = scatter.NoiseN > WildChange * mean.Length;
        var isExplained = isRagged || rangeN - 4 * noiseN * Math.Sqrt(5.0 / parts.Length) <= mostN;
        if (isExplained && rangeN <= WildChange * mean.Length)
            return null;
        return Invariant($"The resultant moves between {fifths.Min():G4} and {fifths.Max():G4} N within the window, ")
            + "so its mean is not a steady value. Choose a window, or repeat the cut.";
    }

    /// <summary>Nine fifths that overlap by half. A Hann weight keeps a part of a revolution from counting.</summary>
    private static double[] Fifths(ReadOnlySpan<Frame> frames, ForceVector direction)
    {
        var fifths = new double[9];
        for (var i = 0; i < fifths.Length; i++)
        {
            var fifth = frames[(frames.Length * i / 10)..(frames.Length * (i + 2) / 10)];
            for (var at = 0; at < fifth.Length; at++)
            {
                var weight = (1 - double.CosPi((2 * at + 1.0) / fifth.Length)) / fifth.Length;
                fifths[i] += weight * fifth[at].Mean.Dot(direction);
            }
        }

        return fifths;
    }

    private static double[] Parts(ReadOnlySpan<Frame> frames, int count, ForceVector direction)
    {
        var parts = new double[count];
        for (var i = 0; i < count; i++)
        {
            var part = frames[(frames.Length * i / count)..(frames.Length * (i + 1) / count)];
            parts[i] = Scatter.Of(part).Mean.Dot(direction);
        }

        return parts;
    }

    /// <summary>
    /// The deviation of one part, unmoved by a trend or a step. The median size of a second difference is 0.6745
    /// sqrt(6) deviations.
    /// </summary>
    private static double Noise(double[] parts) =>
        Enumerable.Range(2, parts.Length - 2).Select(i => Math.Abs(parts[i] - 2 * parts[i - 1] + parts[i - 2])).Median()
        / 1.652;

    /// <summary>Over the whole window, by least squares. The fifths lie a tenth of it apart.</summary>
    private static double Rise(double[] fifths) =>
        10 * fifths.Select((value, i) => value * (i - 4)).Sum() / fifths.Select((_, i) => (i - 4) * (i - 4)).Sum();
}
