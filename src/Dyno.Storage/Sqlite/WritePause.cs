using System.Diagnostics;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// The pause that a thread leaves between its bulk writes, in which another process can take the write lock. Time that
/// the thread spends on other work counts, so it sleeps only when one write follows closely on another.
/// </summary>
internal static class WritePause
{
    private const double LongestMs = 20;

    [ThreadStatic]
    private static long began;

    [ThreadStatic]
    private static double lengthMs;

    public static void Begin(TimeSpan held)
    {
        began = Stopwatch.GetTimestamp();
        lengthMs = Math.Min(held.TotalMilliseconds / 4, LongestMs);
    }

    public static void Await()
    {
        var leftMs = lengthMs - Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        if (leftMs >= 1)
            Thread.Sleep((int)leftMs);
    }
}
