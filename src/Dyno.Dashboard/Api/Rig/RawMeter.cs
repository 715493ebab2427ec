using Dyno.Acquisition.Live;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;

namespace Dyno.Dashboard.Api.Rig;

/// <summary>The last ten seconds of each channel as sent, as means of a tenth of a second.</summary>
internal sealed class RawMeter : IDisposable
{
    private const double BucketS = 0.1;
    private const double SpanS = 10;

    private readonly Lock gate = new();
    private readonly List<(double StartS, Extent[] Channels)> buckets = [];
    private readonly IDisposable subscription;
    private RecordingSetup? setup;

    public RawMeter(LiveRig live) => subscription = live.Feed.Raw.Subscribe(Add);

    /// <summary>For each of the recording's channels, oldest first. NaN where a bucket holds no number.</summary>
    public double[][] Means(RecordingSetup of)
    {
        lock (gate)
        {
            var held = of == setup ? buckets : [];
            static double Mean(Extent extent) => extent.Count > 0 ? extent.Mean : double.NaN;
            return [.. of.Channels.Select((_, i) => held.Select(bucket => Mean(bucket.Channels[i])).ToArray())];
        }
    }

    public void Dispose() => subscription.Dispose();

    private void Add(RawBlock block)
    {
        lock (gate)
        {
            if (block.Setup != setup)
                buckets.Clear();
            setup = block.Setup;
            if (buckets.Count == 0 || block.Time[0] >= buckets[^1].StartS + BucketS)
            {
                buckets.RemoveAll(old => old.StartS < block.Time[0] - SpanS);
                buckets.Add((block.Time[0], new Extent[block.Channels.Length]));
            }

            for (var i = 0; i < block.Channels.Length; i++)
                buckets[^1].Channels[i] += Extent.Of(block.Channels[i]);
        }
    }
}
