using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Ports;

/// <summary>Keeps reading a port, so that a reading is never stale, and averages its channels on request.</summary>
internal sealed class ChannelMeter : IAsyncDisposable
{
    private const int FewestSamples = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource closing = new();
    private readonly Lock gate = new();
    private readonly PortSource source;
    private readonly Task reading;
    private ColumnSet? columns;
    private (double Sum, long Count)[] totals = [];

    public ChannelMeter(PortSource source, RigSettings rig)
    {
        this.source = source;
        reading = Task.Factory.StartNew(
            () => Read(rig),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>The channels and their means over the coming time.</summary>
    /// <exception cref="InputException">No samples come.</exception>
    public async Task<(IReadOnlyList<Channel> Channels, double[] Means)> AverageAsync(
        TimeSpan time,
        CancellationToken stop
    )
    {
        lock (gate)
            Array.Clear(totals);
        await Task.Delay(time, stop);
        for (var waited = TimeSpan.Zero; waited < Patience; waited += TimeSpan.FromMilliseconds(100))
        {
            lock (gate)
            {
                if (columns is not null && totals.Any(total => total.Count >= FewestSamples))
                {
                    return (
                        columns.Channels,
                        [.. totals.Select(total => total.Count > 0 ? total.Sum / total.Count : 0)]
                    );
                }
            }

            await await Task.WhenAny(Task.Delay(100, stop), reading);
        }

        throw new InputException("no-samples", $"No samples are coming. {source.Status.Message}");
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await reading;
        closing.Dispose();
    }

    private void Read(RigSettings rig)
    {
        foreach (var item in source.Read(closing.Token))
        {
            lock (gate)
            {
                if (item is SourceLayout layout)
                {
                    columns = ColumnSet.Resolve(layout, rig);
                    totals = new (double, long)[columns.Channels.Count];
                }

                for (var i = 0; item is Rows rows && i < totals.Length; i++)
                {
                    foreach (var value in rows.Columns[columns!.ChannelColumns[i]].Where(double.IsFinite))
                        totals[i] = (totals[i].Sum + value, totals[i].Count + 1);
                }
            }
        }
    }
}
