using Dyno.Analysis;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>A stretch of a recording, reduced to the width of a plot.</summary>
/// <param name="Window">The stretch that is shown.</param>
/// <param name="Envelope">The minimum, mean and maximum for each pixel.</param>
/// <param name="Approximate">What the envelope leaves out, if it is not exact.</param>
internal sealed record RecordingPlot(TimeWindow Window, Envelope Envelope, string? Approximate)
{
    /// <summary>The results, or the raw forces. A time that is null stands for that end of the recording.</summary>
    /// <exception cref="InputException">The recording has no forces, or the window or width is impossible.</exception>
    public static RecordingPlot Of(Store store, RecordingInfo info, double? fromS, double? toS, int pixels, bool raw)
    {
        var recording = new AnalysedRecording(store, info.Id);
        recording.Raw.Setup.RequireForces();
        var window = WindowOf(info, fromS, toS);
        if (!raw)
            return new(window, recording.Plot(window, pixels), null);
        var (envelope, approximate) = RawPlot.Of(store, recording, window, pixels);
        return new(window, envelope, approximate);
    }

    public static TimeWindow WindowOf(RecordingInfo info, double? fromS, double? toS) =>
        new(fromS ?? info.StartS, toS ?? info.StartS + Math.Max(info.DurationS, 1 / info.RateHz));
}
