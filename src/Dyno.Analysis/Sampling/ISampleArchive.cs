namespace Dyno.Analysis.Sampling;

/// <summary>Raw samples that can be read again, so that a cut of any length is analysed in flat memory.</summary>
internal interface ISampleArchive
{
    RecordingSetup Setup { get; }

    IEnumerable<RawBlock> Read(SampleRange range);

    /// <summary>The number of the first sample at or after a time; the sample count when there is none.</summary>
    long SampleAt(double timeS);
}

internal static class SampleTimes
{
    /// <summary>The index of the first time that is not before <paramref name="timeS"/>, to the nanosecond.</summary>
    public static int IndexAt(this ReadOnlySpan<double> times, double timeS)
    {
        var low = 0;
        var high = times.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = times[middle] < timeS - 1e-9 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public static SampleRange RangeOf(this ISampleArchive archive, TimeWindow window) =>
        new(archive.SampleAt(window.FromS), archive.SampleAt(window.ToS));
}
