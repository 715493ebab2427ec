using System.Collections.Concurrent;

namespace Dyno.Acquisition.Recording;

internal static class ReadingAhead
{
    private const int MostAhead = 16;

    /// <summary>
    /// Runs the source on a thread of its own. Its items and its failure arrive in order, and it ends with its reader.
    /// </summary>
    public static IEnumerable<T> ReadAhead<T>(this IEnumerable<T> source)
    {
        using var ready = new BlockingCollection<T>(MostAhead);
        using var left = new CancellationTokenSource();
        void Read()
        {
            try
            {
                foreach (var item in source)
                    ready.Add(item, left.Token);
            }
            finally
            {
                ready.CompleteAdding();
            }
        }

        var reading = Task.Factory.StartNew(
            Read,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (var item in ready.GetConsumingEnumerable())
                yield return item;
            reading.GetAwaiter().GetResult();
        }
        finally
        {
            left.Cancel();
            reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
