using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Ports;

/// <summary>Finds a line that is too slow for its samples, from the bytes that a sample really takes.</summary>
internal sealed class BaudCheck(PortSettings port)
{
    private const double WatchS = 2;
    private const double FullShare = 0.9;

    /// <summary>The first arrivals hold whatever had queued up in the driver.</summary>
    private const double BacklogS = 0.4;

    /// <summary>
    /// Arrivals bunch, so only clearly more than the line can carry shows a port that ignores its baud rate.
    /// </summary>
    private const double BeyondLineShare = 1.15;

    private double? firstS;
    private double? sinceS;
    private double spanS;
    private long bytes;
    private long samples;

    /// <summary>The rate that the device should reach, where it is known.</summary>
    public double? RateHz { get; set; } = port.Device.RateHz;

    public bool HasSeenEnough => spanS >= WatchS && samples >= 10;

    public void Count(double nowS, int byteCount, IReadOnlyList<SourceEvent> decoded)
    {
        // A device's own clock overrules a stated rate, as it does in the recording.
        if (decoded.OfType<SourceLayout>().LastOrDefault() is { } layout)
        {
            RateHz = ColumnSet.Resolve(layout, new RigSettings()).Time is null
                ? RateHz ?? layout.RateHz
                : layout.RateHz;
        }
        var rows = decoded.OfType<Rows>().Sum(block => block.Count);
        if (sinceS is { } since)
        {
            spanS = nowS - since;
            bytes = bytes + byteCount;
            samples = samples + rows;
        }
        else if (rows > 0 && nowS - (firstS ??= nowS) >= BacklogS)
        {
            sinceS = nowS;
        }
    }

    /// <summary>One warning or none.</summary>
    public IEnumerable<DeviceWarning> Verdict()
    {
        var bitsPerSample = (double)bytes / samples * port.BitsPerByte;
        var share = bytes * port.BitsPerByte / spanS / port.Baud;
        Wording carries = $"{port.Baud} baud carries at most {port.Baud / bitsPerSample:0} of these samples a second";
        if (!HasSeenEnough || share > BeyondLineShare)
            yield break;
        if (RateHz * bitsPerSample > port.Baud)
        {
            yield return new(
                "baud-too-low",
                $"{carries}, not {RateHz:G7}, so samples are lost or late. Set the device and "
                    + $"{Say.Setting("baud")} to more than {RateHz * bitsPerSample:0}, or lower the rate."
            );
        }
        else if (RateHz is null && share > FullShare)
        {
            yield return new(
                "line-full",
                $"{carries}, and about as many arrive. If the device takes more, raise its baud rate and "
                    + $"{Say.Setting("baud")}."
            );
        }
    }
}
