using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Dyno.Analysis.Detection;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// Hands findings to a thread of their own, in order and in batches, so that no sample waits for a cut's analysis.
/// </summary>
internal sealed class FindingWorker : IDisposable
{
    /// <summary>Over half a day of findings.</summary>
    private const int Capacity = 16_384;
    private const int LargestBatch = 256;

    private readonly BlockingCollection<Finding> queue = new(Capacity);
    private readonly Thread thread;
    private volatile ExceptionDispatchInfo? failure;
    private volatile bool abandoned;

    /// <param name="work">After it has thrown once, it is not called again.</param>
    public FindingWorker(Action<IReadOnlyList<Finding>> work)
    {
        thread = new Thread(() => Run(work)) { Name = "Cut analysis", IsBackground = true };
        thread.Start();
    }

    public double QueueFill => (double)queue.Count / Capacity;

    public void Post(Finding finding) => queue.Add(finding);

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

    private void Run(Action<IReadOnlyList<Finding>> work)
    {
        foreach (var first in queue.GetConsumingEnumerable())
        {
            var batch = new List<Finding> { first };
            while (batch.Count < LargestBatch && queue.TryTake(out var next))
                batch.Add(next);
            try
            {
                if (failure is null && !abandoned)
                    work(batch);
            }
            catch (Exception cause)
            {
                failure = ExceptionDispatchInfo.Capture(cause);
            }
        }
    }
}
