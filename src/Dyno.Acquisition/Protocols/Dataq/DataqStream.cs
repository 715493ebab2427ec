using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Protocols.Dataq;

/// <summary>
/// Watches a running scan. Its words have no framing, so one byte too many or too few would spoil all that follow. The
/// digitiser sends whole packets, though: bytes are passed on only once they end with one, and if they stop doing so
/// the scan is given up.
/// </summary>
internal sealed class DataqStream(Conversation talk, DataqScan scan, TimeProvider time, Action<Problem> warn) : IPort
{
    /// <summary>A longer read may have been cut by a buffer's size, and says nothing about packets.</summary>
    private const int ShortReadBytes = 4000;
    private const int ReadsToSlip = 5;
    private const double SlipS = 0.25;
    private const int MostHeldBytes = 4 << 20;
    private const double RateTolerance = 0.1;

    private readonly long started = time.GetTimestamp();
    private long received;
    private int cleared;
    private double lastBytesS;
    private (long Remainder, int Reads, double SinceS) slip;
    private (double S, long Bytes)? firstBytes;
    private bool rateChecked;
    private DeviceException? trouble;

    private double NowS => time.GetElapsedTime(started).TotalSeconds;

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        while (cleared == 0)
        {
            if (trouble is not null)
                throw trouble;
            if (talk.IsOver)
                return talk.End();
            var before = talk.Heard.Count;
            if (talk.Listen(timeout))
                Received(talk.Heard.Count - before);
            else if (!Ended())
                return 0;
        }

        var count = talk.Heard.MoveTo(buffer, cleared);
        cleared -= count;
        return count;
    }

    public void Write(ReadOnlySpan<byte> bytes) => talk.Write(bytes);

    public void Dispose() => talk.Write("stop\r"u8);

    private void Received(int count)
    {
        received = received + count;
        lastBytesS = NowS;
        var remainder = received % DataqScan.SmallestPacketBytes;
        slip =
            remainder == slip.Remainder && count < ShortReadBytes
                ? slip with
                {
                    Reads = slip.Reads + 1,
                }
                : (remainder, 1, lastBytesS);
        if (remainder == 0 || talk.Heard.Count > MostHeldBytes)
        {
            cleared = talk.Heard.Count;
        }
        else if (slip.Reads >= ReadsToSlip && lastBytesS - slip.SinceS >= SlipS)
        {
            trouble = new(
                "bytes-lost",
                $"Bytes from the digitiser were lost or added, so its scan is started again. Check its USB " + $"cable."
            );
        }
        CheckRate();
    }

    /// <summary>Looks at why nothing came. True if the scan is over.</summary>
    private bool Ended()
    {
        var overflow = "stop 01"u8;
        if (talk.Heard.Span.TrimEnd("\r\0"u8) is var held && held.EndsWith(overflow))
        {
            cleared = held.Length - overflow.Length;
            trouble = new(
                "device-overflow",
                $"The digitiser's buffer overflowed, so its scan is started again. Lower "
                    + $"{Say.Setting("rate")} if this happens again."
            );
        }
        else if (talk.IsOver)
        {
            cleared = received % scan.ScanBytes == 0 ? talk.Heard.Count : 0;
        }
        else if (NowS - lastBytesS > 2 + 2 * scan.PacketS)
        {
            trouble = new("device-stopped", $"The digitiser has stopped sending, so its scan is started again.");
        }

        return trouble is not null || talk.IsOver;
    }

    /// <summary>DATAQ's own programs disagree on whether the divided clock counts scans or single readings.</summary>
    private void CheckRate()
    {
        var (sinceS, sinceBytes) = firstBytes ??= (lastBytesS, received);
        if (rateChecked || lastBytesS - sinceS < Math.Max(3, 30 * scan.PacketS))
            return;
        rateChecked = true;
        var share = (received - sinceBytes) / (lastBytesS - sinceS) / scan.BytesPerS;
        bool Near(double expected) => Math.Abs(share / expected - 1) <= RateTolerance;
        var clock = Say.Setting(DataqScan.ClockOption);
        Wording remedy = share switch
        {
            _ when Near(1.0 / scan.Channels) => $"Its inputs share the clock: start again with {clock} shared.",
            _ when Near(scan.Channels) => $"Each input has the whole clock: start again with {clock} each.",
            _ => $"Try a lower {Say.Setting("rate")}.",
        };
        if (!Near(1))
        {
            warn(
                new Problem(
                    "other-rate",
                    $"The digitiser sends {share * scan.RateHz:0.#} samples a second, not {scan.RateHz:G7}, so "
                        + $"times are wrong. {remedy}"
                )
            );
        }
    }
}
