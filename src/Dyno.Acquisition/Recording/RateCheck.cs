using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// Compares the pace at which samples arrive with the recording's rate, which a wrong setting would falsify unseen.
/// </summary>
internal sealed class RateCheck(RecordingSetup setup)
{
    private const double WatchS = 10;
    private const double Tolerance = 0.05;
    private DateTimeOffset? since;
    private long samples;
    private bool done;

    /// <summary>A warning, once at most.</summary>
    public Problem? Watch(SourceEvent item)
    {
        if (item is Interrupted)
            since = null;
        if (done || item is not Rows { Arrival: { } arrival } rows)
            return null;
        (since, samples) = since is null ? (arrival, 0) : (since, samples + rows.Count);
        var seconds = (arrival - since!.Value).TotalSeconds;
        if (seconds < WatchS || samples < 50)
            return null;
        done = true;
        Wording remedy = setup.RateSource switch
        {
            RateSource.Clock => $"Check {Say.Setting("time-unit")} and the baud rate",
            _ => $"Give the true rate{Say.OnCommandLine($" with {Say.Setting("rate")}")}",
        };
        return Math.Abs(samples / seconds / setup.RateHz - 1) > Tolerance
            ? new Problem(
                "other-rate",
                $"{samples / seconds:G4} samples arrive each second, but the recording is timed at "
                    + $"{setup.RateHz:G7}. {remedy}."
            )
            : null;
    }
}
