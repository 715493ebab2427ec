using Dyno.Analysis.Cuts;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>The measured forces over time, as reports and figures draw them.</summary>
internal static class ForceTraces
{
    /// <summary>A cut and some of the air around it.</summary>
    public static TimeWindow Around(Cut cut, RecordingInfo info)
    {
        var airS = Math.Max(0.3, 0.12 * (cut.EndS - cut.StartS));
        return new(
            Math.Max(info.StartS, Math.Min(cut.StartS, cut.SteadyStartS) - airS),
            Math.Min(info.StartS + info.DurationS, Math.Max(cut.EndS, cut.SteadyEndS) + airS)
        );
    }

    /// <summary>A column for each component of the force map, from every sample in the window.</summary>
    public static Envelope Of(
        AnalysedRecording recording,
        TimeWindow window,
        int points,
        CancellationToken stop = default
    )
    {
        var builder = new EnvelopeBuilder(window, points, recording.Raw.Setup.RequireForces().Components.Count);
        var range = recording.Raw.RangeOf(window);
        foreach (var block in recording.Signal(range).Forces(range))
        {
            stop.ThrowIfCancellationRequested();
            builder.Add(block.Time, block.Forces, block.AfterGap);
        }

        return builder.Build();
    }
}
