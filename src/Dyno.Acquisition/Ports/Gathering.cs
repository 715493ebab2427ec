namespace Dyno.Acquisition.Ports;

/// <summary>
/// Decides when the driver may gather a batch's bytes, which spares the reading thread a waking for each USB packet.
/// The stream must be unbroken, so that a read's time is still that of its last byte, and slow enough to leave most of
/// a terminal's 4096 bytes free.
/// </summary>
internal sealed class Gathering
{
    private const double TrialS = 0.1;
    private const int LeastReads = 40;
    private const double MostBytesPerS = 220_000;
    private const int MostBytes = 2048;
    private const double LongestWaitS = 0.004;

    private double? trialBeganS;
    private int reads;
    private int bytes;

    public bool IsOn { get; private set; }

    /// <summary>Takes note of a read.</summary>
    public void Note(int count, double beganS, double endedS)
    {
        if (count is <= 0 or > MostBytes || endedS - beganS > LongestWaitS)
        {
            IsOn = false;
            BeginTrial(endedS);
            return;
        }

        if (IsOn)
            return;
        reads++;
        bytes += count;
        trialBeganS ??= beganS;
        var triedS = endedS - trialBeganS.Value;
        if (triedS < TrialS)
            return;
        IsOn = reads >= LeastReads && bytes <= MostBytesPerS * triedS;
        BeginTrial(endedS);
    }

    private void BeginTrial(double nowS)
    {
        trialBeganS = nowS;
        reads = 0;
        bytes = 0;
    }
}
