using System.Collections.Concurrent;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Sampling;
using Dyno.Tests.Protocols;

namespace Dyno.Tests.Ports;

/// <summary>Enumerates a source on a thread of its own.</summary>
internal sealed class RunningSource : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<SourceEvent> events = new();
    private readonly ConcurrentQueue<PortStatus> changes = new();
    private readonly Task running;

    public RunningSource(PortSource source)
    {
        source.StatusChanged += changes.Enqueue;
        running = Task.Factory.StartNew(
            () =>
            {
                foreach (var sourceEvent in source.Read(stop.Token))
                    events.Enqueue(sourceEvent);
            },
            TaskCreationOptions.LongRunning
        );
    }

    public Decoded Seen => new([.. events]);

    public List<PortStatus> Changes => [.. changes];

    public static void Until(Func<bool> condition)
    {
        for (var waited = TimeSpan.Zero; !condition(); waited += TimeSpan.FromMilliseconds(10))
        {
            Assert.True(waited < Limit, "The condition never held.");
            Thread.Sleep(10);
        }
    }

    public void UntilState(PortState state) => Until(() => changes.LastOrDefault()?.State == state);

    public Decoded Stop()
    {
        stop.Cancel();
        Assert.True(running.Wait(Limit));
        return Seen;
    }

    public void Dispose()
    {
        Stop();
        stop.Dispose();
    }
}
