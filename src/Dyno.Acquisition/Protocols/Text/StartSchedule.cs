namespace Dyno.Acquisition.Protocols.Text;

/// <summary>
/// When the start text is due. It may be a toggle, so a device that could be streaming is not sent it. Times are in
/// seconds.
/// </summary>
internal sealed class StartSchedule(double? rateHz)
{
    /// <summary>Long enough to hear a device that sends once a second.</summary>
    public const double FirstListenS = 1.2;
    public const double ShortestWaitS = 2;
    private const double LongestWaitS = 8;
    private const double PausesToSilence = 3;

    /// <summary>A repeated prompt must not put the text off for ever, but samples take three lines to tell.</summary>
    private const double WaitsOfChatter = 2.5;

    private double waitS;
    private double quietSinceS;
    private double barrenSinceS;
    private double? lastSampleS;
    private bool justOpened;

    /// <summary>The last two pauses between samples. The shorter is the pace, since one alone may be a stall.</summary>
    private double earlierPauseS = 1 / rateHz ?? 0;
    private double latestPauseS = 1 / rateHz ?? 0;

    private double SilenceS => PausesToSilence * Math.Min(earlierPauseS, latestPauseS);

    public void Opened(double nowS)
    {
        Restart(nowS);
        waitS = ShortestWaitS;
        justOpened = true;
    }

    public void Heard(double nowS, bool samples)
    {
        quietSinceS = nowS;
        justOpened = false;
        if (!samples)
            return;
        barrenSinceS = nowS;
        if (nowS - lastSampleS is { } pauseS)
        {
            earlierPauseS = latestPauseS > 0 ? latestPauseS : pauseS;
            latestPauseS = pauseS;
            waitS = ShortestWaitS;
        }

        lastSampleS = nowS;
    }

    public bool IsDue(double nowS) =>
        nowS - quietSinceS >= Math.Max(justOpened ? FirstListenS : waitS, SilenceS)
        || nowS - barrenSinceS >= WaitsOfChatter * Math.Max(waitS, SilenceS);

    /// <summary>The waits grow, so that a device which is slow to begin is not toggled for ever.</summary>
    public void Sent(double nowS)
    {
        waitS = justOpened ? waitS : Math.Min(2 * waitS, LongestWaitS);
        justOpened = false;
        Restart(nowS);
    }

    private void Restart(double nowS)
    {
        quietSinceS = nowS;
        barrenSinceS = nowS;
        lastSampleS = null;
    }
}
