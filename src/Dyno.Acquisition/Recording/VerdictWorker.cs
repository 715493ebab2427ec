using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Dyno.Analysis.Detection;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// Hands verdicts to a thread of their own, in order, so that no sample waits for a cut's analysis.
/// </summary>
internal sealed class VerdictWorker : IDisposable
{
    /// <summary>Hours of verdicts.</summary>
    private const int UsualCapacity = 16_384;

    private readonly BlockingCollection<Verdict> queue;
    private readonly Thread thread;
    private volatile ExceptionDispatchInfo? failure;
    private volatile bool abandoned;

    /// <param name="work">After it has thrown once, it is not called again.</param>
    /// <param name="capacity"><see cref="Post"/> waits while this many verdicts do.</param>
    public VerdictWorker(Action<Verdict> work, int capacity = UsualCapacity)
    {
        queue = new(capacity);
        thread = new Thread(() => Run(work)) { Name = "Cut analysis", IsBackground = true };
        thread.Start();
    }

    public double QueueFill => (double)queue.Count / queue.BoundedCapacity;

    public void Post(Verdict verdict) => queue.Add(verdict);

    public void ThrowIfFailed() => failure?.Throw();

    public void Finish()
    {
        queue.CompleteAdding();
        thread.Join();
        ThrowIfFailed();
    }

    public void Dispose()
    {
        abandoned = true;
        queue.CompleteAdding();
        thread.Join();
    }

    private void Run(Action<Verdict> work)
    {
        foreach (var verdict in queue.GetConsumingEnumerable())
        {
            // The next verdict replaces all of one that made nothing final.
            if (verdict.FinalEnd == verdict.From && queue.Count > 0)
                continue;
            try
            {
                if (failure is null && !abandoned)
                    work(verdict);
            }
            catch (Exception cause)
            {
                failure = ExceptionDispatchInfo.Capture(cause);
            }
        }
    }
}
