namespace Dyno.Analysis.Sampling;

/// <summary>Stretches a time axis whose rate or unit was wrong.</summary>
internal static class TimeScale
{
    /// <summary>To the nanosecond, so that 1100 ms is 1.1 s and not 1.1000000000000001.</summary>
    public static double Apply(double timeS, double scale) => scale == 1 ? timeS : Math.Round(timeS * scale, 9);

    public static TimeWindow Times(this TimeWindow window, double scale) =>
        new(Apply(window.FromS, scale), Apply(window.ToS, scale));
}
