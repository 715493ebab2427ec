using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Live;

internal static class LiveAverage
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(100);

    /// <summary>The raw channels of a running rig, averaged over the coming time.</summary>
    /// <exception cref="InputException">No samples come.</exception>
    public static async Task<MeanReading> AverageAsync(this LiveRig live, TimeSpan time, CancellationToken stop)
    {
        var gate = new Lock();
        Averager? averager = null;
        void Add(RawBlock block)
        {
            lock (gate)
            {
                if (averager is null || !averager.Channels.SequenceEqual(block.Setup.Channels))
                    averager = new Averager(block.Setup.Channels);
                averager.Add(block.Channels);
            }
        }

        using var subscription = live.Feed.Raw.Subscribe(Add);
        await Task.Delay(time, stop);
        for (var waited = TimeSpan.Zero; waited < Patience; waited += Retry)
        {
            lock (gate)
            {
                if (averager?.Result() is { } reading)
                    return reading;
            }

            await Task.Delay(Retry, stop);
        }

        throw new InputException("no-samples", $"No samples are arriving. Check the cable and the amplifier.");
    }
}
