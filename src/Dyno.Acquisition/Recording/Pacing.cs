using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Recording;

internal static class Pacing
{
    private const double SliceS = 0.02;
    private const double LongestGapS = 1;

    /// <summary>Gives the samples in small blocks, each when it is due. A long gap is not sat out.</summary>
    public static IEnumerable<RawBlock> AtPace(
        this IEnumerable<RawBlock> blocks,
        double pace,
        TimeProvider time,
        CancellationToken stop
    )
    {
        var started = default(long?);
        var dueS = 0.0;
        var lastS = double.NaN;
        foreach (var block in blocks)
        {
            var length = (int)Math.Clamp(block.Setup.RateHz * SliceS * pace, 1, block.Count);
            for (var from = 0; from < block.Count; from += length)
            {
                var slice = block.Slice(from, Math.Min(block.Count, from + length));
                var beforeS = double.IsNaN(lastS) ? 0 : (slice.Time[0] - lastS) / pace;
                dueS +=
                    (slice.GapBefore is null ? beforeS : Math.Min(beforeS, LongestGapS))
                    + (slice.Time[^1] - slice.Time[0]) / pace;
                lastS = slice.Time[^1];
                var waitS = dueS - time.GetElapsedTime(started ??= time.GetTimestamp()).TotalSeconds;
                if (waitS >= 0.001)
                    Task.Delay(TimeSpan.FromSeconds(Math.Min(waitS, 86_400)), time, stop).GetAwaiter().GetResult();
                yield return slice;
            }
        }
    }
}
