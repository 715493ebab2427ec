namespace Dyno.Analysis.Sampling;

/// <summary>Why samples are missing. The names are stored.</summary>
internal enum GapCause
{
    /// <summary>The device's counter or clock skipped ahead.</summary>
    Skipped,
    Damaged,

    /// <summary>The device's counter or clock started again.</summary>
    Reset,
    Silence,
    Disconnected,

    /// <summary>Dyno's own queue, or the driver's, was full.</summary>
    Overflow,

    /// <summary>Idle samples were removed on purpose. They do not count as lost.</summary>
    Pruned,

    /// <summary>The PC slept or did not run Dyno, for longer than the driver could hold the samples.</summary>
    Paused,

    /// <summary>The PC's date was changed here. No sample is lost by that.</summary>
    ClockSet,
}

/// <summary>
/// A stretch without samples, between the samples at <paramref name="FromS"/> and <paramref name="ToS"/>.
/// </summary>
/// <param name="FromS">Time of the last sample before the gap.</param>
/// <param name="ToS">Time of the first sample after it.</param>
/// <param name="LostSamples">How many samples are missing.</param>
/// <param name="Estimated">
/// True when the length rests on the PC's clock, or is unknown, and not on the device's.
/// </param>
/// <param name="Cause">Why they are missing.</param>
internal sealed record Gap(double FromS, double ToS, long LostSamples, bool Estimated, GapCause Cause);
