using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// Compares the pace at which samples arrive with the recording's rate, which a wrong setting would falsify unseen.
/// Without a clock in the samples it goes on watching, since a device that restarts may come back at another rate.
/// </summary>
internal sealed class RateCheck(RecordingSetup setup)
{
    private const double WatchS = 10;
    private const double Tolerance = 0.05;
    private DateTimeOffset? since;
    private long samples;
    private double? previousHz;
    private bool done;

    /// <summary>A warning, once at most.</summary>
    public Problem? Watch(SourceEvent item)
    {
        if (item is Interrupted)
            since = null;
        if (done || item is not Rows { Arrival: { } arrival } rows)
            return null;
        samples = since is null ? 0 : samples + rows.Count;
        var seconds = (arrival - (since ??= arrival)).TotalSeconds;
        if (seconds < WatchS || samples < 50)
            return null;
        var observedHz = samples / seconds;

        // A backlog skews one stretch, so after the first a rate must show twice.
        var isOther = Differ(observedHz, setup.RateHz) && !Differ(observedHz, previousHz ?? observedHz);
        previousHz = observedHz;
        since = arrival;
        samples = 0;
        done = isOther || setup.RateSource == RateSource.Clock;
        Wording remedy = setup.RateSource switch
        {
            RateSource.Clock => $"Check {Say.Setting("time-unit")} and the baud rate",
            _ => $"Give the true rate{Say.OnCommandLine($" with {Say.Setting("rate")}")}",
        };
        return isOther
            ? new Problem(
                "other-rate",
                $"{observedHz:G4} samples arrive each second, but the recording is timed at "
                    + $"{setup.RateHz:G7}. {remedy}."
            )
            : null;
    }

    private static bool Differ(double hz, double otherHz) => Math.Abs(hz / otherHz - 1) > Tolerance;
}
