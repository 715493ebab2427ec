using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports;

/// <summary>
/// Decides a port's state from what happens on it, so that each change is told once. Times are in seconds.
/// </summary>
internal sealed class PortStateTracker(string name, Action<PortStatus> changed)
{
    private const double ShortestSilenceS = 2;
    private const double PausesToSilence = 3;
    private const double ShortestPauseS = 0.1;
    private const double ShortestUndecodedS = 5;

    private volatile PortStatus status = new(PortState.Connecting, $"Connecting to {name}.");
    private string? lastFailure;
    private double lastBytesS;
    private double burstStartS;
    private double? undecodedSinceS;
    private bool open;
    private bool heard;

    /// <summary>
    /// The last two pauses between bursts. The shorter one is the device's pace, since one alone may be a stall.
    /// </summary>
    private (double? Earlier, double Latest) pauses;

    public PortStatus Status => status;

    private double SilenceLimitS =>
        Math.Max(ShortestSilenceS, PausesToSilence * Math.Min(pauses.Earlier ?? pauses.Latest, pauses.Latest));

    public void Opened(double nowS)
    {
        open = true;
        heard = false;
        lastBytesS = nowS;
        undecodedSinceS = null;
        lastFailure = null;
    }

    /// <summary>Dyno itself was paused, which says nothing about the device.</summary>
    public void Resumed(double nowS)
    {
        lastBytesS = nowS;
        burstStartS = nowS;
        undecodedSinceS = null;
    }

    public void OpenFailed(Exception failure)
    {
        // After a loss a missing port is no news, and nor is an error that passes while the system sets the device up.
        if (
            status.State != PortState.Disconnected
            || (failure is not FileNotFoundException && failure.Message == lastFailure)
        )
        {
            var problem = Problem.Of(failure, "cannot-open-port");
            Set(PortState.Disconnected, problem with { Wording = $"{problem} Dyno keeps trying." });
        }
        lastFailure = failure.Message;
    }

    /// <param name="cause">Null if the port itself failed.</param>
    /// <param name="isAlwaysNews">A server that refused before may now fail for another reason.</param>
    public void Lost(DeviceException? cause, bool isAlwaysNews = false)
    {
        open = false;
        if (
            status.State != PortState.Disconnected
            || (isAlwaysNews && cause is not null && cause.Message != status.Message)
        )
        {
            Set(
                PortState.Disconnected,
                cause?.Problem
                    ?? new Problem("port-lost", $"{name} was lost. Check its cable; Dyno resumes when it is back.")
            );
        }
    }

    /// <summary>True when samples have just stopped, though bytes still come.</summary>
    public bool Received(double fromS, double toS, bool heldSamples)
    {
        var pauseS = fromS - lastBytesS;
        if (heard && pauseS >= ShortestPauseS)
            pauses = (pauses == default ? null : pauses.Latest, pauseS);
        if (!heard || pauseS >= ShortestPauseS)
            burstStartS = fromS;
        if (toS - burstStartS > ShortestSilenceS / 2)
            pauses = (0, 0);

        open = true;
        heard = true;
        lastBytesS = toS;
        var streamed = status.State == PortState.Streaming;
        undecodedSinceS = heldSamples ? null : undecodedSinceS ?? fromS;
        if (heldSamples && status.State != PortState.Streaming)
        {
            Set(new PortStatus(PortState.Streaming, $"Receiving samples from {name}."));
        }
        else if (toS - undecodedSinceS > Math.Max(ShortestUndecodedS, 2 * SilenceLimitS))
        {
            Set(
                PortState.Silent,
                new Problem(
                    "no-samples",
                    $"{name} sends bytes that contain no samples. Check that {Say.Setting("baud")} and "
                        + $"{Say.Setting("protocol")} match the device."
                )
            );
        }
        return streamed && status.State == PortState.Silent;
    }

    /// <summary>True when the port has just fallen silent.</summary>
    public bool Idle(double nowS)
    {
        if (!open || status.State == PortState.Silent || nowS - lastBytesS < SilenceLimitS)
            return false;
        undecodedSinceS = null;
        var probe = Say.OnCommandLine(Say.Text(heard ? "" : " dyno probe finds its baud rate and protocol."));
        Set(
            PortState.Silent,
            new Problem(
                "port-silent",
                $"{name} is open but sends nothing. Check that the device is on and sending; Dyno resumes when it "
                    + $"does.{probe}"
            )
        );
        return true;
    }

    private void Set(PortState state, Problem cause) => Set(new PortStatus(state, cause));

    private void Set(PortStatus next)
    {
        if (status == next)
            return;
        status = next;
        changed(status);
    }
}
