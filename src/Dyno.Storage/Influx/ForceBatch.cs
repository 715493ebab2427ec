using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Storage.Influx;

/// <summary>The points of some samples, or why there can be none.</summary>
internal sealed record Batch(SampleRange Range, List<string> Lines, string? Problem = null);

/// <summary>
/// Turns final results into points: one a sample, or one for each period counted from the recording's first sample.
/// </summary>
internal sealed class ForceBatch(
    AnalysedRecording recording,
    RecordingInfo info,
    Part part,
    double rateHz,
    int mostLines
)
{
    private const double IdleRateHz = 1;

    /// <summary>Keeps a batch of few points from many samples short.</summary>
    private const int MostSamples = 2_000_000;

    private readonly (int Column, string Mean, string Min, string Max)[] keys =
    [
        .. recording
            .Raw.Setup.Settings.Process.PerSample()
            .Select(each => (each.Column, each.Field.Key, each.Field.Key + "_min", each.Field.Key + "_max")),
    ];

    private readonly SampleClock clock = new(info.Started, info.StartS);
    private readonly Line line = Points.Of("force", part, info);
    private readonly List<string> lines = [];
    private readonly Extent[] extents = new Extent[ResultBlock.Width];
    private readonly long periodNs =
        rateHz == InfluxTarget.FullRate
            ? 1
            : (long)Math.Round(SampleClock.NsPerSecond / (part.IsIdle ? Math.Min(IdleRateHz, rateHz) : rateHz));

    private long pointNs,
        pointSamples;

    /// <summary>From the start of the range, up to its end or to the start of a period. Call it once.</summary>
    public Batch Of(SampleRange range)
    {
        long? lastNs = null;
        foreach (var block in recording.Results(range, fleeting: true))
        {
            var from = 0;
            lastNs ??= clock.OffsetNs(recording.Raw, block.Source.First, block.Time[0]) - 1;
            for (var i = 0; i < block.Count; i++)
            {
                var sample = block.Source.First + i;
                var ns = Math.Max(clock.OffsetNs(block.Time[i]), lastNs.Value + 1);
                lastNs = ns;
                if (sample > range.First && ns / periodNs == pointNs / periodNs)
                    continue;
                Gather(block, from, from = i);
                EndPoint();
                if (lines.Count >= mostLines || sample - range.First >= MostSamples)
                    return new Batch(range with { End = sample }, lines);
                pointNs = ns;
            }

            Gather(block, from, block.Count);
        }

        EndPoint();
        return new Batch(range, lines);
    }

    private void Gather(ResultBlock block, int from, int to)
    {
        pointSamples += to - from;
        for (var i = 0; i < extents.Length && to > from; i++)
        {
            if (block.Columns[i] is { } column)
                extents[i] += Extent.Of(column.AsSpan(from..to));
        }
    }

    private void EndPoint()
    {
        if (pointSamples == 0)
            return;
        var summary = rateHz != InfluxTarget.FullRate;
        foreach (var key in keys.Where(key => extents[key.Column].Count > 0))
        {
            var extent = extents[key.Column];
            line.Number(key.Mean, extent.Mean);
            if (summary)
                line.Number(key.Min, extent.Min).Number(key.Max, extent.Max);
        }

        if (summary)
            line.Whole("samples", pointSamples);
        line.AddTo(lines, clock.DateNs(pointNs));
        Array.Clear(extents);
        pointSamples = 0;
    }
}
