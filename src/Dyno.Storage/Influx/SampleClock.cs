using Dyno.Storage.Recordings;

namespace Dyno.Storage.Influx;

/// <summary>
/// Turns a recording's time axis into nanoseconds since 1970, in integers: a double of that size resolves only 256 ns.
/// </summary>
internal sealed class SampleClock(DateTimeOffset started, double firstTimeS)
{
    public const long NsPerSecond = 1_000_000_000;

    public static long EpochNs(DateTimeOffset date) =>
        checked((date.UtcTicks - DateTimeOffset.UnixEpoch.UtcTicks) * 100);

    /// <summary>Since the first sample.</summary>
    public long OffsetNs(double timeS) => checked(Ns(timeS) - Ns(firstTimeS));

    /// <exception cref="OverflowException">The date lies outside the years 1678 to 2261.</exception>
    public long DateNs(long offsetNs) => checked(EpochNs(started) + offsetNs);

    /// <summary>
    /// Samples with one time are set a nanosecond apart. This is the offset of any sample by that rule, so that a batch
    /// can begin anywhere and give the same times.
    /// </summary>
    public long OffsetNs(StoredRecording raw, long sample, double timeS) =>
        OffsetNs(timeS) + Math.Max(0, sample - raw.SampleAt(timeS));

    private static long Ns(double seconds)
    {
        var whole = Math.Floor(seconds);
        return checked((long)whole * NsPerSecond + (long)Math.Round((seconds - whole) * NsPerSecond));
    }
}
