using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Ports;

/// <summary>Keeps reading a port, so that a reading is never stale, and averages its channels on request.</summary>
internal sealed class ChannelMeter : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource closing = new();
    private readonly Lock gate = new();
    private readonly PortSource source;
    private readonly Task reading;
    private ColumnSet? columns;
    private Averager? averager;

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
    public async Task<MeanReading> AverageAsync(TimeSpan time, CancellationToken stop)
    {
        lock (gate)
            averager = columns is null ? null : new Averager(columns.Channels);
        await Task.Delay(time, stop);
        for (var waited = TimeSpan.Zero; waited < Patience; waited += TimeSpan.FromMilliseconds(100))
        {
            lock (gate)
            {
                if (averager?.Result() is { } mean)
                    return mean;
            }

            await await Task.WhenAny(Task.Delay(100, stop), reading);
        }

        throw new InputException("no-samples", $"No samples are arriving. {source.Status.Message}");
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
                    averager = new Averager(columns.Channels);
                }

                if (item is Rows rows)
                    averager?.Add([.. columns!.ChannelColumns.Select(column => rows.Columns[column])]);
            }
        }
    }
}
