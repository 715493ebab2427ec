using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Tells whether the level at the start of a recording, taken for idle, was a cut. A steady cut and an offset look
/// alike, so these rules lean on size, length and noise, and a cut found by them is flagged.
/// </summary>
internal static class UnderLoad
{
    private const double LargeN = 150;
    private const double LongestS = 120;

    /// <summary>The signal has moved from <paramref name="start"/> to a level that looks more like idle.</summary>
    public static bool AtStart(Scatter start, Scatter now, double elapsedS)
    {
        var before = start.Mean.Length;
        var after = now.Mean.Length;
        var asQuiet = before > LargeN / 2 && elapsedS <= LongestS ? 1.3 : 0.7;
        return (after < 0.25 * before && now.NoiseN <= asQuiet * start.NoiseN)
            || (after < 0.8 * before && now.NoiseN < 0.4 * start.NoiseN);
    }

    /// <summary>The signal never left its first level.</summary>
    public static bool Throughout(Scatter signal, Drift drift, FrameClock clock, double elapsedS, RigSettings settings)
    {
        var force = signal.Mean.Length;
        if (settings.Zero == ZeroMode.None && force > (settings.ThresholdN ?? ZeroCurve.UnzeroedAirN))
            return true;

        // The frame means of white noise have the variance of its samples over their number.
        var colour = signal.Between * (clock.Samples - 1) / signal.Within;
        var vibrates = colour is > 3 or < 1 / 3.0 && drift.NewtonsPerS == default;
        return elapsedS <= LongestS
            && (
                force > LargeN
                || (signal.NoiseN == 0 && force > 2 * Thresholds.FloorN)
                || (vibrates && signal.NoiseN > 0.01 * force && (force > LargeN / 2 || signal.NoiseN > 20))
            );
    }
}
